"""Tools for modelling and painting: shapes, a model to place them in, and a canvas."""
