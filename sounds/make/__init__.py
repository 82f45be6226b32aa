"""Synthesises every clip in the folder above. Run `python -m sounds.make` in a checkout."""
