"""A place's music: its pieces in turn with silences between, or a user's clip on a loop."""

import random
from pathlib import Path

from vrwalk.audio import clips
from vrwalk.audio.clips import Wave, shipped_pieces
from vrwalk.audio.device import Device, SoundError, Stream
from vrwalk.audio.library import ClipLibrary
from vrwalk.audio.placement import FULL, SILENT
from vrwalk.audio.places import PLACES
from vrwalk.audio.rota import chance_for

SILENCE_S = (8.0, 16.0)  # the least and most between two pieces
_FADE_IN_S, _FADE_OUT_S, _HURRIED_S = 2.0, 4.0, 0.6


class Playlist:
    """The order is shuffled once, so that a piece comes again only after all the others."""

    def __init__(
        self, stream: Stream, pieces: list[Path], chance: random.Random, notes: list[str]
    ) -> None:
        self._stream, self._chance, self._notes = stream, chance, notes
        self._pieces = chance.sample(pieces, len(pieces))
        self._playing = False
        self._from_s = self._silence_s = 0.0

    def update(self, gain: float, elapsed_s: float) -> None:
        self._stream.set(gain)
        self._silence_s -= elapsed_s
        if self._playing and not self._stream.busy:
            self._move_on()
        elif not self._playing and self._silence_s <= 0 and self._pieces:
            try:
                self._stream.play(self._pieces[0], self._from_s)
                self._playing = True
            except (SoundError, OSError) as error:  # which must not cost the walker the alert
                path, self._from_s = self._pieces.pop(0), 0.0
                self._notes.append(f"{path} cannot be played ({error}): install vrwalk again.")

    def leave(self) -> None:
        """A piece is taken up again from where it began to fade."""
        if self._playing:
            self._from_s += max(0.0, self._stream.played_s - _FADE_OUT_S)
            self._stream.stop()
        self._playing, self._silence_s = False, 0.0

    def _move_on(self) -> None:
        self._pieces.append(self._pieces.pop(0))
        self._playing, self._from_s = False, 0.0
        self._silence_s = self._chance.uniform(*SILENCE_S)


class OwnMusic:
    def __init__(self, device: Device, wave: Wave) -> None:
        self._track = device.track()
        self._track.play(device.sound(clips.joined(wave)), SILENT, loop=True)

    def update(self, gain: float, elapsed_s: float) -> None:
        self._track.set(FULL.times(gain))

    def leave(self) -> None:
        self._track.set(SILENT)


class Music:
    """One place's music fades right out before the next begins, since their keys would clash."""

    def __init__(
        self, device: Device, library: ClipLibrary, sceneries: list[str], seed: int
    ) -> None:
        stream = device.stream(library.level("music"))
        playlists: dict[str, Playlist] = {}
        self._of: dict[str, Playlist | OwnMusic] = {}
        for scenery in sceneries:
            if scenery not in PLACES or (name := PLACES[scenery].music) is None:
                continue
            if (own := library.own(f"music-{scenery}", "music")) is not None:
                self._of[scenery] = OwnMusic(device, own)
            else:
                chance = chance_for(seed, f"music {name}")
                playlist = Playlist(stream, shipped_pieces(name), chance, library.notes)
                self._of[scenery] = playlists.setdefault(name, playlist)
        self._current: Playlist | OwnMusic | None = None
        self._gain = 0.0

    def update(self, scenery: str | None, loudness: float, elapsed_s: float) -> None:
        """With no scenery, or one that has no music, it makes way at once."""
        wanted = self._of.get(scenery) if scenery else None
        if self._current and self._current is not wanted:
            self._gain -= elapsed_s / (_FADE_OUT_S if wanted else _HURRIED_S)
            if self._gain <= 0:
                self._current.leave()
                self._current, self._gain = None, 0.0
        elif wanted:
            self._current = wanted
            self._gain = min(1.0, self._gain + elapsed_s / _FADE_IN_S)
        if self._current:
            # No silence runs out while we leave, or a piece would begin only to fade.
            self._current.update(self._gain * loudness, elapsed_s if self._current is wanted else 0)
