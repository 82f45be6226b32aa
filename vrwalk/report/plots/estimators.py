"""The plots of `replay` and `calibrate`."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from vrwalk.errors import InputError
from vrwalk.gait.calibration import Calibration
from vrwalk.gait.scoring import Pelvis, true_means
from vrwalk.values.walker import Step

_OWN_POSITION = ("kalman", "kalman-song")
DEGREES = ("linear", "quadratic", "cubic", "quartic")


def plot_steps(runs: dict[str, list[Step]], pelvis: Pelvis | None, path: Path) -> None:
    """Every estimator finds the same steps, so one reference serves them all."""
    figure = Figure(figsize=(10, 7), layout="constrained")
    speed, position = figure.subplots(2, sharex=True, height_ratios=(2, 1))
    steps = next(iter(runs.values()))
    times_s = [step.time_s for step in steps]
    true_m_s, true_m = true_means(steps, pelvis)
    speed.plot(times_s, true_m_s, "k", lw=2.5, label="pelvis markers" if pelvis else "belt")
    for index, (name, own) in enumerate(runs.items()):
        style = {"color": f"C{index}", "marker": ".", "lw": 1, "label": name}
        speed.plot(times_s, [step.speed_m_s for step in own], **style)
        if name in _OWN_POSITION or index == 0:
            position.plot(times_s, [step.position_m for step in own], **style)
    if steps and pelvis:
        offset_m = np.mean([step.position_m for step in steps] - true_m)
        position.plot(times_s, true_m + offset_m, "k", lw=2.5, zorder=1)
    if steps and len(runs) > 1:  # impulse-momentum drifts out of any picture
        speed.set_ylim(true_m_s.min() - 0.3, true_m_s.max() + 0.3)
    speed.set_ylabel("Step speed (m/s)")
    position.set(xlabel="Time (s)", ylabel="Position in the room (m)")
    figure.legend(*speed.get_legend_handles_labels(), loc="outside right upper", frameon=False)
    save_figure(figure, path)


def plot_calibration(result: Calibration, path: Path) -> None:
    figure = Figure(figsize=(8, 5.5), layout="constrained")
    axes = figure.subplots()
    speeds_m_s = np.linspace(result.speeds_m_s.min(), result.speeds_m_s.max())
    for foot, side, marker, colour in (
        ("left", result.left_leg, "<", "C0"),
        ("right", ~result.left_leg, ">", "C1"),
    ):
        points = (result.speeds_m_s[side], result.ratios[side])
        axes.scatter(*points, s=18, c=colour, marker=marker, alpha=0.5, label=f"{foot} leg")
        line = getattr(result.calibration, foot)
        if result.legs:
            axes.plot(speeds_m_s, line.intercept + line.slope_s_m * speeds_m_s, colour)
    for fit, name, style in zip(result.polynomials, DEGREES, ("-", "--", "-.", ":"), strict=False):
        label = f"{name}, R² {fit.r_squared:.3f}"
        axes.plot(speeds_m_s, fit.ratio(speeds_m_s), "k", ls=style, lw=1, label=label)
    axes.set(xlabel="Speed (m/s)", ylabel="Peak propulsive force ratio, Fy / Fz")
    axes.legend(frameon=False)
    save_figure(figure, path)


def save_figure(figure: Figure, path: Path) -> None:
    kind = path.suffix[1:].lower()
    if kind not in ("png", "svg", "pdf"):
        raise InputError(f"{path} is not a picture's name: end it in .png, .svg or .pdf.")
    try:
        figure.savefig(path, format=kind, dpi=120)
    except OSError as error:
        raise InputError(
            f"{path} cannot be written ({error.strerror}): choose another place."
        ) from error
