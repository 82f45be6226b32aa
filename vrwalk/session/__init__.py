"""Runs a protocol: its phases, its cues and its results."""
