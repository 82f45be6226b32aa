"""Drivers of force plates and motion capture, which give samples in our axes and units."""
