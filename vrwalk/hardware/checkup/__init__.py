"""The checks of `vrwalk doctor`. Only `empty_belt` ever sends a belt anything."""
