"""The pages that need no walk in real time, in Chromium."""

import pytest
from playwright.sync_api import expect

from tests.support.browser import (
    LAPTOP,
    SMALL_LAPTOP,
    TABLET,
    accessibility_faults,
    english_on,
    page_at,
)
from tests.support.clinic import add_recorded_walk, entry
from tests.support.console import served
from tests.support.ideal_walk import protocol_of
from tests.support.stepped_walk import stepped_walk
from vrwalk.clinic.people import Profile
from vrwalk.clinic.setup import Setup
from vrwalk.console.live.attended_walk import AttendedWalk
from vrwalk.console.server import TabletOptions
from vrwalk.session.actions import Marker

MARKUP = "髙﨑 <b>" + "長" * 60


@pytest.fixture
def walker(console):
    clinic = console[0].clinic
    member = clinic.people.add(Profile(code="=1+1", name=MARKUP, notes="<b>knee</b>"))
    clinic.people.add(Profile(code="B-2", name="タナカ", archived=True))
    clinic.setups.remember(member.id, Setup(protocol="rehab"))
    for day in range(1, 13):
        figures = {"step_length_ratio": 1.1, "doubtful": ["step_length_ratio"] * (day == 12)}
        figures["highest_exertion"] = 3
        clinic.walks.add(entry(member.id, 3 * day, 0.6 + day / 100, figures))
    return member


def visit(page, path, shows):
    page.evaluate(
        "path => { document.querySelector('main').replaceChildren(); location.hash = path; }", path
    )
    expect(page.locator(shows).first).to_be_visible()


@pytest.mark.parametrize(("language", "size"), [("en", LAPTOP), ("ja", TABLET)], ids=["en", "ja"])
def test_every_page_meets_wcag_aa_and_shows_markup_as_text(
    browser, console, walker, language, size
):
    services, client = console
    walk = add_recorded_walk(services.clinic, walker, "dual-task", series="other")
    person = f"/people/{walker.id}"
    pages = {
        person: ".trend circle",
        f"{person}/edit": "form",
        f"{person}/setup": "form",
        f"/walks/{walk.id}": ".figures",
        "/protocols": ".list",
        "/protocols/new": ".phase",
        "/room": "form",
        "/settings": ".facts",
        "/walks/nonesuch": ".empty",
        "/": ".people",
    }
    with page_at(browser, str(client.base_url), language, size) as page:
        expect(page.locator("html")).to_have_attribute("lang", language)
        expect(page.get_by_text(MARKUP)).to_be_visible()
        for path, shows in pages.items():
            visit(page, path, shows)
            page.evaluate(
                "document.querySelectorAll('details').forEach((fold) => (fold.open = true))"
            )
            assert accessibility_faults(page) == [], path
            assert language == "en" or english_on(page) <= {"knee"}, path
            assert page.locator("main b").count() == 0
            assert "髙﨑" not in page.title()


def test_a_form_works_by_keyboard_and_says_what_is_wrong_where(browser, console, walker):
    with page_at(browser, f"{console[1].base_url}#/people/new") as page:
        code, height = (
            page.get_by_label("Code (required)"),
            page.get_by_label("Height (cm)", exact=True),
        )
        expect(code).to_be_visible()
        for key in ("Tab", "Tab", "Enter"):
            page.keyboard.press(key)
        expect(code).to_have_accessible_description(
            "Walk records hold only the code. This is needed."
        )
        page.keyboard.type("b-2")
        height.fill("1.52")
        page.keyboard.press("Enter")
        expect(page.get_by_text("Enter a number from 100 to 230.")).to_be_visible()
        height.fill("152")
        page.keyboard.press("Enter")
        expect(page.get_by_text("Someone else, perhaps in the archive")).to_be_visible()
        expect(code).to_be_focused()
        page.keyboard.type("x")
        page.keyboard.press("Enter")
        expect(page.get_by_text("No walks yet")).to_be_visible()
    assert [m.height_m for m in console[0].clinic.people.all() if m.height_m] == [1.52]


