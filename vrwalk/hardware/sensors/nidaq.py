"""Forces from a treadmill's analog outputs, through an NI-DAQmx card."""

from typing import Any

import numpy as np

from vrwalk.hardware.extras import import_extra
from vrwalk.hardware.sensors.conversion import ForceConversion
from vrwalk.hardware.sensors.settings import FORCE_CHANNELS, MOMENT_CHANNELS, NidaqSettings
from vrwalk.hardware.sensors.source import SILENT_LINK_S, ThreadedSource
from vrwalk.values.signals import Floats, Samples

_BLOCK_S = 0.01
_BUFFER_S = 2.0
_BASELINE_S = 0.5
_EMPTY_N = 150.0
_STEADY_N = 20.0


class NidaqSource(ThreadedSource):
    def __init__(self, settings: NidaqSettings) -> None:
        self._daq = import_extra("nidaqmx")
        self._constants = import_extra("nidaqmx.constants")
        self._readers = import_extra("nidaqmx.stream_readers")
        self._settings = settings
        self._convert = ForceConversion(settings)
        per_volt = (*settings.newtons_per_volt, *settings.newton_metres_per_volt)
        by_channel = dict(zip((*FORCE_CHANNELS, *MOMENT_CHANNELS), per_volt, strict=True))
        channels = [name.rpartition("_")[2] for name in settings.layout()]
        self._scales = np.array([by_channel.get(name, 0.0) for name in channels])
        self._scales /= settings.amplifier_gain
        self._is_force = np.isin(channels, FORCE_CHANNELS)
        self._baseline: Floats | None = None
        self._time_s = 0.0
        super().__init__(f"The NI card's inputs {settings.inputs}")

    def _stream(self) -> None:
        with self._daq.Task() as task:
            reader = self._start(task)
            # The card takes the nearest rate that its clock can make.
            rate_hz = float(task.timing.samp_clk_rate)
            if self._baseline is None:
                self._baseline = self._find_baseline(self._read(reader, _BASELINE_S * rate_hz))
            while not self._closing.is_set():
                loads = self._read(reader, _BLOCK_S * rate_hz) - self._baseline
                times_s = self._time_s + np.arange(1, len(loads) + 1) / rate_hz
                self._time_s = float(times_s[-1])
                self._deliver(Samples(self._convert(times_s, loads)))

    def _start(self, task: Any) -> Any:
        settings = self._settings
        task.ai_channels.add_ai_voltage_chan(
            settings.inputs,
            terminal_config=self._constants.TerminalConfiguration[settings.terminals.upper()],
            min_val=-settings.range_v,
            max_val=settings.range_v,
        )
        if task.number_of_channels != len(self._scales):
            raise ValueError(
                f"they are {task.number_of_channels} and the rig file has {len(self._scales)} "
                "channels; list them all in channels"
            )
        if settings.terminals == "default" and len({c.ai_term_cfg for c in task.ai_channels}) > 1:
            raise ValueError(
                "by default the card reads some of them against the others; set terminals to "
                "rse or nrse"
            )
        task.timing.cfg_samp_clk_timing(
            settings.rate_hz,
            sample_mode=self._constants.AcquisitionType.CONTINUOUS,
            samps_per_chan=round(_BUFFER_S * settings.rate_hz),
        )
        task.start()
        return self._readers.AnalogMultiChannelReader(task.in_stream)

    def _read(self, reader: Any, count: float) -> Floats:
        volts = np.empty((len(self._scales), max(round(count), 1)))
        reader.read_many_sample(volts, volts.shape[1], SILENT_LINK_S)
        loads: Floats = volts.T * self._scales
        return loads

    def _find_baseline(self, loads: Floats) -> Floats:
        """Zero if someone is on the belt already.

        Later zeroing mends forces only, and an offset in a moment would misplace every foot.
        """
        forces = loads[:, self._is_force]
        light = np.abs(forces.mean(axis=0)).max() < _EMPTY_N
        empty = light and forces.std(axis=0).max() < _STEADY_N
        baseline: Floats = loads.mean(axis=0) if empty else np.zeros(len(self._scales))
        return baseline
