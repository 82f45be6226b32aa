"""The baked street as a Panda3D scene, with all that moves in it."""
