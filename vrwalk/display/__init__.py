"""The picture in front of the walker."""
