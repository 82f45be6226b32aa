from contextlib import nullcontext
from unittest.mock import create_autospec

from vrwalk.hardware.outlet import Outlet
from vrwalk.runtime import live_walk
from vrwalk.runtime.live_walk import LiveOptions, LiveWalk
from vrwalk.runtime.plan import WalkOptions, plan_walk


def test_the_supervisor_feeds_the_outlet_and_tells_what_it_cannot_hold_off(tmp_path, monkeypatch):
    outlet = create_autospec(Outlet, instance=True)
    monkeypatch.setattr(live_walk, "Outlet", lambda _: outlet)
    monkeypatch.setattr(live_walk, "stay_awake", lambda: nullcontext(["It may sleep."]))
    (rig := tmp_path / "rig.toml").write_text('belt.driver = "keyboard"\n[lsl_outlet]\n', "ascii")
    plan = plan_walk(WalkOptions(rig=str(rig), street="corridor", duration_s=0.1))
    LiveWalk(plan, tmp_path / "walk", LiveOptions(start=True)).run()
    events = [call.args[0] for call in outlet.announce.call_args_list]
    assert "It may sleep." in [event.detail for event in events if event.kind == "notice"]
    assert [event.kind for event in events].count("started") == 1
    published = [call.args for call in outlet.publish.call_args_list]
    assert published
    assert all(status.time_s <= now_s for status, _, now_s in published)
    outlet.close.assert_called_once()
