"""From the walker's position and speed to a safe belt command."""
