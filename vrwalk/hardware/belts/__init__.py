"""Drivers of belts. Every command that they are given has passed the safety gate."""
