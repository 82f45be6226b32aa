"""The pygame mixer: opening it quietly, decoding clips, and playing them on its channels."""

import contextlib
import io
import locale
import os
from collections import deque
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from vrwalk.audio import clips
from vrwalk.audio.clips import FULL_SCALE, PIECE_RMS, POWER_STEP_S, RATE_HZ, Samples, Wave
from vrwalk.audio.placement import FULL, SILENT, Gains

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
# SDL would otherwise swallow the signals that end a process.
os.environ.setdefault("SDL_NO_SIGNAL_HANDLERS", "1")

import pygame

SoundError = pygame.error

_BUFFER_FRAMES = 1024
_GLIDE_PER_S = 1.5
_STDERR = 2


class Sound:
    """A clip that is ready to play, and how loud it is along its length."""

    def __init__(self, samples: Samples, powers: NDArray[np.float32]) -> None:
        self.chunk = pygame.mixer.Sound(buffer=samples.data)
        self.length_s = len(samples) / RATE_HZ
        self.powers = powers


class Track:
    """One channel of the mixer, which plays one clip at a time."""

    def __init__(self, number: int) -> None:
        self._channel = pygame.mixer.Channel(number)
        self._gains = FULL
        self._powers = np.zeros(1, np.float32)
        self._played_s = 0.0
        # The one playing, the one queued, and the one that replaces either. If pygame held the
        # last reference, its sound thread and ours could both free the clip, and crash.
        self._held: deque[Sound] = deque(maxlen=3)

    @property
    def busy(self) -> bool:
        return self._channel.get_busy()

    @property
    def queued(self) -> bool:
        return self._channel.get_queue() is not None

    def play(self, sound: Sound, gains: Gains = FULL, loop: bool = False) -> None:
        # Playing resets a channel's panning. A silent clip fades in, to hide the moment between.
        fade_ms = 50 if gains == SILENT else 0
        self._held.append(sound)
        self._channel.play(sound.chunk, loops=-1 if loop else 0, fade_ms=fade_ms)
        self._channel.set_volume(*gains)
        self._gains, self._powers, self._played_s = gains, sound.powers, 0.0

    def restart(self, sound: Sound) -> None:
        """Plays at the gain that `set_both` gave."""
        self._held.append(sound)
        self._channel.play(sound.chunk)
        self._powers, self._played_s = sound.powers, 0.0

    def queue(self, sound: Sound) -> None:
        self._held.append(sound)
        self._channel.queue(sound.chunk)

    def set(self, gains: Gains) -> None:
        if gains != self._gains:
            self._gains = gains
            self._channel.set_volume(*gains)

    def set_both(self, gain: float) -> None:
        """Unlike panning, this holds from one clip to the next."""
        self._gains = FULL.times(gain)
        self._channel.set_volume(gain)

    def glide(self, gains: Gains, elapsed_s: float) -> None:
        self.set(self._gains.towards(gains, _GLIDE_PER_S * elapsed_s))

    def stop(self) -> None:
        self._channel.stop()

    def power(self, elapsed_s: float) -> float:
        """In the louder ear, over the time since it was last asked."""
        first = int(self._played_s / POWER_STEP_S)
        self._played_s += elapsed_s
        if self._gains == SILENT or not self.busy:
            return 0.0
        steps = range(first, max(first + 1, int(self._played_s / POWER_STEP_S)))
        total = sum(float(self._powers[step % len(self._powers)]) for step in steps)
        return total / len(steps) * max(self._gains) ** 2


class Stream:
    """The mixer's one player of long files. The sound thread decodes them a little at a time."""

    def __init__(self, level: float) -> None:
        self._level = level
        self._gain = -1.0

    @property
    def busy(self) -> bool:
        return pygame.mixer.music.get_busy()

    @property
    def played_s(self) -> float:
        return max(0.0, pygame.mixer.music.get_pos() / 1000)

    def play(self, path: Path, from_s: float) -> None:
        try:
            pygame.mixer.music.load(path)
        except (SoundError, OSError):  # SDL cannot open every Windows path
            pygame.mixer.music.load(io.BytesIO(path.read_bytes()), "ogg")
        pygame.mixer.music.play(start=from_s)

    def set(self, gain: float) -> None:
        if gain != self._gain:
            self._gain = gain
            pygame.mixer.music.set_volume(gain * self._level)

    def stop(self) -> None:
        pygame.mixer.music.stop()

    def power(self, elapsed_s: float) -> float:
        return (PIECE_RMS * self._gain * self._level) ** 2 if self.busy else 0.0


class Device:
    def __init__(self) -> None:
        try:
            with _without_driver_chatter():
                pygame.mixer.init(RATE_HZ, -16, 2, _BUFFER_FRAMES, allowedchanges=0)
        except UnicodeDecodeError as error:  # SDL's complaint was in Windows's own code page
            raise SoundError(error.object.decode(locale.getencoding(), "replace")) from error
        self._players: list[Track | Stream] = []

    def track(self) -> Track:
        number = len(self._players)
        pygame.mixer.set_num_channels(max(number + 1, pygame.mixer.get_num_channels()))
        self._players.append(track := Track(number))
        return track

    def stream(self, level: float) -> Stream:
        self._players.append(stream := Stream(level))
        return stream

    def power(self, elapsed_s: float) -> float:
        """The mix's mean square, reckoned from its parts: the mixer does not show its output."""
        return sum(player.power(elapsed_s) for player in self._players)

    def decode(self, path: Path) -> Wave:
        """Python reads the file, since SDL cannot open every Windows path."""
        raw = pygame.mixer.Sound(file=io.BytesIO(path.read_bytes())).get_raw()
        if not raw:
            raise SoundError("it holds no sound")
        return clips.to_wave(np.frombuffer(raw, np.int16).reshape(-1, 2))

    def sound(self, wave: Wave, gains: Gains = FULL) -> Sound:
        """The gains place a wave of one channel."""
        powers = clips.powers(wave) * np.float32(max(gains) ** 2)
        if wave.shape[1] == 2:
            return Sound(clips.to_samples(wave), powers)
        samples = np.empty((len(wave), 2), np.int16)
        for ear, gain in enumerate(gains):
            samples[:, ear] = wave[:, 0] * np.float32(gain * FULL_SCALE)
        return Sound(samples, powers)

    def close(self) -> None:
        # No clip may end while pygame tears down. Stopping one can start the one queued after it.
        while pygame.mixer.get_busy():
            pygame.mixer.stop()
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
