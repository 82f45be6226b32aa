"""A reader for each kind of lab text file. They keep the axes and units that the file has."""
