"""Turns the walker's estimated state into a requested belt speed."""
