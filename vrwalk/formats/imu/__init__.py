"""Files of foot-worn inertial sensors."""
