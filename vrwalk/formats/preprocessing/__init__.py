"""Prepares a lab trial: zeroes and checks its plates, and infers its axes, units and sides."""
