"""Turns a walk's basket into a real order, when someone confirms it. There are no payments."""
