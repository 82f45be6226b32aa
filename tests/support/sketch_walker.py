"""A walker drawn from a few formulas, unlike the product's simulator on purpose.

Its forces have the right shapes and move the body, but its centre of pressure only follows the
feet, so the inverted pendulum holds no better than it does in a crude lab model.
"""

from dataclasses import dataclass, field

import numpy as np

from vrwalk.values.recording import Recording
from vrwalk.values.signals import COP_X, COP_Y, FY, FZ, GRAVITY_M_S2, LEFT, RIGHT, Markers

RISES = {
    "linear": lambda u: u,
    "smooth": lambda u: u * u * (3 - 2 * u),
    "sudden": lambda u: np.sin(u * np.pi / 2) ** 0.7,
}


@dataclass
class Sketch:
    speed: float | tuple = 1.1  # or ((time, speed), ...)
    belt: float | tuple | None = None  # None follows the walker exactly
    duration_s: float = 14.0
    step_time_s: float = 0.55
    double_support: float = 0.25  # of a step
    rise: str = "smooth"
    rate_hz: float = 1000.0
    mass_kg: float = 65.0
    noise_n: float = 0.0
    swing_cop: float = np.nan
    roll_m: float = 0.12
    width_m: float = 0.18
    scuff_n: float = 0.0
    on_other_plate: dict = field(default_factory=dict)  # index of a strike: share of its load
    rail_share: float = 0.0
    rail_n: float = 0.0
    incline_deg: float = 0.0
    seed: int = 0


@dataclass
class Walk:
    recording: Recording
    strikes: list  # of (time, foot)
    toe_offs: list
    position_m: np.ndarray
    velocity_m_s: np.ndarray


def _profile(value, times_s):
    if np.isscalar(value):
        return np.full(len(times_s), float(value))
    return np.interp(times_s, *np.array(value, dtype=float).T)


def _integral(values, rate_hz):
    return (np.cumsum(values) - values / 2) / rate_hz


def _strike_times(sketch, times_s, speed):
    """Steps go on while there is speed; a walk from a stand begins with a lift."""
    strikes, time_s, walking = [], times_s[0] + 0.23, True
    while time_s < times_s[-1]:
        was_walking, walking = walking, np.interp(time_s - 0.2, times_s, speed) > 0.02
        if walking:
            time_s += 0.0 if was_walking else 0.3
            strikes.append((time_s, was_walking))
        time_s += sketch.step_time_s if walking else 0.01
    return strikes


