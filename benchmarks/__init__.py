"""Measurements of speed and accuracy. `python -m benchmarks` prints those of speed."""
