"""Runs a user's own law or estimator: in a thread in simulation, and live in its own process."""
