"""The therapist's web page and its HTTP API."""
