"""Plays what a view and its cues call for. All but the music is loaded before the walk."""

import math

from vrwalk.audio import clips, placement
from vrwalk.audio.alert import Alert
from vrwalk.audio.clips import voice_of
from vrwalk.audio.device import Device
from vrwalk.audio.library import ClipLibrary
from vrwalk.audio.placement import Gains
from vrwalk.audio.rota import Rota, chance_for
from vrwalk.audio.sellers import WORDS_FOR, Sellers
from vrwalk.audio.surroundings import Surroundings
from vrwalk.market.street import Shop, Street
from vrwalk.values.view import Cue, View

_CUES = ("highlight", "undo", "purchase", "phase", "praise")  # of two at once, the later wins
_FEET = {"left": Gains(1.0, 0.7), "right": Gains(0.7, 1.0)}
_STEPPING = {"step-hit": Gains(0.7, 0.7), "splash": Gains(1.0, 1.0)}
_LONGEST_FRAME_S = 0.1


class Mix:
    def __init__(
        self, device: Device, library: ClipLibrary, streets: dict[str, Street], seed: int
    ) -> None:
        self._device, self._streets = device, streets
        self._cues = {kind: library.once(kind, "cue") for kind in _CUES}
        self._feet = {
            foot: library.once(f"footstep-{foot}", "footstep", True, gains)
            for foot, gains in _FEET.items()
        }
        self._stepping = {
            kind: library.once(kind, "stepping", True, gains) for kind, gains in _STEPPING.items()
        }
        self._alert = Alert(device, library)
        self._tick = library.wave("beat", "beat")
        kinds = {shop.kind for street in streets.values() for shop in street.shops}
        spoken = {f"call-{kind}" for kind in kinds} | {
            f"{words}-{voice_of(kind)}" for kind in kinds for words in WORDS_FOR.values()
        }
        takes = {
            clip: library.takes(clip, "voice")
            for clip in sorted({name if library.has(name) else "call-general" for name in spoken})
            if library.level("voice")
        }
        self._speech = {clip: Rota(takes[clip], chance_for(seed, clip)) for clip in takes}
        self._voice, self._step, self._stone, self._cue, self._beat = (
            device.track() for _ in range(5)
        )
        self._surroundings = Surroundings(device, library, list(streets.values()), seed)
        self._sellers = Sellers()
        self._street: Street | None = None
        self._speaker: Shop | None = None
        self._beat_hz: float | None = None
        self._time_s = 0.0
        self._cue_until_s = self._splash_until_s = -math.inf

    def update(self, view: View, route_m: float, cues: list[Cue]) -> None:
        elapsed_s = min(max(view.time_s - self._time_s, 0.0), _LONGEST_FRAME_S)
        self._time_s = view.time_s
        self._alert.listen(view.time_s)
        if any(cue.kind == "alert" for cue in cues):
            self._sound_the_alert()
        alerting = self._alert.sounding
        self._keep_the_beat(None if alerting else view.beat_hz)
        if not alerting:
            self._play_cues(cues)
            self._play_stepping(cues)
        self._street = street = self._streets.get(view.street, self._street)
        if street is None:
            return
        self._surroundings.update(
            street, route_m, beat=view.beat_hz is not None, alert=alerting, elapsed_s=elapsed_s
        )
        if not alerting and (speech := self._sellers.speech(view, street, route_m, cues)):
            self._speak(speech.clip, placement.of_shop(speech.shop, street, route_m))
            self._speaker = speech.shop
        elif self._speaker and self._speaker in street.shops:  # one left behind just finishes
            self._voice.glide(placement.of_shop(self._speaker, street, route_m), elapsed_s)

    def _speak(self, clip: str, gains: Gains) -> None:
        if takes := self._speech.get(clip) or self._speech.get("call-general"):
            self._voice.play(self._device.sound(clips.to_wave(takes.next())), gains)

    def _sound_the_alert(self) -> None:
        for track in (self._voice, self._step, self._stone, self._cue, self._beat):
            track.stop()
        self._alert.sound()

    def _keep_the_beat(self, beat_hz: float | None) -> None:
        if beat_hz == self._beat_hz:
            return
        self._beat_hz = beat_hz
        if beat_hz:
            self._beat.play(self._device.sound(clips.one_period(self._tick, beat_hz)), loop=True)
        else:
            self._beat.stop()

    def _play_cues(self, cues: list[Cue]) -> None:
        if feet := [cue.source for cue in cues if cue.kind == "footstep"]:
            self._step.play(self._feet.get(feet[-1], self._feet["left"]))
        kind = max((cue.kind for cue in cues if cue.kind in _CUES), key=_CUES.index, default=None)
        # The tick of a moving highlight never cuts a chime short.
        if kind and (kind != "highlight" or self._time_s >= self._cue_until_s):
            self._cue.play(self._cues[kind])
            self._cue_until_s = self._time_s + self._cues[kind].length_s

    def _play_stepping(self, cues: list[Cue]) -> None:
        """These have a track of their own, so they cut short neither a chime nor a footstep."""
        kinds = {cue.kind for cue in cues}
        if "splash" in kinds:
            self._stone.play(self._stepping["splash"])
            self._splash_until_s = self._time_s + self._stepping["splash"].length_s
        elif "step-hit" in kinds and self._time_s >= self._splash_until_s:
            self._stone.play(self._stepping["step-hit"])
