"""Lets `python -m vrwalk` stand for the `vrwalk` command."""

from vrwalk.cli.main import main

if __name__ == "__main__":
    main()
