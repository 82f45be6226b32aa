"""Stand-ins on loopback that speak the wire protocols of real devices, for rehearsal."""
