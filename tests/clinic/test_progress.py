import msgspec
import pytest

from tests.support.clinic import entry
from tests.support.ideal_walk import IdealWalk
from vrwalk.clinic.progression import dosed, is_a_test, suggest
from vrwalk.clinic.setup import Setup
from vrwalk.clinic.trends import overview, trends
from vrwalk.presets.loaders import load_protocol
from vrwalk.presets.lookup import PROTOCOLS
from vrwalk.session.protocol import Protocol

WHO = "0" * 12


def after_two_walks(protocol="rehab", last=None, limit_m_s=1.8, figures=None, **dose):
    setup = Setup(protocol=protocol, **dose)
    usual = {"setup": setup, "figures": {"highest_exertion": 3} | (figures or {})}
    last = usual | (last or {})
    last["figures"] = usual["figures"] | last["figures"]
    walks = [entry(WHO, 2, **last), entry(WHO, 1, **usual)]
    return suggest(walks, load_protocol(protocol), setup, limit_m_s)


def test_only_walks_of_one_series_are_compared():
    walks = [
        entry(WHO, 4, 1.3, series="other"),
        entry(WHO, 3, 0.81),
        entry(WHO, 2, None),
        entry(WHO, 1, 0.80),
    ]
    other, usual = trends(walks)
    assert (other.walks, other.change) == (walks[:1], None)
    assert usual.walks == walks[:0:-1]
    assert (usual.change.change_m_s, usual.change.size) == (0.01, "none")


def test_walks_that_were_filed_by_street_are_compared_together():
    streets = {"temple": 0.9, "festival": 0.8, "market": 0.7}
    walks = [
        entry(WHO, -day, speed_m_s, series=street, setup=Setup(street=street))
        for day, (street, speed_m_s) in enumerate(streets.items())
    ]
    (trend,) = trends(walks)
    assert trend.change.change_m_s == 0.2


def test_the_overview_counts_all_real_walking_by_the_day():
    walks = [
        entry(WHO, 7, 0.5, series="other"),
        entry(WHO, 3, 1.0, simulated=True),
        entry(WHO, 0.1, 0.25),
        entry(WHO, 0, 0.25),
    ]
    whole = overview(walks)
    assert (whole.visits, whole.walks, whole.duration_s, whole.distance_m) == (2, 3, 3600, 1000)
    assert [day.distance_m for day in whole.days] == [500, 500]


@pytest.mark.parametrize(
    ("latest_m_s", "size"),
    [
        (0.72, "none"),
        (0.73, "minimal"),
        (0.77, "minimal"),
        (0.78, "substantial"),
        (0.67, "minimal"),
        (0.62, "substantial"),
    ],
)
def test_a_change_is_set_against_the_meaningful_ones(latest_m_s, size):
    assert trends([entry(WHO, 2, latest_m_s), entry(WHO, 1, 0.70)])[0].change.size == size


def test_two_good_walks_earn_a_tenth_more_time():
    suggestion = after_two_walks(figures={"highest_exertion": 5, "highest_sickness": 2})
    assert suggestion.setup == Setup(protocol="rehab", extra_time_s=120)


@pytest.mark.parametrize(
    ("last", "why"),
    [
        ({"figures": {"protective_stops": 1}}, "protective stop"),
        ({"figures": {"highest_exertion": 6}}, "hard"),
        ({"figures": {"highest_sickness": 3}}, "sickness"),
        ({"figures": {"duration_s": 44 * 60}}, "45 minutes"),
        ({"figures": {"highest_exertion": None}}, "has been rated"),
        ({"figures": {"duration_s": 4 * 60}}, "5 minutes or more"),
        ({"simulated": True}, "simulated"),
        ({"ending": "ended-early"}, "not completed"),
        ({"series": "another"}, "after two walks"),
        ({"setup": Setup(protocol="rehab", extra_time_s=60)}, "after two walks"),
    ],
)
def test_nothing_more_is_suggested_after_a_walk_that_gives_cause(last, why):
    suggestion = after_two_walks(last=last)
    assert (suggestion.kind, suggestion.setup) == ("hold", None)
    assert why in suggestion.why.en


def test_a_measurement_is_never_made_harder():
    assert after_two_walks("six-minute-walk").kind == "hold"
    protocol = load_protocol("dual-task")
    assert dosed(protocol, Setup(extra_time_s=300, extra_speed_m_s=0.2)) == protocol


def test_a_speed_limit_that_holds_them_back_is_raised_but_never_past_their_own():
    assert after_two_walks(max_speed_m_s=0.85).setup.max_speed_m_s == 0.9
    assert after_two_walks(max_speed_m_s=0.85, limit_m_s=0.87).setup.max_speed_m_s == 0.87
    assert after_two_walks(max_speed_m_s=0.85, limit_m_s=0.85).kind == "duration"
    assert after_two_walks(max_speed_m_s=1.2).kind == "duration"


def test_set_speeds_rise_only_after_the_time_has():
    assert after_two_walks("target-speed").kind == "duration"
    assert after_two_walks("target-speed", extra_time_s=120).setup.extra_speed_m_s == 0.05
    assert after_two_walks("target-speed", extra_time_s=120, limit_m_s=0.9).kind == "duration"


@pytest.mark.parametrize("name", ["stroll", "intervals"])
def test_extra_time_is_really_walked(name):
    plain = load_protocol(name)
    longer = dosed(plain, Setup(extra_time_s=120))
    durations_s = [IdealWalk(p, behaviour=False).finish().duration_s for p in (plain, longer)]
    assert durations_s[1] - durations_s[0] == pytest.approx(120, abs=1)
    assert [p for p in longer.phases if p.belt_leads] == [p for p in plain.phases if p.belt_leads]


@pytest.mark.parametrize("name", PROTOCOLS.names())
def test_every_protocol_stays_valid_at_the_largest_dose(name):
    plain = load_protocol(name)
    harder = dosed(plain, Setup(extra_time_s=2700, extra_speed_m_s=0.5))
    assert msgspec.convert(msgspec.to_builtins(harder), Protocol) == harder
    assert (harder == plain) == is_a_test(plain)
