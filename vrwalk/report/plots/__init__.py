"""The plots that `vrwalk analyze --out` writes."""
