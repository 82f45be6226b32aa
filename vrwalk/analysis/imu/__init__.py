"""The path of a foot, from an inertial sensor worn on it."""
