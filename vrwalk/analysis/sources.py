"""Reads whatever can be analysed."""

from dataclasses import replace
from pathlib import Path

import msgspec
import numpy as np

from vrwalk.analysis.cross_checks import Measured, measured_steps, plate_doubts
from vrwalk.analysis.cycles import force_channels
from vrwalk.analysis.imu.feet import imu_walking
from vrwalk.analysis.options import AnalysisOptions, load_spans
from vrwalk.analysis.saved_walk import plate_recording, saved_walking
from vrwalk.analysis.steady import unbroken
from vrwalk.analysis.summary import preferred_curve
from vrwalk.analysis.treadmill import step_strides, with_contacts
from vrwalk.analysis.variability import LengthCurve
from vrwalk.analysis.walking import Span, Walking, phase_numbers
from vrwalk.errors import InputError
from vrwalk.formats.imu.reader import load_imu
from vrwalk.formats.kinds import identify
from vrwalk.formats.recording import load_recording
from vrwalk.formats.side_files import load_channels
from vrwalk.formats.stride_times import load_stride_times
from vrwalk.formats.trial import Trial
from vrwalk.gait.replay import replay
from vrwalk.gait.settings import GaitSettings
from vrwalk.records.reader import WalkRecord, is_walk
from vrwalk.values.recording import Doubt, gaps_s
from vrwalk.values.signals import TIME, Floats

_NO_BELT_SPEED = (
    "The file does not say how fast the belt ran, so speeds and lengths are left out: "
    "give --belt-speed or --belt-file."
)


def read_walking(path: Path, options: AnalysisOptions) -> Walking:
    spans = load_spans(options.phases) if options.phases else ()
    if is_walk(path):
        return _with_channels(_saved_walk(path, spans), options)
    match identify(path):
        case "imu":
            signals = load_imu(path, options.rate_hz)
            return _with_channels(imu_walking(signals, spans), options, signals[0].start_s)
        case "stride-times":
            return _stride_series(path, spans)
        case _:
            return _lab_file(path, options, spans)


def reference_curve(options: AnalysisOptions) -> LengthCurve | None:
    if options.reference is None:
        return None
    # The other options describe the file under analysis, not this one.
    curve = preferred_curve(
        read_walking(options.reference, AnalysisOptions(rate_hz=options.rate_hz))
    )
    if curve is None:
        raise InputError(
            f"{options.reference} has too few strides, or too narrow a range of speeds, to be the "
            "--reference: give a recording of walking both slowly and fast."
        )
    return curve


def _saved_walk(path: Path, spans: tuple[Span, ...]) -> Walking:
    with WalkRecord(path) as record:
        recording = plate_recording(record)
        walking = saved_walking(record, recording, spans)
        walking = replace(walking, notes=(*record.notes, *walking.notes))
        settings = msgspec.convert(record.settings["gait"], GaitSettings)
    if recording is None:
        return walking
    # A record keeps steps but not toe-offs, so those are found again from its forces.
    replayed = replay(replace(recording, markers=None), settings=settings)
    strides = with_contacts(walking.strides, recording, replayed)
    return replace(walking, strides=strides, forces=force_channels(recording, replayed.mass_kg))


def _with_channels(walking: Walking, options: AnalysisOptions, start_s: float = 0.0) -> Walking:
    file, times_s = options.reading.channels, walking.strides["time_s"]
    if not file or not len(times_s):
        return walking
    main = Trial(file, times_s, start_s=start_s)
    channels = load_channels(file, main)
    return replace(walking, channels=channels, notes=(*walking.notes, *main.notes))


def _stride_series(path: Path, spans: tuple[Span, ...]) -> Walking:
    """Taken as it is: whoever made the series has already chosen its strides."""
    periods_s = load_stride_times(path)
    times_s = np.cumsum(periods_s)
    strides = {
        "time_s": times_s,
        "foot": np.full(len(times_s), ""),
        "phase": phase_numbers(times_s, spans),
        "steady": np.ones(len(times_s), dtype=bool),
        "stride_time_s": periods_s,
    }
    doubts = []
    if pauses := int(np.sum(~unbroken(periods_s))):
        reason = (
            f"{pauses} of the strides take over twice the usual time, as a pause or a missed heel "
            "strike would; delete them if they are not walking."
        )
        doubts.append(Doubt(reason, ("stride_time_*", "cadence_*")))
    totals = {"duration_s": float(periods_s.sum())}
    return Walking("stride-times", strides, totals, spans, doubts=tuple(doubts))


def _lab_file(path: Path, options: AnalysisOptions, spans: tuple[Span, ...]) -> Walking:
    recording = load_recording(path, replace(options.reading, rate_hz=options.rate_hz))
    replayed = replay(recording)
    times_s, belt_m_s = recording.forces[:, TIME], recording.belt_speed_m_s
    belt_known = belt_m_s is not None or recording.overground
    if belt_known:
        found = measured_steps(recording, replayed.steps, replayed.mass_kg)
    else:
        doubts = plate_doubts(recording, replayed.steps, replayed.mass_kg)
        found = Measured(replayed.steps, [_NO_BELT_SPEED], doubts)
    strides = step_strides(found.steps, spans, belt_known, found.by_markers)
    strides = with_contacts(strides, recording, replayed)
    gaps = gaps_s(times_s)
    intervals_s = np.diff(times_s)
    intervals_s[np.searchsorted(times_s, gaps[:, 0])] = 0.0
    totals = {"duration_s": float(np.ptp(times_s) - np.diff(gaps).sum())}
    if belt_m_s is not None:
        totals["distance_m"] = float(intervals_s @ (belt_m_s[1:] + belt_m_s[:-1]) / 2)
    return Walking(
        "overground" if recording.overground else "treadmill",
        strides,
        totals,
        spans,
        recording.channels,
        notes=(*recording.notes, *found.notes, *_unrecorded(spans, times_s)),
        doubts=tuple(found.doubts),
        forces=force_channels(recording, replayed.mass_kg),
    )


def _unrecorded(spans: tuple[Span, ...], times_s: Floats) -> list[str]:
    return [
        f"The phase {span.name!r} runs from {span.start_s:g} to {span.end_s:g} s, but the "
        f"recording only from {times_s[0]:g} to {times_s[-1]:g} s."
        for span in spans
        if max(times_s[0] - span.start_s, span.end_s - times_s[-1]) > 1.0
    ]
