"""Puts a person together as one mesh."""

from collections.abc import Callable, Iterable

import numpy as np

from vrwalk.display.art.people import page
from vrwalk.display.art.people.clothes import clothes
from vrwalk.display.art.people.head import head
from vrwalk.display.art.people.look import MODELLED_HEIGHT_M, Body, Look
from vrwalk.display.art.people.parts import Detail, Part, join, rigid
from vrwalk.display.art.people.skeleton import Joint
from vrwalk.display.modelling.colour import channels
from vrwalk.display.modelling.model import WHITE, Model, Vector

Belonging = tuple[Callable[[Model], None], Joint]
_ON_TRUNK = [Joint.HIPS, Joint.CHEST]


def person(look: Look, belongings: Iterable[Belonging], detail: Detail) -> Part:
    """Its tints are its colours, and its pictures' places are on the whole page."""
    worn = head(look, detail) + clothes(look, detail)
    painted = worn + [(rigid(*each, detail == 2), WHITE, page.BLANK) for each in belongings]
    parts, colours, regions = zip(*painted, strict=True)
    whole, counts = join(list(parts)), [len(part.points) for part in parts]
    tints = whole.tints * np.repeat([channels(colour) for colour in colours], counts, axis=0) / 255
    uvs = page.place(whole.uvs, np.repeat(regions, counts, axis=0))
    _, y, z = whole.points.T
    belly = np.exp(-(((z - 1.0) / 0.2) ** 2)) * whole.weights[:, _ON_TRUNK].sum(axis=1)
    belly *= look.body.stoutness * (np.arange(len(z)) < sum(counts[: len(worn)]))
    swell = 1 + belly[:, None] * np.stack([0.1 + 0 * y, np.where(y < 0, 0.45, 0.05), 0 * y], -1)
    return whole._replace(points=whole.points * swell, tints=tints, uvs=uvs)


def proportions(body: Body) -> Vector:
    """What the modelled person is scaled by. Heights differ more than breadths do."""
    tall = body.height_m / MODELLED_HEIGHT_M
    broad = tall**0.5 * ((0.93 if body.woman else 1.0) + 0.1 * body.stoutness)
    return broad, broad, tall
