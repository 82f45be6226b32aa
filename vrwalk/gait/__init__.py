"""From plate forces to steps, and to the walker's position and speed."""
