"""Puts a sensor's samples on the walk's clock, and notices when they fall behind it."""

import math

import numpy as np

from vrwalk.values.signals import TIME, Floats, Markers, Samples

STALE_AFTER_S = 0.28
# A sender's clock may run this much slower than ours. Any more is a queue that is filling.
_CLOCK_DRIFT = 0.0005
# Further from our clock than this, the sender has restarted or jumped.
_JUMP_S = 1.0
_JITTER_S = 0.01
_LEAST_SPACING_S = 1e-6


class ForceClock:
    def __init__(self) -> None:
        self.offset_s = math.nan  # walk time less sender time
        self._now_s = 0.0
        self._newest_s = -math.inf
        self._newest_sent_s = math.nan
        self._heard_s = -math.inf
        self._least_delay_s = math.inf

    @property
    def age_s(self) -> float:
        """The newest sample's delay, less the smallest delay seen so far."""
        if math.isnan(self._newest_sent_s):
            return self._now_s - self._heard_s
        return self._now_s - self._newest_sent_s - self._least_delay_s

    @property
    def stale(self) -> bool:
        return self.age_s > STALE_AFTER_S

    @property
    def late(self) -> bool:
        return self.age_s > STALE_AFTER_S / 2

    @property
    def backlogged(self) -> bool:
        """Samples keep coming, but are old when they do."""
        return self.stale and self._now_s - self._heard_s < STALE_AFTER_S / 2

    def expect_at_once(self) -> None:
        """Do not count the time before the first samples as silence."""
        self._heard_s = self._now_s

    def retime(self, now_s: float, samples: Samples) -> Samples:
        """A copy with strictly rising times, rounded as the record will store it."""
        self._least_delay_s += (now_s - self._now_s) * _CLOCK_DRIFT
        self._now_s = now_s
        with np.errstate(over="ignore"):
            forces = samples.forces.astype(np.float32).astype(np.float64)
        if len(forces):
            sent_s = samples.forces[:, TIME]
            self._take_newest(float(sent_s[0]), float(sent_s[-1]))
            times_s = sent_s + self.offset_s
            after_s = max(self._newest_s, now_s - 2 * _JUMP_S)
            rising = times_s[0] > after_s and (times_s[1:] > times_s[:-1]).all()
            if not (rising and times_s[-1] < self._horizon_s):
                times_s = self._spread(float(times_s[-1]), len(times_s))
            forces[:, TIME] = times_s
            self._newest_s = float(times_s[-1])
        return Samples(forces, self._retime_markers(samples.markers))

    @property
    def _horizon_s(self) -> float:
        """A fast clock is left to run ahead: correcting it would compress the sample times."""
        return max(self._now_s, self._newest_s) + _JUMP_S

    def _take_newest(self, first_sent_s: float, sent_s: float) -> None:
        if not math.isfinite(sent_s):
            return
        advance_s, self._newest_sent_s = sent_s - self._newest_sent_s, sent_s
        if advance_s < -_JITTER_S:
            self._least_delay_s = math.inf  # the sender has restarted its clock
        self._least_delay_s = min(self._least_delay_s, self._now_s - sent_s)
        if advance_s != 0:
            self._heard_s = self._now_s
        in_step = self._now_s - _JUMP_S < sent_s + self.offset_s < self._horizon_s
        if advance_s < -_JITTER_S or (advance_s != 0 and not in_step):
            span_s = sent_s - first_sent_s
            room_s = _JITTER_S + (span_s if 0 < span_s < _JUMP_S / 2 else 0.0)
            self.offset_s = max(self._now_s, self._newest_s + room_s) - sent_s

    def _spread(self, last_s: float, count: int) -> Floats:
        """Buffered samples often share one timestamp: they belong to the gap before it."""
        start_s = max(self._newest_s, self._now_s - _JUMP_S)
        least_s = start_s + count * _LEAST_SPACING_S
        end_s = last_s if least_s < last_s < self._horizon_s else least_s
        return np.linspace(start_s, end_s, count + 1)[1:]

    def _retime_markers(self, markers: Markers | None) -> Markers | None:
        if markers is None or math.isnan(self.offset_s):
            return None
        positions_m = markers.positions_m.astype(np.float32).astype(np.float64)
        return Markers(markers.names, markers.times_s + self.offset_s, positions_m)
