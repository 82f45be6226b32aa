"""From the walker's place and speed to a safe belt command."""
