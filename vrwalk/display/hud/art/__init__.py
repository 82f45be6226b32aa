"""Drawings of the goods, and the ornaments of the display."""
