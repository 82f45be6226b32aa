"""The one walk that is under way."""
