"""The street's sound."""
