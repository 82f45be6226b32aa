"""A treadmill and people to walk on it."""