def walk(**changes) -> Walk:
    sketch = Sketch(**changes)
    rate_hz, step_s, weight_n = sketch.rate_hz, sketch.step_time_s, sketch.mass_kg * GRAVITY_M_S2
    lead = round(4 * rate_hz)
    t = np.arange(-lead, round(sketch.duration_s * rate_hz) + lead) / rate_hz
    speed = _profile(sketch.speed, t)
    belt = speed if sketch.belt is None else _profile(sketch.belt, t)
    progress, belt_m = (_integral(each, rate_hz) for each in (speed, belt))
    progress, belt_m = progress - progress[lead], belt_m - belt_m[lead]
    double_s = sketch.double_support * step_s
    strikes = _strike_times(sketch, t, speed)

    def rise(start_s, span_s=double_s):
        return RISES[sketch.rise](np.clip((t - start_s) / span_s, 0, 1))

    # The share of the load that is on the right foot, which even-numbered strikes belong to.
    right = np.full(len(t), 0.5)
    for index, (time_s, follows) in enumerate(strikes):
        own = 1.0 - index % 2
        if not follows or index == 0:
            right += (1 - own - right) * rise(time_s - step_s - 0.2, 0.3)
        stops = index + 1 == len(strikes) or not strikes[index + 1][1]
        right += ((0.5 if stops else own) - right) * rise(time_s)

    starts_s = np.array([time_s for time_s, _ in strikes] or [np.inf])
    latest = np.maximum(np.searchsorted(starts_s, t, side="right") - 1, 0)
    phase = 2 * np.pi * np.clip((t - starts_s[latest]) / step_s, 0, 1)
    late = np.pi * sketch.double_support
    load_n = weight_n * (1 - sketch.rail_share + 0.12 * speed * np.cos(phase - late))
    ripple = 0.12 * speed * step_s / (2 * np.pi) * GRAVITY_M_S2 * np.cos(phase - late)
    velocity = speed - belt + ripple
    rail_n = sketch.rail_n * (0.7 * np.sin(1.1 * t) + 0.3 * np.sin(2.9 * t + 1))
    outside_n = rail_n - weight_n * np.sin(np.radians(sketch.incline_deg))
    push_n = sketch.mass_kg * np.gradient(velocity, t) - outside_n
    lean_m = outside_n / load_n - np.gradient(speed - belt, t) / GRAVITY_M_S2

    plates = np.zeros((2, 3, len(t)))  # load, and its moments about x and y
    heels = np.zeros((len(t), 2, 3))
    for side, share in enumerate((1 - right, right)):
        heel_m, since_s, astray = np.full(len(t), -sketch.roll_m / 2), 0 * t + step_s / 2, 0 * t
        swung_m, load = heel_m.copy(), share * load_n
        for index in range(1 - side, len(strikes), 2):
            time_s = strikes[index][0]
            place_m = np.interp(time_s + (step_s + double_s) / 2, t, progress) - sketch.roll_m / 2
            swing_s = step_s - double_s
            swing = np.clip((t - time_s) / swing_s + 1, 0, 1)
            swung_m += (place_m - swung_m) * (1 - np.cos(np.pi * swing)) / 2
            moved = t >= time_s - swing_s / 2
            heel_m[moved], since_s[moved] = place_m, t[moved] - time_s
            astray[moved] = sketch.on_other_plate.get(index - _first_seen(starts_s), 0.0)
            load += sketch.scuff_n * (np.abs(t - time_s + 0.4 * swing_s) < 0.02)
        roll = np.where(speed > 0.02, np.clip(since_s / (step_s + double_s), 0, 1), 0.5)
        y_m = heel_m + sketch.roll_m * _smoothed(roll, rate_hz, speed) - belt_m + lean_m
        x_m = (side - 0.5) * sketch.width_m * (1 - 1.3 * astray)
        for plate, part in ((side, 1 - astray), (1 - side, astray)):
            plates[plate] += part * load * np.array([np.ones(len(t)), x_m, y_m])
        heels[:, side] = np.c_[x_m, swung_m - belt_m, np.full(len(t), 0.02)]

    forces = _force_table(sketch, t, plates, push_n)
    seen = slice(lead, -lead)
    frames = slice(lead, -lead, max(1, round(rate_hz / 100)))
    recording = Recording(
        "sketch",
        forces[seen],
        rate_hz,
        belt[seen],
        Markers(("LHEE", "RHEE"), t[frames], heels[frames]),
        sketch.mass_kg,
    )
    inside = [(i, s) for i, (s, _) in enumerate(strikes) if 0 < s < sketch.duration_s]
    position = _integral(velocity, rate_hz)
    return Walk(
        recording,
        [(time_s, "left" if index % 2 else "right") for index, time_s in inside],
        [time_s + double_s for _, time_s in inside],
        (position - position[lead])[seen],
        velocity[seen],
    )


def _first_seen(starts_s):
    return int(np.searchsorted(starts_s, 0.0))


def _smoothed(roll, rate_hz, speed):
    """At a stand the centre of pressure eases to the middle of the foot."""
    width = round(0.4 * rate_hz)
    walking = np.convolve(speed > 0.02, np.ones(width) / width, mode="same")
    return 0.5 + (roll - 0.5) * np.clip(2 * walking - 1, 0, 1)


def _force_table(sketch, t, plates, push_n):
    random = np.random.default_rng(sketch.seed)
    forces = np.zeros((len(t), 11))
    forces[:, 0] = t
    for column, (load, x_moment, y_moment) in zip((LEFT, RIGHT), plates, strict=True):
        noise = random.normal(0, 1, (4, len(t))) * sketch.noise_n
        forces[:, column + FZ] = load + noise[0]
        forces[:, column + FY] = push_n * load / plates[:, 0].sum(axis=0) + noise[1] / 2
        loaded = load > 10
        for channel, moment, error in ((COP_X, x_moment, noise[2]), (COP_Y, y_moment, noise[3])):
            place_m = (moment + 0.2 * error) / np.where(loaded, load, 1)
            forces[:, column + channel] = np.where(loaded, place_m, sketch.swing_cop)
    return forces
