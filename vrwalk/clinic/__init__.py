"""A clinic's data folder: its people, their walks and their progress."""
