"""Loads the clips, each at the peak that its kind of sound may have."""

from itertools import count, takewhile

from vrwalk.audio import clips
from vrwalk.audio.clips import PIECE_PEAK, Samples, Wave, replacement_clips, shipped_clips
from vrwalk.audio.device import Device, Sound, SoundError
from vrwalk.audio.placement import FULL, Gains
from vrwalk.audio.settings import SoundSettings
from vrwalk.errors import InputError

# One clip of each kind plays at a time and these add up to less than full scale, so no mix can
# clip. The alert is separate: everything else is ducked or stopped while it plays.
PEAKS = {
    "street": 0.09,
    "signal": 0.04,
    "music": PIECE_PEAK,
    "train": 0.11,
    "jingle": 0.085,
    "voice": 0.22,
    "footstep": 0.1,
    "cue": 0.09,
    "stepping": 0.055,
    "beat": 0.11,
}
ALERT_PEAK = 0.35


class ClipLibrary:
    def __init__(self, device: Device, settings: SoundSettings, notes: list[str]) -> None:
        self._device, self.notes = device, notes
        self._shipped = shipped_clips()
        self._levels = {
            "alert": 1.0,
            "street": settings.street_level,
            "signal": settings.street_level,
            "music": settings.music_level if settings.music else 0.0,
            "train": settings.station_level,
            "jingle": settings.station_level,
            "voice": settings.voice_level,
            "footstep": settings.footstep_level,
            "cue": settings.cue_level,
            "stepping": settings.cue_level,
            "beat": settings.beat_level,
        }
        try:
            self._replacements = replacement_clips(settings)
        except InputError as error:
            self._replacements = {}
            notes.append(f"{error} The shipped sounds are used.")

    def has(self, name: str) -> bool:
        return name in self._shipped

    def is_replaced(self, name: str) -> bool:
        return name in self._replacements

    def level(self, kind: str) -> float:
        return self._levels[kind]

    def once(self, name: str, kind: str, placed: bool = False, gains: Gains = FULL) -> Sound:
        return self._device.sound(clips.with_soft_edges(self.wave(name, kind, placed)), gains)

    def takes(self, name: str, kind: str) -> list[Samples]:
        """Each in one channel, to save memory. A user's takes are not mixed with shipped ones."""
        names = list(takewhile(self.has, (clips.take_name(name, take) for take in count(1))))
        return [
            clips.to_samples(clips.with_soft_edges(self.wave(take, kind, placed=True)))
            for take in list(filter(self.is_replaced, names)) or names
        ]

    def wave(self, name: str, kind: str, placed: bool = False) -> Wave:
        own = self.own(name, kind, placed)
        return self.shipped(name, kind, placed) if own is None else own

    def own(self, name: str, kind: str, placed: bool = False) -> Wave | None:
        """The user's replacement, if there is one that can be played."""
        if path := self._replacements.get(name):
            try:
                return self._scaled(self._device.decode(path), kind, placed)
            except (SoundError, OSError) as error:
                del self._replacements[name]
                self.notes.append(
                    f"{path} cannot be played ({error}), so the shipped clip is used: "
                    "save it again as WAV or Ogg."
                )
        return None

    def shipped(self, name: str, kind: str, placed: bool = False) -> Wave:
        return self._scaled(self._device.decode(self._shipped[name]), kind, placed)

    def _scaled(self, wave: Wave, kind: str, placed: bool) -> Wave:
        peak = ALERT_PEAK if kind == "alert" else PEAKS[kind] * self._levels[kind]
        return clips.to_peak(clips.mixed_down(wave) if placed else wave, peak)
