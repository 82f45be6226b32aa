"""Plays what a view and its cues call for. Every clip is loaded before the walk."""

import math

from vrwalk.audio import clips, placement
from vrwalk.audio.clips import voice_of
from vrwalk.audio.device import Device
from vrwalk.audio.library import ClipLibrary
from vrwalk.audio.placement import Gains
from vrwalk.audio.street_sounds import Sellers, Surroundings, loops_heard
from vrwalk.market.street import Shop, Street
from vrwalk.values.view import Cue, View

_CUES = ("highlight", "undo", "purchase", "phase", "praise")  # of two at once, the later wins
_FEET = {"left": Gains(1.0, 0.7), "right": Gains(0.7, 1.0)}
_UNDER_AN_ALERT = 0.15
_LONGEST_FRAME_S = 0.1


class Mix:
    def __init__(
        self, device: Device, library: ClipLibrary, streets: dict[str, Street], music: bool
    ) -> None:
        self._device, self._streets, self._music = device, streets, music
        self._cues = {kind: library.once(kind, "cue") for kind in _CUES}
        self._feet = {
            foot: library.once(f"footstep-{foot}", "footstep", True, gains)
            for foot, gains in _FEET.items()
        }
        self._alert = library.once("alert", "alert")
        self._tick = library.wave("beat", "beat")
        kinds = {shop.kind for street in streets.values() for shop in street.shops}
        spoken = {f"call-{kind}" for kind in kinds} | {
            f"{words}-{voice_of(kind)}" for kind in kinds for words in ("greeting", "thanks")
        }
        self._speech = {
            name: library.once(name if library.has(name) else "call-general", "voice", True)
            for name in sorted(spoken)
        }
        self._voice, self._step, self._cue, self._beat, self._alarm = (
            device.track() for _ in range(5)
        )
        self._surroundings = Surroundings(device, library, list(streets.values()), music)
        self._sellers = Sellers()
        self._speaker: Shop | None = None
        self._beat_hz: float | None = None
        self._time_s = 0.0
        self._alert_until_s = self._cue_until_s = -math.inf

    def update(self, view: View, route_m: float, cues: list[Cue]) -> None:
        elapsed_s = min(max(view.time_s - self._time_s, 0.0), _LONGEST_FRAME_S)
        self._time_s = view.time_s
        if any(cue.kind == "alert" for cue in cues):
            self._sound_the_alert()
        alerting = view.time_s < self._alert_until_s
        self._keep_the_beat(None if alerting else view.beat_hz)
        if not alerting:
            self._play_cues(cues)
        if (street := self._streets.get(view.street)) is None:
            return
        # A tune has a beat of its own, which would conflict with the metronome.
        heard = loops_heard(street, route_m, self._music and view.beat_hz is None)
        self._surroundings.update(heard, _UNDER_AN_ALERT if alerting else 1.0, elapsed_s)
        if not alerting and (speech := self._sellers.speech(view, street, route_m, cues)):
            self._speaker = speech.shop
            gains = placement.of_shop(speech.shop, street, route_m)
            self._voice.play(self._speech[speech.clip], gains)
        elif self._speaker:
            self._voice.glide(placement.of_shop(self._speaker, street, route_m), elapsed_s)

    def _sound_the_alert(self) -> None:
        if self._time_s >= self._alert_until_s:
            self._surroundings.duck(_UNDER_AN_ALERT)
        for track in (self._voice, self._step, self._cue, self._beat):
            track.stop()
        self._alarm.play(self._alert)
        self._alert_until_s = self._time_s + self._alert.get_length()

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
            self._cue_until_s = self._time_s + self._cues[kind].get_length()
