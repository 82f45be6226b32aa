"""A self-paced treadmill walk through a Japanese market street."""

__version__ = "0.1.0"
