"""Weighs the person in a recording that does not say."""

import numpy as np

from vrwalk.errors import InputError
from vrwalk.values.recording import Recording
from vrwalk.values.signals import FZ, GRAVITY_M_S2, LEFT, RIGHT, Floats

_CHUNK_S = 0.05
_LARGEST_OFFSET_N = 120.0
_LIGHTEST_KG, _HEAVIEST_KG = 15.0, 300.0


def estimate_mass_kg(recording: Recording) -> float:
    """The mean load while somebody is on the plates, less what each reads when empty."""
    size = max(1, round(_CHUNK_S * recording.rate_hz))
    loads_n = recording.forces[: len(recording.forces) // size * size, [LEFT + FZ, RIGHT + FZ]]
    chunks_n = loads_n.reshape(-1, size, 2).mean(axis=1)
    chunks_n = chunks_n[np.isfinite(chunks_n).all(axis=1)]
    total_n = sum(plate - _offset_n(plate) for plate in chunks_n.T) + np.zeros(len(chunks_n))
    carried_n = total_n[total_n > _LIGHTEST_KG * GRAVITY_M_S2]
    if len(carried_n):
        carried_n = carried_n[carried_n > 0.5 * np.median(carried_n)]
    mass_kg = float(carried_n.mean()) / GRAVITY_M_S2 if len(carried_n) else 0.0
    if not _LIGHTEST_KG <= mass_kg <= _HEAVIEST_KG:
        raise InputError(
            f"{recording.name}: the plates carry {mass_kg:.0f} kg, which is not a person; check "
            "that someone is on them and that the forces are in newtons."
        )
    return mass_kg


def _offset_n(loads_n: Floats) -> float:
    """Zero for a plate that is never empty."""
    light_n = loads_n[np.abs(loads_n) < _LARGEST_OFFSET_N]
    return float(np.median(light_n)) if len(light_n) > 0.03 * len(loads_n) else 0.0
