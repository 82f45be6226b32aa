"""Notices that a peer has gone quiet."""

# Leaves 0.2 s of the promised half second for getting the stop to the belt.
SILENCE_LIMIT_S = 0.3
# Time in which the watcher itself did not run is no evidence against its peer.
_LONGEST_TURN_S = 0.1


class Watchdog:
    def __init__(self, now_s: float) -> None:
        self._now_s = now_s
        self.silence_s = 0.0

    def update(self, now_s: float, heard: bool) -> None:
        turn_s, self._now_s = min(now_s - self._now_s, _LONGEST_TURN_S), now_s
        self.silence_s = 0.0 if heard else self.silence_s + turn_s

    @property
    def expired(self) -> bool:
        return self.silence_s > SILENCE_LIMIT_S
