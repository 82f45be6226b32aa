"""Gait measures of walks, lab files and foot-worn sensors."""
