"""The simulated person: what they do, how they step, and the mechanics that follow."""
