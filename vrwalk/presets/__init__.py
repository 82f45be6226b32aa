"""Finds and checks the files that users edit: streets, catalogues, protocols, pacing and rigs."""
