"""The checks of `vrwalk doctor`. They only listen: nothing is ever sent to a belt."""
