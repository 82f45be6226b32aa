"""Against the real pylsl. No other test may use it, since it reads its settings only once."""

import json
import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import numpy as np
import pylsl
import pytest

from tests.support.ideal_walk import protocol_of
from tests.support.waiting import read_rows, wait_for
from vrwalk.hardware.inlet import Inlet
from vrwalk.hardware.outlet import Outlet
from vrwalk.hardware.rig import InletSettings, OutletSettings
from vrwalk.hardware.sensors.lsl import LslSource
from vrwalk.hardware.sensors.settings import LslSettings
from vrwalk.runtime.live_walk import LiveOptions, LiveWalk
from vrwalk.runtime.plan import WalkOptions, plan_walk
from vrwalk.values.event import Event
from vrwalk.values.status import Mode, Status
from vrwalk.values.walker import Step

pytestmark = pytest.mark.realtime
SESSION = f"vrwalk-test-{os.getpid()}"
LOOPBACK_ONLY = f"""
[ports]
IPv6 = disable
[multicast]
ResolveScope = machine
ListenAddress = 127.0.0.1
MachineAddresses = {{127.0.0.1}}
Interfaces = {{127.0.0.1}}
[lab]
KnownPeers = {{127.0.0.1}}
SessionID = {SESSION}
"""


@pytest.fixture(scope="module", autouse=True)
def confined(tmp_path_factory):
    """LSL falls back on multicast without a word, so we look for proof that our settings took."""
    log = tmp_path_factory.mktemp("lsl") / "lsl.log"
    pylsl.set_config_content(f"{LOOPBACK_ONLY}[log]\nfile = {log}\n")
    info = pylsl.StreamInfo("probe", source_id="probe")  # reads the settings; opens no socket
    assert log.exists(), "LSL is not confined to loopback"
    assert pylsl.StreamOutlet(info).get_info().session_id() == SESSION


def sender(name, channels):
    return pylsl.StreamOutlet(pylsl.StreamInfo(name, "Force", channels, 1000, "float32", name))


def test_forces_arrive_on_the_senders_clock_and_a_dead_sender_is_reported():
    outlet = sender("Lab's plates", 10)
    with closing(LslSource(LslSettings(stream="Lab's plates", length_unit="mm"))) as source:
        assert outlet.wait_for_consumers(15)
        outlet.push_chunk([[1, 2, 700, 100, 250, 0, 0, 0, np.nan, np.nan]] * 10, 50.0)
        rows = read_rows(source, 10)
        del outlet
        assert "cannot be read" in wait_for(lambda: source.fault)
    assert rows[:, 0] == pytest.approx(np.linspace(49.991, 50, 10))
    assert rows[-1, 1:6] == pytest.approx([1, 2, 700, 0.1, 0.25])


def test_a_stream_with_other_channels_is_refused():
    outlet = sender("twelve", 12)
    with closing(LslSource(LslSettings(stream="twelve"))) as source:
        wait_for(lambda: "12 channels and the rig file 10" in str(source.fault))
        assert not outlet.have_consumers()


def test_the_outlet_stamps_steps_and_events_with_when_they_happened(monkeypatch):
    with closing(Outlet(OutletSettings("walk"))) as outlet:
        inlets = {}
        for part in ("speed", "steps", "events"):
            (info,) = pylsl.resolve_byprop("name", f"walk-{part}", timeout=15)
            inlets[part] = pylsl.StreamInlet(info, recover=False)
            inlets[part].open_stream(15)
        monkeypatch.setattr(pylsl, "local_clock", lambda: 500.0)
        step = Step(9.75, "right", 0.5, 0.6, 1.2, 0.1, False)
        outlet.publish(Status(10.0, Mode.RUNNING, 1.1, 5.0), [step], 10.125)
        outlet.announce(Event(9.5, "purchase", "大根"), 10.125)
        speed, steps, events = (inlet.pull_sample(15) for inlet in inlets.values())
        labels = inlets["steps"].info(15).get_channel_labels()
    assert speed[0][:3] == [10.0, 1.1, 5.0]
    assert dict(zip(labels, steps[0], strict=True))["step_length_m"] == 0.6
    assert json.loads(events[0][0]) == {"time_s": 9.5, "kind": "purchase", "detail": "大根"}
    assert (speed[1], steps[1], events[1]) == (499.875, 499.625, 499.375)


def test_markers_from_a_stream_are_recorded_with_their_own_time_and_end_a_phase(tmp_path):
    rig = tmp_path / "rig.toml"
    rig.write_text('belt.driver = "keyboard"\nlsl_inlet.stream = "cues"\n', "ascii")
    protocol = protocol_of({"mode": "rest", "duration_s": 50, "until_marker": "終わり"})
    plan = plan_walk(WalkOptions(str(rig), protocol, "corridor"))
    walk = LiveWalk(plan, tmp_path / "walk", LiveOptions(start=True))

    def told(words):
        return [event for event in list(walk.recent_events) if words in event.detail]

    with ThreadPoolExecutor(1) as thread:
        running = thread.submit(walk.run)
        try:
            wait_for(lambda: told("No markers come"))
            outlet = pylsl.StreamOutlet(pylsl.StreamInfo("cues", "Markers", 1, 0, "string", "cues"))
            wait_for(lambda: told("are being taken"))
            now_s = pylsl.local_clock()
            for name, ago_s in (("early", 0.75), ("終わり", 0.0)):
                outlet.push_sample([name], now_s - ago_s)
            assert running.result(30).results.phases[0].completed
        finally:
            walk.end()
    assert told("終わり")[0].time_s - told("early")[0].time_s == pytest.approx(0.75, abs=0.1)


def test_numbers_are_markers_too_but_a_signal_is_not():
    signal = sender("signal", 1)
    codes = pylsl.StreamOutlet(pylsl.StreamInfo("codes", "Markers", 1, 0, "float32", "codes"))
    with (
        closing(Inlet(InletSettings("signal"))) as wrong,
        closing(Inlet(InletSettings("codes"))) as right,
    ):
        wait_for(lambda: "are being taken" in "".join(right.take_notices()))
        codes.push_sample([12])
        assert wait_for(right.take_marks)[0].name == "12"
        wait_for(lambda: "not a marker stream" in "".join(wrong.take_notices()))
        assert not signal.have_consumers()
