"""Reads whatever can be analysed."""

from dataclasses import replace
from pathlib import Path

import msgspec
import numpy as np

from vrwalk.analysis.contacts import with_contacts
from vrwalk.analysis.imu.feet import imu_walking
from vrwalk.analysis.options import AnalysisOptions
from vrwalk.analysis.phases_file import load_spans
from vrwalk.analysis.saved_walk import saved_walking
from vrwalk.analysis.summary import preferred_curve
from vrwalk.analysis.treadmill import step_strides
from vrwalk.analysis.variability import LengthCurve
from vrwalk.analysis.walking import Span, Walking, phase_numbers
from vrwalk.errors import InputError
from vrwalk.formats.imu import load_imu
from vrwalk.formats.kinds import identify
from vrwalk.formats.recording import load_recording, read_trial
from vrwalk.formats.stride_times import load_stride_times
from vrwalk.gait.replay import replay
from vrwalk.gait.settings import GaitSettings
from vrwalk.records.reader import WalkRecord, is_walk
from vrwalk.values.signals import TIME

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
            return _with_channels(imu_walking(load_imu(path, options.rate_hz), spans), options)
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
        walking = saved_walking(record, spans)
        walking = replace(walking, notes=(*record.notes, *walking.notes))
        if not any(event.kind == "weighed" for event in record.events()):
            return walking  # a rig without plates, or nobody got on
        recording = record.recording()
        settings = msgspec.convert(record.settings["gait"], GaitSettings)
    # A record keeps steps but not toe-offs, so those are found again from its forces.
    recording = replace(recording, single_plate=settings.single_plate, markers=None)
    replayed = replay(recording, settings=settings)
    return replace(walking, strides=with_contacts(walking.strides, recording, replayed))


def _with_channels(walking: Walking, options: AnalysisOptions) -> Walking:
    file = options.reading.channels
    return replace(walking, channels=read_trial(file).channels) if file else walking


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
    return Walking("stride-times", strides, {"duration_s": float(periods_s.sum())}, spans)


def _lab_file(path: Path, options: AnalysisOptions, spans: tuple[Span, ...]) -> Walking:
    recording = load_recording(path, options.reading)
    replayed = replay(recording)
    times_s, belt_m_s = recording.forces[:, TIME], recording.belt_speed_m_s
    belt_known = belt_m_s is not None or recording.overground
    strides = with_contacts(step_strides(replayed.steps, spans, belt_known), recording, replayed)
    totals = {"duration_s": float(np.ptp(times_s))}
    if belt_m_s is not None:
        totals["distance_m"] = float(np.trapezoid(belt_m_s, times_s))
    return Walking(
        "overground" if recording.overground else "treadmill",
        strides,
        totals,
        spans,
        recording.channels,
        notes=(*recording.notes, *(() if belt_known else (_NO_BELT_SPEED,))),
    )
