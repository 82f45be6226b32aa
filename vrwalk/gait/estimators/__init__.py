"""The walking-speed estimators."""
