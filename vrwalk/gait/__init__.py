"""From plate forces to steps, and to the walker's place and speed."""
