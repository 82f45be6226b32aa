"""What may move the belt, and what must stop it."""
