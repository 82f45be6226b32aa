"""Drivers for belts and sensors."""
