"""The pygame mixer: opening it quietly, decoding clips, and playing them on its channels."""

import contextlib
import io
import locale
import os
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from vrwalk.audio.clips import RATE_HZ, Wave
from vrwalk.audio.placement import FULL, SILENT, Gains

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
# SDL would otherwise swallow the signals that end a process.
os.environ.setdefault("SDL_NO_SIGNAL_HANDLERS", "1")

import pygame

SoundError = pygame.error
Sound = pygame.mixer.Sound

_BUFFER_FRAMES = 1024
_FULL_SCALE = 32_767
_GLIDE_PER_S = 1.5
_STDERR = 2


class Track:
    """One channel of the mixer, which plays one clip at a time."""

    def __init__(self, number: int) -> None:
        self._channel = pygame.mixer.Channel(number)
        self._gains = SILENT

    def play(self, sound: Sound, gains: Gains = FULL, loop: bool = False) -> None:
        # Playing resets a channel's panning. A silent loop fades in, to hide the moment between.
        self._channel.play(sound, loops=-1 if loop else 0, fade_ms=200 if gains == SILENT else 0)
        self.set(gains)

    def set(self, gains: Gains) -> None:
        self._gains = gains
        self._channel.set_volume(*gains)

    def glide(self, gains: Gains, elapsed_s: float) -> None:
        most = _GLIDE_PER_S * elapsed_s
        sides = zip(self._gains, gains, strict=True)
        if gains != self._gains:
            self.set(Gains(*(min(max(to, now - most), now + most) for now, to in sides)))

    def duck(self, factor: float) -> None:
        self.set(self._gains.times(factor))

    def stop(self) -> None:
        self._channel.stop()


class Device:
    def __init__(self) -> None:
        try:
            with _without_driver_chatter():
                pygame.mixer.init(RATE_HZ, -16, 2, _BUFFER_FRAMES, allowedchanges=0)
        except UnicodeDecodeError as error:  # SDL's complaint was in Windows's own code page
            raise SoundError(error.object.decode(locale.getencoding(), "replace")) from error
        self._tracks = 0

    def track(self) -> Track:
        self._tracks += 1
        pygame.mixer.set_num_channels(max(self._tracks, pygame.mixer.get_num_channels()))
        return Track(self._tracks - 1)

    def decode(self, path: Path) -> Wave:
        """Python reads the file, since SDL cannot open every Windows path."""
        raw = Sound(file=io.BytesIO(path.read_bytes())).get_raw()
        if not raw:
            raise SoundError("it holds no sound")
        return np.divide(np.frombuffer(raw, np.int16).reshape(-1, 2), _FULL_SCALE, dtype=np.float32)

    def sound(self, wave: Wave) -> Sound:
        return Sound(buffer=(wave * _FULL_SCALE).astype(np.int16).tobytes())

    def close(self) -> None:
        pygame.mixer.quit()


@contextlib.contextmanager
def _without_driver_chatter() -> Iterator[None]:
    """ALSA prints a dozen lines of its own when there is no sound card."""
    try:
        kept = os.dup(_STDERR)
    except OSError:  # a Windows program with no console
        yield
        return
    try:
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), _STDERR)
        yield
    finally:
        os.dup2(kept, _STDERR)
        os.close(kept)