def test_people_are_found_stepped_up_and_erased(browser, console, walker):
    services, client = console
    with page_at(browser, str(client.base_url)) as page:
        page.get_by_role("searchbox").fill("たなか")
        expect(page.get_by_text("Nobody matches")).to_be_visible()
        page.get_by_role("radio", name="Archived").check()
        expect(page.get_by_role("link", name="タナカ")).to_be_visible()

        visit(page, f"/people/{walker.id}", ".trend")
        expect(page.get_by_text("Substantial gain")).to_be_visible()
        page.get_by_role("radio", name="Symmetry").check()
        expect(page.locator(".figures dd")).to_contain_text(["1.10left", "1.10?left", "0.00?"])
        page.locator("tbody a").first.click()
        expect(page.locator(".figure", has_text="In doubt")).to_contain_text("Symmetry1.10?")
        page.go_back()
        page.get_by_role("button", name="Show earlier walks").click()
        expect(page.locator("tbody tr")).to_have_count(12)
        page.get_by_role("button", name="Accept").click()
        expect(page.get_by_text("+2 min")).to_be_visible()

        page.get_by_role("link", name="Edit details").click()
        page.get_by_text("Erase for good…").click()
        page.get_by_label("To confirm").fill("=1+1")
        page.get_by_role("button", name="Erase", exact=True).click()
        expect(page.get_by_text("This list is empty")).to_be_visible()
    assert services.clinic.walks.newest() == []


def test_phases_are_edited_in_a_form_and_saved_as_ones_own(browser, console):
    services, client = console
    with page_at(browser, f"{client.base_url}#/protocols/rehab/copy") as page:
        page.get_by_label("Protocol name").fill(MARKUP)
        page.get_by_role("button", name="Add walking").click()
        added = page.locator(".phase").last
        added.get_by_label("Shopping").select_option(label="Errands from a list")
        added.get_by_label("Belt", exact=True).select_option(label="Fixed speed")
        added.get_by_label("Speed (m/s)").fill("0.5")
        added.get_by_label("Time (min)").fill("1.5")
        added.get_by_label("Stepping").select_option(label="Puddles")
        expect(added.get_by_text("plates cannot see how high")).to_be_visible()
        added.get_by_label("Highest level").fill("6")
        page.get_by_role("button", name="Move up: 10").click()
        page.get_by_role("button", name="Remove: 3").click()
        page.get_by_role("button", name="Save").click()
        expect(page.get_by_text(MARKUP)).to_be_visible()
    (key,) = (key for key in services.library.protocols.sources() if key.startswith("own-"))
    phases, original = (
        list(services.library.protocol(key).phases),
        services.library.protocol("rehab"),
    )
    fixed = phases.pop(-2)
    assert (fixed.mode, fixed.speed_m_s, fixed.duration_s) == ("fixed", 0.5, 90)
    assert fixed.errands.level == "list"
    assert (fixed.stepping.task, fixed.stepping.max_level) == ("puddles", 6)
    assert phases == [*original.phases[:2], *original.phases[3:]]


def test_a_copy_of_each_built_in_protocol_saves_unchanged(browser, console):
    services, client = console
    library = services.library
    with page_at(browser, str(client.base_url)) as page:
        expect(page.get_by_text("Add your first person")).to_be_visible()
        for name in list(library.protocols.sources()):
            visit(page, f"/protocols/{name}/copy", ".phase")
            with page.expect_response("**/api/protocols") as saved:
                page.get_by_label("Protocol name").press("Enter")
            assert (
                library.protocol(saved.value.json()["key"]).phases == library.protocol(name).phases
            )
            expect(page.get_by_role("heading", name="Your own")).to_be_visible()


def is_clear_of_the_dock(part):
    box = part.bounding_box()
    return 0 < box["y"] + box["height"] <= part.page.locator("#dock").bounding_box()["y"]


COUNT_BEEPS = """() => {
  window.beeps = 0;
  OscillatorNode.prototype.start = () => (window.beeps += 1);
  OscillatorNode.prototype.stop = () => {};
}"""


