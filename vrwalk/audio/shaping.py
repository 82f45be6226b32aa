"""Makes any clip safe to mix: a known peak, no click at its edges, and one channel if placed."""

import numpy as np
from numpy.typing import NDArray

from vrwalk.audio.clips import LOOP_OVERLAP_S, RATE_HZ

Wave = NDArray[np.float32]  # (frame, left and right), from -1 to 1

_EDGE_S = 0.003


def to_peak(wave: Wave, peak: float) -> Wave:
    return wave * np.float32(peak / max(float(np.abs(wave).max()), 1e-3))


def mixed_down(wave: Wave) -> Wave:
    """Panning only turns a channel down, so a stereo clip would keep its own side."""
    left, right = wave.T
    middle = (left + right) / 2
    louder = left if np.abs(left).max() >= np.abs(right).max() else right
    cancels = np.abs(middle).max() < 0.25 * np.abs(louder).max()
    return np.column_stack([louder if cancels else middle] * 2)


def joined(wave: Wave) -> Wave:
    overlap = min(round(LOOP_OVERLAP_S * RATE_HZ), len(wave) // 2)
    rising = np.linspace(0, 1, overlap, dtype=np.float32)[:, None]
    loop = wave[: len(wave) - overlap].copy()
    loop[:overlap] = rising * wave[:overlap] + (1 - rising) * wave[len(loop) :]
    return loop


def with_soft_edges(wave: Wave) -> Wave:
    edge = min(round(_EDGE_S * RATE_HZ), len(wave) // 2)
    rising = np.linspace(0, 1, edge, dtype=np.float32)[:, None]
    soft = wave.copy()
    soft[:edge] *= rising
    soft[len(wave) - edge :] *= rising[::-1]
    return soft


def one_period(wave: Wave, rate_hz: float) -> Wave:
    """The clip and the silence after it. Looped, it is a beat that the sound card times."""
    period = np.zeros((round(RATE_HZ / rate_hz), 2), np.float32)
    tick = with_soft_edges(wave[: len(period)])
    period[: len(tick)] = tick
    return period
