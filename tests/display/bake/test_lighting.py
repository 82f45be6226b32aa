import numpy as np
import pytest

from vrwalk.display.art.palette import DAYLIGHTS
from vrwalk.display.bake.lighting import Lighting
from vrwalk.display.modelling.mesh import gather
from vrwalk.display.modelling.model import Model

# At 45 degrees, from the right.
DAYLIGHT = DAYLIGHTS["day"]._replace(towards_sun=(1, 0, 1))


@pytest.fixture(scope="module")
def lighting():
    """A wall 2 m high from x = 0 to 1, and a red lamp well away from it."""
    model = Model()
    model.block((-8, 8), (0, 20), (-0.1, 0), 0)
    model.block((0, 1), (2, 8), (0, 2), 0)
    model.lamp((0, 16, 1), 0xFF0000, 3, 1)
    mesh = gather(model.pieces)
    return Lighting(mesh.points[mesh.triangles], model.lamps, DAYLIGHT)


def on_ground(*places):
    points = np.array([(x, y, 0) for x, y in places], np.float32)
    return points, np.tile(np.array((0, 0, 1), np.float32), (len(places), 1))


def test_a_shadow_falls_away_from_the_sun_and_is_as_long_as_geometry_says(lighting):
    shaded = lighting.sunlight(*on_ground((-0.3, 5), (-1.7, 5)))
    sunny = lighting.sunlight(*on_ground((-2.2, 5), (1.3, 5), (-1, 9)))
    assert shaded.max() == 0
    assert sunny.min() > 0.9


def test_the_foot_of_a_wall_is_darker_than_open_ground(lighting):
    foot, open_ground = lighting.ambient(*on_ground((1.08, 5), (6, 5)))
    assert (foot < 0.85 * open_ground).all()


def test_a_lamp_adds_its_own_colour_within_its_range(lighting):
    under, beyond = lighting.ambient(*on_ground((0, 16), (5, 16)))
    assert under[0] > beyond[0] + 0.2
    assert under[1:] == pytest.approx(beyond[1:], abs=0.03)
