"""From one visit's record to the next visit's greeting and map."""

import msgspec
import pytest

from tests.support.clinic import entry
from tests.support.ideal_walk import IdealWalk
from vrwalk.clinic.clinic import Clinic
from vrwalk.clinic.folder import lock_folder
from vrwalk.clinic.library import PresetLibrary
from vrwalk.clinic.people import Profile
from vrwalk.clinic.setup import Setup
from vrwalk.clinic.trends import history
from vrwalk.console.planning import plan_for
from vrwalk.presets.loaders import load_protocol
from vrwalk.records.reader import WalkRecord
from vrwalk.runtime.plan import WalkOptions, plan_walk
from vrwalk.runtime.simulated_walk import SimulatedWalk
from vrwalk.values.belt import MOVING_M_S
from vrwalk.values.history import Bought, History


def test_the_next_visit_knows_what_was_bought_and_how_far_they_have_come(tmp_path):
    errands = load_protocol("errands")
    results = IdealWalk(errands).finish()
    with lock_folder(tmp_path) as folder:
        clinic = Clinic(folder)
        member = clinic.people.add(Profile(code="A"))
        first = entry(member.id, figures={"distance_m": 450.0}, simulated=True)
        clinic.walks.add(first)
        clinic.walks.update(first, results)
        earlier = clinic.walks.newest(member.id)
        plan = plan_for(member, Setup(), PresetLibrary(folder), folder, earlier).plan

    again = IdealWalk(errands, history=plan.options.history)
    again.finish()
    views = [view for view, _ in again.history]
    said = " ".join(v.shopping.message.ja for v in views if v.shopping and v.shopping.message)
    basket = results.phases[0].shopping.basket
    assert [f"この前の{line.good.name.ja}" in said for line in basket] == [True] * 3
    assert again.view.journey.now_m == pytest.approx(450 + again.distance_m, abs=0.5)
    assert again.view.journey.news.en == "You reached the cherry hill!"
    assert not any(view.journey for view in views if view.belt_speed_m_s >= MOVING_M_S)


def test_practice_is_remembered_apart_and_old_purchases_are_forgotten():
    walks = [entry("0" * 12, -day, bought=(Bought("tea", str(day)),)) for day in range(15)]
    walks += [entry("0" * 12, simulated=True), entry("0" * 12, speed_m_s=0.0)]
    real = history(walks, simulated=False)
    assert (real.walks, real.distance_m) == (15, 12_000)
    assert [good.product for good in real.bought] == [str(day) for day in range(12)]
    assert history(walks, simulated=True) == History(1, 800.0)


def test_the_history_is_saved_with_the_walk(tmp_path):
    known = History(4, 1234.0, (Bought("tofu", "豆腐"),))
    plan = plan_walk(WalkOptions(history=known), always_simulated=True)
    SimulatedWalk(plan, tmp_path / "walk", attended=True).supervisor.close(tmp_path / "walk")
    with WalkRecord(tmp_path / "walk") as record:
        assert msgspec.convert(record.settings["history"], History) == known
