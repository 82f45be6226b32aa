"""Finds heel strikes and toe-offs as the forces arrive."""
