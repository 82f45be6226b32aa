"""The plain values that pass between packages."""
