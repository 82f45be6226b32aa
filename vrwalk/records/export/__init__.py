"""Writes a walk in the formats of other programs."""
