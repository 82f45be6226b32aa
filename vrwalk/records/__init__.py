"""The walk record: written as the walk goes, and read afterwards."""
