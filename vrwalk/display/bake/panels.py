"""Works out the light across flat panels, to be painted into their pictures."""

from collections.abc import Iterator

import numpy as np
from PIL import Image
from scipy import ndimage

from vrwalk.display.bake.lighting import Lighting
from vrwalk.display.craft.colour import Rgb
from vrwalk.display.craft.model import Piece
from vrwalk.display.craft.shapes import Array, unit

_SUN_SAMPLES_PER_M = 20
_AMBIENT_SAMPLES_PER_M = 7


class _Lattices:
    """A grid of points over each panel, all in one array."""

    def __init__(self, panels: list[Piece], sizes: list[tuple[int, int]], per_m: float) -> None:
        points, normals = [], []
        self._shapes = []
        for panel, size_px in zip(panels, sizes, strict=True):
            columns, rows = (
                max(2, min(round(side_m * per_m), round(side_px * per_m / 24)))
                for side_m, side_px in zip(panel.size_m, size_px, strict=True)
            )
            across, back, up, base = panel.matrix[:3].T.astype(np.float32)
            if np.linalg.det(panel.matrix) < 0:
                across = -across
            u = (np.arange(columns, dtype=np.float32)[:, None] + 0.5) / columns - 0.5
            v = (np.arange(rows, dtype=np.float32)[:, None, None] + 0.5) / rows
            points.append((base + u * across + v * up).reshape(-1, 3))
            normals.append(np.broadcast_to(-unit(back), (rows * columns, 3)))
            self._shapes.append((rows, columns))
        self.points, self.normals = np.concatenate(points), np.concatenate(normals)

    def split(self, values: Array) -> Iterator[Array]:
        ends = np.cumsum([rows * columns for rows, columns in self._shapes])
        for shape, part in zip(self._shapes, np.split(values, ends[:-1]), strict=True):
            yield part.reshape(*shape, -1)


def panel_light(
    panels: list[Piece], sizes: list[tuple[int, int]], lighting: Lighting, sun: Rgb
) -> Iterator[Array]:
    """Red, green and blue for each pixel of each panel, given its size in pixels."""
    fine = _Lattices(panels, sizes, _SUN_SAMPLES_PER_M)
    coarse = _Lattices(panels, sizes, _AMBIENT_SAMPLES_PER_M)
    sunlight = fine.split(lighting.sunlight(fine.points, fine.normals))
    ambient = coarse.split(lighting.ambient(coarse.points, coarse.normals))
    for panel, size, direct, soft in zip(panels, sizes, sunlight, ambient, strict=True):
        light = _enlarged(soft, size, 0.8) + _enlarged(direct, size, 0.7) * np.array(
            sun, np.float32
        )
        yield light + (1 - light) * panel.finish.glow


def _enlarged(samples: Array, size: tuple[int, int], blur: float) -> Array:
    smooth = ndimage.gaussian_filter(samples.astype(np.float32), blur, axes=(0, 1), truncate=2)
    planes = (Image.fromarray(plane) for plane in smooth.transpose(2, 0, 1))
    return np.dstack([np.asarray(p.resize(size, Image.Resampling.BILINEAR)) for p in planes])
