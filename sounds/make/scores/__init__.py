"""Our own music, five pieces to a set."""
