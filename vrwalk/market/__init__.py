"""The street, its shops and the rules of shopping."""
