"""Tries pacing laws in closed loop, on simulated walkers and recordings, and scores them."""
