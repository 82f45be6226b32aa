"""How well the estimators know the walker: on real recordings, and against the simulator."""

from dataclasses import replace
from itertools import pairwise, product

import numpy as np

from benchmarks.recordings import DATA, FOUR_SEGMENTS, WITH_PELVIS, real
from benchmarks.table import Row, show
from vrwalk.gait.body_filter import Bandwidth
from vrwalk.gait.calibration import Segment, fit_calibration, steps_at_known_speed
from vrwalk.gait.replay import estimate_mass_kg, replay
from vrwalk.gait.scoring import Score, pelvis_of, score, settled
from vrwalk.gait.settings import GaitSettings, HeelStrikeMethod
from vrwalk.simulation.treadmill import SimulatedTreadmill
from vrwalk.simulation.walker.profiles import WALKERS
from vrwalk.simulation.wandering_belt import on_wandering_belt
from vrwalk.values.person import Person
from vrwalk.values.recording import Recording
from vrwalk.values.signals import FY, LEFT

METHODS: tuple[HeelStrikeMethod, ...] = (
    "extrapolated",
    "extrapolated-published",
    "20-newtons",
    "half-weight",
)
_BANDWIDTHS = [Bandwidth(*each) for each in product((0.4, 0.7, 1.0, 1.5), (0.06, 0.12, 0.24))]


def measure() -> list[Row]:
    if not DATA.is_dir():
        skipped = Row("Estimators on real recordings", "skipped: VRWALK_TEST_DATA names no folder")
        return [skipped, *_strike_rows()]
    recordings = {name: real(DATA, name) for name in (*WITH_PELVIS, "opensim-pair", "four-speeds")}
    return [
        *_held_out({name: recordings[name] for name in WITH_PELVIS}),
        *(row for name in WITH_PELVIS for row in _kalman(name, recordings[name])),
        _steps(recordings),
        *_strike_rows(),
        *(_push_off(name, recordings[name]) for name in ("crossover", "opensim-pair", "slow-walk")),
        _force_ratio(recordings["four-speeds"]),
    ]


def _held_out(recordings: dict[str, Recording]) -> list[Row]:
    """Each recording is scored with the bandwidth that does best on the others."""
    scores = {
        bandwidth: {
            name: _errors(recording, "kalman", bandwidth) for name, recording in recordings.items()
        }
        for bandwidth in _BANDWIDTHS
    }
    rows = []
    for name in recordings:
        chosen = min(
            scores, key=lambda b: sum(s.speed_m_s for n, s in scores[b].items() if n != name)
        )
        speed_m_s, _, position_m = scores[chosen][name]
        rows.append(
            Row(
                f"`kalman` step speed and position, {name}, bandwidth chosen without it",
                f"{speed_m_s:.4f} m/s, {position_m:.4f} m "
                f"({chosen.calm_rad_s} rad/s, {chosen.steady_m_s2} m/s²)",
                "0.015, 0.010",
                met=speed_m_s <= 0.015 and position_m <= 0.01,
            )
        )
    return rows


def _errors(recording: Recording, estimator: str, bandwidth: Bandwidth | None = None) -> Score:
    steps = replay(recording, estimator, bandwidth=bandwidth or Bandwidth()).steps
    return score(settled(steps, recording), pelvis_of(recording))


def _kalman(name: str, steady: Recording) -> list[Row]:
    wandering = on_wandering_belt(steady, steady.mass_kg or estimate_mass_kg(steady))
    offset = replace(wandering, forces=wandering.forces.copy())
    offset.forces[:, LEFT + FY] += 12
    rows = []
    for how, recording in (
        ("steady", steady),
        ("wandering", wandering),
        ("wandering, +12 N", offset),
    ):
        ours, songs = _errors(recording, "kalman"), _errors(recording, "kalman-song")
        rows.append(
            Row(
                f"`kalman` step speed and position, {name}, {how}",
                f"{ours.speed_m_s:.4f} m/s, {ours.position_m:.4f} m "
                f"(`kalman-song` {songs.speed_m_s:.3f}, {songs.position_m:.3f})",
                "0.015, 0.010",
                "0.007, 0.004",
                ours.speed_m_s <= 0.015 and ours.position_m <= 0.01,
            )
        )
    return rows


def _steps(recordings: dict[str, Recording]) -> Row:
    """A missed or invented strike breaks the alternation, and a pair of them the rhythm."""
    strikes = faults = 0
    for recording in recordings.values():
        contacts = replay(recording).contacts
        intervals_s = np.diff([contact.heel_strike_s for contact in contacts])
        changes = intervals_s[1:] / intervals_s[:-1]
        strikes += len(contacts)
        faults += sum(a.foot == b.foot for a, b in pairwise(contacts))
        faults += int(np.sum((changes > 1.5) | (changes < 1 / 1.5)))
    what = "Real heel strikes out of turn or out of rhythm"
    return Row(what, f"{faults} of {strikes}", "none", met=faults == 0)


def _strike_rows() -> list[Row]:
    errors_ms: dict[HeelStrikeMethod, list[tuple[float, bool]]] = {method: [] for method in METHODS}
    for name, profile in WALKERS.items():
        speed_m_s = profile.comfortable_speed_m_s
        treadmill = SimulatedTreadmill(name, initial_speed_m_s=speed_m_s)
        forces, truth = treadmill.advance(60 if name == "crossover" else 20).forces, treadmill.truth
        belt_m_s = np.full(len(forces), speed_m_s)
        recording = Recording(name, forces, treadmill.rate_hz, belt_m_s, None, truth.mass_kg)
        strikes = [each for each in truth.heel_strikes if 1 < each.time_s < truth.time_s - 1]
        for method, found in errors_ms.items():
            contacts = replay(recording, settings=GaitSettings(heel_strike=method)).contacts
            times_s = np.array([contact.heel_strike_s for contact in contacts])
            found += [(1000 * np.abs(times_s - s.time_s).min(), s.crossover) for s in strikes]
    rows = []
    for method, found in errors_ms.items():
        everyone, crossed = np.array(found).T
        median_ms = float(np.median(everyone))
        figure = f"{median_ms:.1f} ms ({np.median(everyone[crossed == 1]):.1f} in crossovers)"
        goals = ("10 ms", "5 ms", median_ms <= 10) if method == METHODS[0] else ("", "", None)
        rows.append(Row(f"Median heel-strike error, simulated, `{method}`", figure, *goals))
    return rows


def _push_off(name: str, recording: Recording) -> Row:
    ours, without = (
        score(
            [s for s in replay(recording, estimator).steps if not (s.crossover or s.first)],
            pelvis_of(recording),
        ).speed_share
        for estimator in ("push-off", "no-push-off")
    )
    goals = ("", "", None) if name == "slow-walk" else ("4.9%", "3%", ours <= 0.049)
    return Row(
        f"`push-off` step speed, {name}", f"{ours:.1%} (`no-push-off` {without:.1%})", *goals
    )


def _force_ratio(recording: Recording) -> Row:
    steps = steps_at_known_speed(recording, [Segment(*each) for each in FOUR_SEGMENTS], Person())
    fit = fit_calibration(steps, [step.belt_speed_m_s for step in steps])
    figure = f"R² {fit.r_squared:.3f}, {fit.speed_error_m_s:.2f} m/s a step"
    return Row("`force-ratio`, four-speeds", figure, "0.90", "0.95", fit.r_squared >= 0.9)


if __name__ == "__main__":
    show(measure())
