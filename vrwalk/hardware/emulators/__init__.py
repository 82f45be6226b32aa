"""Emulators on loopback that use real devices' wire protocols, to run without hardware."""
