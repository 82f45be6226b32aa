"""The walk's sound. A walk goes on without it: trouble is reported once, and never raised."""

import contextlib

from vrwalk.audio.device import Device, SoundError
from vrwalk.audio.library import ClipLibrary
from vrwalk.audio.mix import Mix
from vrwalk.audio.settings import SoundSettings
from vrwalk.market.street import Street
from vrwalk.values.view import Cue, View

# pygame raises NotImplementedError when it was built without its mixer.
_FAILURES = (SoundError, OSError, NotImplementedError)


class Soundscape:
    def __init__(self, settings: SoundSettings, streets: dict[str, Street], seed: int = 0) -> None:
        """The seed picks the order of the music and the calls, and the course of the ambience."""
        self._notes: list[str] = []
        self._device: Device | None = None
        self._mix: Mix | None = None
        self._beat_missed = False
        if not settings.enabled:
            return
        try:
            self._device = Device()
            library = ClipLibrary(self._device, settings, self._notes)
            self._mix = Mix(self._device, library, streets, seed)
        except _FAILURES as error:
            self._give_up(f"No sound device can be used ({error}), so the walk is silent.")

    @property
    def available(self) -> bool:
        return self._mix is not None

    def update(self, view: View, route_m: float, cues: list[Cue]) -> None:
        if self._mix:
            try:
                self._mix.update(view, route_m, cues)
            except _FAILURES as error:
                self._give_up(f"The sound has failed ({error}), so the walk goes on in silence.")
        if self._mix is None and view.beat_hz and not self._beat_missed:
            self._beat_missed = True
            self._notes.append("This phase asks for a beat, which cannot be given without sound.")

    def take_notes(self) -> list[str]:
        notes = list(self._notes)
        self._notes.clear()
        return notes

    def close(self) -> None:
        device, self._device, self._mix = self._device, None, None
        if device:
            with contextlib.suppress(*_FAILURES):
                device.close()

    def _give_up(self, note: str) -> None:
        self._notes.append(note)
        self.close()
