"""A module for each subcommand: its docstring is the help, and its `command` runs it."""
