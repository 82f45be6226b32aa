"""The C3D format: its parameter section, its samples and its force plates."""
