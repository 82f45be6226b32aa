"""What every pacing law does."""

from typing import Protocol

from vrwalk.values.belt import BeltCommand
from vrwalk.values.walker import WalkerState


class Law(Protocol):
    def advance(self, state: WalkerState, baseline_m: float, walking: bool) -> BeltCommand | None:
        """Takes one frame. None keeps the last command."""
