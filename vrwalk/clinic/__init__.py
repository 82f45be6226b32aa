"""The therapist's people, visits and settings."""