def test_a_fixed_start_is_confirmed_on_the_page_and_a_fall_sounds(browser, console, tmp_path):
    services, client = console
    fixed = {"mode": "fixed", "speed_m_s": 0.5, "duration_s": 60}
    protocol = protocol_of({"mode": "rest", "duration_s": 11}, fixed)
    address = f"{client.base_url}#key={services.access.key}"
    with stepped_walk(tmp_path / "walk", "bertec-zmq", protocol=protocol) as walk:
        services.walk_manager.attended = AttendedWalk(walk)
        walk.until(lambda state: state.status.awaits_confirmation)
        walk.until(lambda state: not state.status.readiness.obstacle)
        assert client.live()["awaits_confirmation"]
        assert client.post("/api/live/start").status_code == 401
        with page_at(browser, address, "ja", SMALL_LAPTOP) as page:
            page.evaluate(COUNT_BEEPS)
            page.get_by_role("link", name="歩行画面へ").click()
            expect(page.locator(".banner")).to_contain_text("0.50 m/s で動かしてよいですか")
            page.get_by_role("button", name="ベルトを動かす").click()
            walk.take_request()
            walk.until(lambda state: state.status.belt_speed_m_s > 0.2)
            expect(page.locator(".banner")).to_have_count(0)
            assert page.evaluate("beeps") == 0
            highest_rating = page.get_by_role("button", name="10", exact=True)
            assert is_clear_of_the_dock(highest_rating)

            walk.treadmill.inject("fall")
            walk.go_on(5)
            expect(page.locator(".banner")).to_contain_text("転倒のおそれがあります")
            expect(page.get_by_role("button", name="再開")).to_be_disabled()
            assert page.evaluate("beeps") == 10
            assert is_clear_of_the_dock(highest_rating)
            assert english_on(page) == {"test", "phase"}  # the names that this test gave


def test_the_page_names_the_phase_that_a_marker_waits_to_begin(browser, console, tmp_path):
    services, client = console
    rest = {"mode": "rest", "duration_s": 60, "until_marker": "go"}
    protocol = protocol_of(rest, {"name": "Brisk", "mode": "self-paced", "duration_s": 60})
    with stepped_walk(tmp_path / "walk", protocol=protocol) as walk:
        services.walk_manager.attended = AttendedWalk(walk)
        walk.until(lambda state: state.progress.phase_s > 0)
        walk.act(Marker("go"))
        walk.until(lambda state: state.status.awaits_confirmation)
        with page_at(browser, f"{client.base_url}#/live", "en", SMALL_LAPTOP) as page:
            expect(page.locator(".banner")).to_contain_text("A marker came: next is “Brisk”")


def test_the_live_page_scores_a_stepping_task(browser, console, tmp_path):
    services, client = console
    with stepped_walk(tmp_path / "walk", protocol="stepping-stones") as walk:
        services.walk_manager.attended = AttendedWalk(walk)
        walk.until(lambda state: (score := state.progress.stepping) and score.challenges == 2)
        with page_at(browser, f"{client.base_url}#/live", "ja", SMALL_LAPTOP) as page:
            score = page.locator(".stepping-score")
            expect(score).to_contain_text("成功 100% (2/2) · レベル 1.2 · 位置のずれ")
            assert is_clear_of_the_dock(page.get_by_role("button", name="10", exact=True))
            assert english_on(page) == set()


def test_a_tablet_is_paired_by_typing_the_code(browser, tmp_path):
    with (
        served(tmp_path, TabletOptions("127.0.0.1")) as (services, client),
        page_at(browser, f"{client.base_url}#key={services.access.key}") as computer,
        page_at(browser, services.tablet_address, size=TABLET) as tablet,
    ):
        computer.get_by_role("link", name="Settings").click()
        computer.get_by_role("button", name="Show a pairing code").click()
        tablet.get_by_label("Pairing code").fill(computer.locator(".pairing strong").inner_text())
        tablet.get_by_role("button", name="Pair", exact=True).click()
        expect(tablet.get_by_text("Add your first person")).to_be_visible()


def test_a_speed_in_km_h_that_is_typed_for_m_s_is_questioned(browser, console):
    with page_at(browser, f"{console[1].base_url}#/people/new") as page:
        page.get_by_label("Code (required)").fill("1")
        expect(page.get_by_label("Top speed (m/s)")).to_have_value("0.8")
        page.get_by_label("Top speed").fill("2.5")
        page.keyboard.press("Enter")
        expect(page.get_by_text("Correct it, or confirm it below.")).to_be_visible()
        expect(page.get_by_text("9.0 km/h (2.5 m/s) is very fast")).to_be_visible()
        assert console[0].clinic.people.all() == []
        page.get_by_label("This speed is meant").check()
        page.get_by_role("button", name="Save").click()
        expect(page.get_by_text("No walks yet")).to_be_visible()
