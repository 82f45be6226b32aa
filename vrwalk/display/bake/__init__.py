"""Turns a model into lit triangles and one texture atlas, and caches them on disk."""
