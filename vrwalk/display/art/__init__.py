"""What the streets are made of. docs/streets.md gives the frames that things are modelled in."""
