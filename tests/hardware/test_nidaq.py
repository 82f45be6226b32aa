"""NI's driver cannot run here, so the card is a fake held to the real package's signatures."""

import time
from contextlib import closing
from unittest.mock import MagicMock, create_autospec

import nidaqmx
import numpy as np
import pytest
from nidaqmx import stream_readers
from nidaqmx.constants import AcquisitionType, TerminalConfiguration
from nidaqmx.task import Timing
from nidaqmx.task.collections import AIChannelCollection

from tests.support.waiting import read_rows, wait_for
from vrwalk.hardware.sensors.nidaq import NidaqSource
from vrwalk.hardware.sensors.settings import NidaqSettings
from vrwalk.presets.loaders import load_rig

pytestmark = pytest.mark.realtime
OFFSETS_V = np.linspace(-0.02, 0.03, 12)
# 700 N on the left plate, 0.4 m in from its outer edge and 1 m from its back.
STANDING_V = np.array([0, 0, 0.7, 700 / 800, 0.4 * 700 / 400, 0] + [0] * 6)


class Card:
    def __init__(self, monkeypatch):
        self.task = MagicMock(spec_set=dir(nidaqmx.Task), number_of_channels=12)
        self.task.__enter__, self.task.__exit__ = lambda task: task, lambda *_: False
        self.task.ai_channels = create_autospec(AIChannelCollection, instance=True)
        self.task.timing = create_autospec(Timing, instance=True, samp_clk_rate=1000.0)
        reader = create_autospec(stream_readers.AnalogMultiChannelReader)
        reader.return_value.read_many_sample.side_effect = self.read
        monkeypatch.setattr(nidaqmx, "Task", lambda: self.task)
        monkeypatch.setattr(stream_readers, "AnalogMultiChannelReader", reader)
        self.script = []

    def read(self, data, count, timeout):
        assert (data.shape, data.dtype, data.flags.c_contiguous) == ((12, count), "float64", True)
        time.sleep(0.002)
        volts = self.script.pop(0) if len(self.script) > 1 else self.script[0]
        if isinstance(volts, Exception):
            raise volts
        data[:] = volts[:, None]


@pytest.fixture
def card(monkeypatch):
    return Card(monkeypatch)


def open_source():
    return closing(NidaqSource(load_rig("bertec-nidaq").forces))


def test_volts_become_forces_and_places_with_the_empty_baseline_taken_off(card):
    card.script = [OFFSETS_V, OFFSETS_V + STANDING_V]
    with open_source() as source:
        rows = read_rows(source, 30)
    assert rows[0, 1:9] == pytest.approx([0, 0, 700, -0.16, 0.1, 0, 0, 0], abs=1e-9)
    assert np.diff(rows[:, 0]) == pytest.approx(0.001)
    clock = card.task.timing.cfg_samp_clk_timing.call_args.kwargs
    assert clock["sample_mode"] is AcquisitionType.CONTINUOUS
    wiring = card.task.ai_channels.add_ai_voltage_chan.call_args.kwargs
    assert wiring["terminal_config"] is TerminalConfiguration.RSE


def test_someone_already_on_the_belt_is_not_taken_for_the_baseline(card):
    card.script = [STANDING_V]
    with open_source() as source:
        assert read_rows(source, 10)[0, 3] == pytest.approx(700)


def test_after_an_overflow_it_starts_again_with_the_same_baseline(card):
    loaded_v = OFFSETS_V + STANDING_V
    card.script = [OFFSETS_V, loaded_v, nidaqmx.DaqError("overwritten", -200279), loaded_v]
    with open_source() as source:
        rows = read_rows(source, 30)
    assert card.task.start.call_count == 2
    assert rows[:, 3] == pytest.approx(700)
    assert (np.diff(rows[:, 0]) > 0).all()


def test_too_few_inputs_are_explained(card):
    card.task.number_of_channels = 6
    with open_source() as source:
        wait_for(lambda: "they are 6 and the rig file has 12" in str(source.fault))


def test_twelve_inputs_are_never_read_against_each_other_unasked(card):
    card.script = [OFFSETS_V]
    with closing(NidaqSource(NidaqSettings())) as source:
        read_rows(source, 10)
    wiring = card.task.ai_channels.add_ai_voltage_chan.call_args.kwargs
    assert wiring["terminal_config"] is TerminalConfiguration.RSE
    as_the_card_chooses = [TerminalConfiguration.DIFF] * 8 + [TerminalConfiguration.RSE] * 4
    card.task.ai_channels.__iter__.return_value = [
        MagicMock(ai_term_cfg=each) for each in as_the_card_chooses
    ]
    with closing(NidaqSource(NidaqSettings(terminals="default"))) as source:
        wait_for(lambda: "against the others" in str(source.fault))
