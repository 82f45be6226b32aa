"""Works out the axes, units and sides of a lab trial from the physics of walking."""
