import numpy as np

from tests.support.bench import Bench
from vrwalk.presets.loaders import load_protocol, load_street
from vrwalk.session import notices
from vrwalk.session.session import Session
from vrwalk.values.person import Person


def test_footfalls_are_told_soon_enough_to_be_heard_as_ones_own():
    bench = Bench().walking().run(4)
    strikes_s = np.array([strike.time_s for strike in bench.treadmill.truth.heel_strikes])
    delays_s = [told_s - strikes_s[strikes_s < told_s][-1] for told_s in bench.footfalls_s]
    assert len(delays_s) > 14
    assert np.median(delays_s) < 0.12


def test_a_walker_who_outruns_their_limit_is_asked_to_ease_off():
    bench = Bench(yielding=False, person=Person(max_speed_m_s=0.85)).run(6).start()
    session = Session(
        load_protocol("six-minute-walk"),
        {name: load_street(name) for name in ("market", "track", "corridor")},
        {},
        Person(),
        default_street="corridor",
        seed=0,
    )
    shown = []
    while bench.now_s < 20 and not bench.status.near_front:
        session.advance(bench.run(0.01).status, [])
        shown.append(session.view().notice)
    assert shown.index(notices.EASE_OFF) == len(shown) - 1
    assert not bench.treadmill.truth.left_belt
