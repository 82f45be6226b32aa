"""Manual speed selection: the belt creeps up until "too fast", then down until "too slow"."""

from statistics import fmean

from vrwalk.session.results import SweepResult

_SLOWEST_M_S = 0.15
# With no mark the belt turns round here, as shares of the walker's own speed.
_HIGHEST_SHARE, _LOWEST_SHARE = 1.4, 0.5
_HIGHEST_SHARE_OF_START = 2.0  # where their own speed has not been measured
_DEAF_S = 3.0  # after a turn, so that a double press is one mark


class Sweep:
    def __init__(
        self, start_m_s: float, own_m_s: float | None, rate_m_s2: float, sweeps: int
    ) -> None:
        self.speed_m_s = start_m_s
        self.rising = True
        highest_m_s = own_m_s * _HIGHEST_SHARE if own_m_s else start_m_s * _HIGHEST_SHARE_OF_START
        self._highest_m_s = max(start_m_s, highest_m_s)
        self._lowest_m_s = max(_SLOWEST_M_S, (own_m_s or start_m_s) * _LOWEST_SHARE)
        self._rate_m_s2 = rate_m_s2
        self._legs = 2 * sweeps
        self._legs_done = 0
        self._leg_s = 0.0
        self._too_fast_m_s: list[float] = []
        self._too_slow_m_s: list[float] = []
        self._bracketed: tuple[float, float] | None = None

    @property
    def progress(self) -> float:
        return self._legs_done / self._legs

    def advance(self, elapsed_s: float, limit_m_s: float) -> None:
        if self.progress >= 1:
            return
        self._leg_s += elapsed_s
        highest_m_s = min(self._highest_m_s, limit_m_s)
        change_m_s = self._rate_m_s2 * elapsed_s * (1 if self.rising else -1)
        self.speed_m_s = min(max(self.speed_m_s + change_m_s, self._lowest_m_s), highest_m_s)
        at_end = (
            self.speed_m_s >= highest_m_s if self.rising else self.speed_m_s <= self._lowest_m_s
        )
        if at_end and self._leg_s >= _DEAF_S:
            self._turn()

    def mark(self, belt_speed_m_s: float, elapsed_s: float, distance_m: float) -> str | None:
        """What the mark meant, or None if it did not count."""
        if self._leg_s < _DEAF_S or self.progress >= 1:
            return None
        meaning = "too fast" if self.rising else "too slow"
        (self._too_fast_m_s if self.rising else self._too_slow_m_s).append(belt_speed_m_s)
        if self._too_fast_m_s and self._too_slow_m_s and self._bracketed is None:
            self._bracketed = (elapsed_s, distance_m)
        # A rig may have held the belt below the sweep; "too fast" must slow it at once.
        self.speed_m_s = min(self.speed_m_s, belt_speed_m_s)
        self._turn()
        return meaning

    def result(self) -> SweepResult:
        fast, slow = list(self._too_fast_m_s), list(self._too_slow_m_s)
        return SweepResult(
            (fmean(fast) + fmean(slow)) / 2 if fast and slow else None,
            fast,
            slow,
            self._legs_done - len(fast) - len(slow),
            *(self._bracketed or (None, None)),
        )

    def _turn(self) -> None:
        self.rising = not self.rising
        self._legs_done += 1
        self._leg_s = 0.0
