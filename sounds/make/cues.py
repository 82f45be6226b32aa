"""Short sounds. Their pitches lie below 2 kHz, where older ears still hear well."""

import numpy as np

from sounds.make.instruments import Instrument, chime, marimba, pitch_hz, ringing, woodblock
from sounds.make.nearby import bubble
from sounds.make.signals import Chance, clock, in_sequence, noise, struck, swell, tone
from vrwalk.values.signals import Floats


def _phrase(notes: str, instrument: Instrument, apart_s: float) -> Floats:
    waves = [instrument(pitch_hz(note), apart_s) for note in notes.split()]
    return in_sequence(*((place * apart_s, wave) for place, wave in enumerate(waves)))


def highlight(_: Chance) -> Floats:
    return ringing(660, 0.09, [(1, 1, 0.018), (2, 0.2, 0.01)])


def purchase(_: Chance) -> Floats:
    return _phrase("E5 B5 E6", chime, 0.07)


def undo(_: Chance) -> Floats:
    return _phrase("G5 D5", marimba, 0.14)


def praise(_: Chance) -> Floats:
    return _phrase("C5 E5 G5 C6 G5 C6 E6", chime, 0.12)


def phase(_: Chance) -> Floats:
    return _phrase("D5 A5", chime, 0.3)


def beat(_: Chance) -> Floats:
    return ringing(880, 0.16, [(1, 1, 0.04), (2, 0.4, 0.025), (3, 0.2, 0.012)])


def alert(_: Chance) -> Floats:
    """Two falling notes, three times. They swell, since a start could unbalance the walker."""

    def note(hz: float) -> Floats:
        return tone(np.full_like(clock(0.36), hz), (1, 0.5, 0.2)) * swell(0.36, 0.14)

    return in_sequence(
        *((0.68 * n, size * note(659)) for n, size in enumerate((0.55, 1.0, 1.0))),
        *((0.68 * n + 0.28, size * note(523)) for n, size in enumerate((0.8, 1.0, 1.0))),
    )


def step_hit(_: Chance) -> Floats:
    """Round and short, with no tune to tire of."""
    return ringing(523, 0.2, [(1, 1, 0.045), (2, 0.18, 0.025), (3, 0.06, 0.012)]) * swell(0.2, 0.01)


def splash(chance: Chance) -> Floats:
    """A shoe in a shallow puddle: a wash that swells, and a few drops."""
    wash = 0.3 * noise(0.4, 400, 2200, chance) * struck(0.4, 0.09, 0.03) * swell(0.4, 0.06)
    drops = [
        (at_s, chance.uniform(0.2, 0.4) * (1 - 1.8 * at_s) * bubble(chance.uniform(500, 1300)))
        for at_s in np.linspace(0.07, 0.33, 9) + chance.uniform(0, 0.02, 9)
    ]
    return in_sequence((0.0, wash), *drops)


def footstep(thud_hz: float, chance: Chance) -> Floats:
    """A soft heel on paving, and then the sole."""
    heel = woodblock(thud_hz, 0.2) + 0.35 * noise(0.2, 250, 2500, chance) * struck(
        0.2, 0.014, 0.001
    )
    sole = 0.12 * noise(0.14, 500, 4500, chance) * struck(0.14, 0.025, 0.008)
    return in_sequence((0.0, heel), (0.075, sole))
