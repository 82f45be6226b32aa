"""The layout of each part of the display."""
