"""Turns what is known of the walker into a wish for the belt."""
