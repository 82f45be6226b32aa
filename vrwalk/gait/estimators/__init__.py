"""The ways of telling walking speed."""
