"""Turns a model into lit triangles and one picture, and keeps them on disk."""
