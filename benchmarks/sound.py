"""Measures the mixer's real output: the alert's level, and how soon anything comes round again."""

import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from statistics import median

import numpy as np
import pytest

from benchmarks.table import Row, show
from tests.support.listener import Listener, level_db, likeness_to_itself, only, quiet_street
from vrwalk.audio.clips import RATE_HZ
from vrwalk.audio.places import PLACES
from vrwalk.audio.settings import SoundSettings
from vrwalk.market.street import Street
from vrwalk.presets.loaders import load_street
from vrwalk.presets.lookup import SOUNDS
from vrwalk.values.view import Cue, View

STEP_S, SPEED_M_S = 0.6, 0.8
ALERTS, STEPS_BETWEEN = 6, 28
_MUSIC_S, _AMBIENCE_S = 480, 180


@contextmanager
def listening(settings: SoundSettings, street: Street, delay_ms: int) -> Iterator[Listener]:
    with tempfile.TemporaryDirectory() as folder, pytest.MonkeyPatch.context() as patch:
        listener = Listener(Path(folder, "mix.raw"), patch, settings, {"": street}, delay_ms)
        with closing(listener.sound):
            yield listener


def alert_row(name: str, street: Street) -> Row:
    """Against the 6 s before it, and against the whole walk."""
    walked, alerts, route_m = [], [], 0.0
    with listening(SoundSettings(), street, 3) as listener:
        for _ in range(ALERTS):
            steps = []
            for step in range(STEPS_BETWEEN):
                route_m += STEP_S * SPEED_M_S
                view = View(route_m=route_m, route_speed_m_s=SPEED_M_S, street="")
                foot = Cue("footstep", ("left", "right")[step % 2])
                steps.append(listener.hear(view, STEP_S, [foot]))
            walked.append(np.concatenate(steps)[2 * RATE_HZ :])
            alerts.append(level_db(listener.hear(view, 2, [Cue("alert")])))
    over = [db - level_db(wave[-6 * RATE_HZ :]) for db, wave in zip(alerts, walked, strict=True)]
    whole = np.subtract(alerts, level_db(np.concatenate(walked)))
    measured = (
        f"{median(over):.1f} dB ({min(over):.1f} to {max(over):.1f}); "
        f"over the whole walk {whole.min():.1f} to {whole.max():.1f} dB"
    )
    if street.scenery not in PLACES:
        return Row(f"Alert over `{name}`, where its least level holds", measured)
    met = all(7 <= db <= 15 for db in over)
    return Row(f"Alert over `{name}`", measured, "7 to 15 dB", "10 dB", met)


def music_row(scenery: str) -> Row:
    """Looks for the first piece's opening later in the output."""
    with listening(only("music_level"), quiet_street(scenery), 1) as listener:
        heard = listener.hear(View(street=""), _MUSIC_S, frame_s=0.1)[::8].sum(axis=1)
    rate_hz = RATE_HZ / 8
    opening = heard[round(5 * rate_hz) : round(45 * rate_hz)]
    spectrum = np.fft.rfft(heard) * np.fft.rfft(opening, len(heard)).conj()
    likeness = np.fft.irfft(spectrum, len(heard)) / np.sum(opening**2)
    again_s = np.flatnonzero(likeness[round(6 * rate_hz) :] > 0.8)[0] / rate_hz + 1
    silent_s = np.sum(np.convolve(heard[: round(again_s * rate_hz)] != 0, np.ones(99)) == 0)
    measured = f"{again_s:.0f} s, of which {silent_s / rate_hz:.0f} s are silent"
    return Row(f"Music of `{scenery}`, to its first repeat", measured, "300 s", met=again_s >= 300)


def ambience_row(scenery: str) -> Row:
    with listening(only("street_level"), quiet_street(scenery), 1) as listener:
        likeness = likeness_to_itself(listener.hear(View(street=""), _AMBIENCE_S, frame_s=0.1))
    what = f"Ambience of `{scenery}`: correlation with itself, at the worst delay"
    return Row(what, f"{likeness:.2f}", "under 0.35", met=likeness < 0.35)


def measure() -> list[Row]:
    streets = {name: load_street(name) for name in ("market", "festival", "temple", "corridor")}
    streets |= {name: quiet_street(name) for name in ("riverside", "lane")}
    size_mb = sum(path.stat().st_size for path in SOUNDS.rglob("*.ogg")) / 1e6
    return [
        *(alert_row(name, street) for name, street in streets.items()),
        *(music_row(scenery) for scenery in ("market", "festival", "temple", "riverside")),
        *(ambience_row(scenery) for scenery in PLACES),
        Row("All clips", f"{size_mb:.1f} MB", "under 20 MB", met=size_mb < 20),
    ]


if __name__ == "__main__":
    show(measure())
