"""Printable pages about a walk."""
