"""Loads the clips, each at the peak that its kind of sound may have."""

from vrwalk.audio import clips
from vrwalk.audio.clips import replacement_clips, shipped_clips
from vrwalk.audio.device import Device, Sound, SoundError
from vrwalk.audio.placement import FULL, Gains
from vrwalk.audio.settings import SoundSettings
from vrwalk.errors import InputError

# One clip of each kind plays at a time and these add up to less than full scale, so no mix can
# clip. The alert is separate: everything else is ducked or stopped while it plays.
PEAKS = {
    "street": 0.09,
    "signal": 0.04,
    "music": 0.09,
    "train": 0.14,
    "jingle": 0.09,
    "voice": 0.22,
    "footstep": 0.11,
    "cue": 0.09,
    "beat": 0.12,
}
ALERT_PEAK = 0.35


class ClipLibrary:
    def __init__(self, device: Device, settings: SoundSettings, notes: list[str]) -> None:
        self._device, self._notes = device, notes
        self._shipped = shipped_clips()
        levels = {
            "street": settings.street_level,
            "signal": settings.street_level,
            "music": settings.music_level,
            "train": settings.station_level,
            "jingle": settings.station_level,
            "voice": settings.voice_level,
            "footstep": settings.footstep_level,
            "cue": settings.cue_level,
            "beat": settings.beat_level,
        }
        self._peaks = {"alert": ALERT_PEAK} | {kind: PEAKS[kind] * levels[kind] for kind in PEAKS}
        try:
            self._replacements = replacement_clips(settings)
        except InputError as error:
            self._replacements = {}
            notes.append(f"{error} The shipped sounds are used.")

    def has(self, name: str) -> bool:
        return name in self._shipped

    def loop(self, name: str, kind: str, placed: bool = False) -> Sound:
        return self._device.sound(clips.joined(self.wave(name, kind, placed)))

    def once(self, name: str, kind: str, placed: bool = False, gains: Gains = FULL) -> Sound:
        wave = clips.with_soft_edges(self.wave(name, kind, placed))
        if gains != FULL:
            wave *= gains
        return self._device.sound(wave)

    def wave(self, name: str, kind: str, placed: bool = False) -> clips.Wave:
        wave = self._decode(name)
        return clips.to_peak(clips.mixed_down(wave) if placed else wave, self._peaks[kind])

    def _decode(self, name: str) -> clips.Wave:
        if path := self._replacements.get(name):
            try:
                return self._device.decode(path)
            except (SoundError, OSError) as error:
                self._notes.append(
                    f"{path} cannot be played ({error}), so the shipped clip is used: "
                    "save it again as WAV or Ogg."
                )
        return self._device.decode(self._shipped[name])
