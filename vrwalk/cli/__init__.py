"""The `vrwalk` command."""
