"""Whole visits in Chromium, against the real command."""

import time

import pytest
from playwright.sync_api import expect

from tests.support.browser import TABLET, accessibility_faults, page_at, press, press_twice
from tests.support.console import RunningConsole, walk_on
from tests.support.launched import stop_delay_s
from vrwalk.system.awake import stay_awake

pytestmark = pytest.mark.realtime

NAME, CODE, NOTE = "髙﨑 <b>", "=1+1", "<img src=x> let go of the rail"


def test_a_whole_visit_from_a_new_person_to_the_report(browser, tmp_path):
    with RunningConsole(tmp_path) as console, page_at(browser, console.address) as page:
        api = console.stranger
        press(page, "Add a person", "link")
        page.get_by_label("Code (required)").fill(CODE)
        page.get_by_label("Name", exact=True).fill(NAME)
        page.get_by_label("Mass").fill("４１．５")
        page.get_by_label("Body-weight support").fill("35")
        page.keyboard.press("Enter")
        expect(page.get_by_role("heading", level=1)).to_have_text(NAME)
        press(page, "Set up a walk", "link")
        page.get_by_role("radio", name="Errands", exact=True).check()
        page.get_by_label("Picture", exact=True).uncheck()
        press(page, "Prepare the walk")

        expect(page.get_by_text("Confirm that the harness is on")).to_be_visible()
        expect(page.get_by_role("button", name="Start", exact=True)).to_be_disabled()
        assert accessibility_faults(page) == []
        page.get_by_label("The harness is on").check()
        press(page, "Start")
        expect(page.get_by_role("button", name="STOP")).to_be_focused()
        api.until(lambda live: live["readings"]["cadence_steps_min"])

        page.reload()
        expect(page.locator("#dock .mode")).to_have_text("Walking")
        page.get_by_label("Note").fill(NOTE)
        page.keyboard.press("Enter")
        press(page, "4")
        expect(page.get_by_label("Log")).to_contain_text(NOTE)
        expect(page.get_by_label("Log")).to_contain_text("Effort 4 / 10")
        with stay_awake() as notes:  # a machine with no desktop cannot hold off sleep
            kinds = [*["notice"] * len(notes), "started", "note", "rating"]
        assert [line["kind"] for line in api.live()["log"]] == kinds
        press(page, "More support")
        expect(page.get_by_label("Log")).to_contain_text("Body-weight support 40%")
        press(page, "Lower")
        api.until(lambda live: (live["readings"]["progress"]["speed_limit_m_s"] or 9) < 0.8)
        assert accessibility_faults(page) == []

        press(page, "Pause")
        press(page, "Resume")
        expect(page.locator("#dock .mode")).to_have_text("Walking")
        press_twice(page, "End", "Press again")
        expect(page.get_by_text("Walking speed")).to_be_visible()
        expect(page.get_by_text("Ended early")).to_be_visible()
        with page.context.expect_page() as opened:
            press(page, "Report as a web page", "link")
        for text in (NAME, CODE, NOTE, "support 35–40%"):
            expect(opened.value.locator("body")).to_contain_text(text)
        pdf = page.get_by_role("link", name="Report (PDF)").get_attribute("href")
        assert api.get(pdf).content.startswith(b"%PDF")
        person = api.ok("GET", f"/people/{api.ok('GET', '/people')[0]['id']}")
        assert (person["mass_kg"], person["body_weight_support"]) == (41.5, 0.35)

        # The next visit is under way in three presses, with the same settings.
        press(page, "People", "link")
        press(page, f"Walk again: {NAME}")
        page.get_by_label("The harness is on").check()
        press(page, "Start")
        expect(page.get_by_role("heading", level=1)).to_have_text("Errands")
        expect(page.locator("#dock .mode")).to_have_text("Walking")


def test_stop_reaches_the_belts_driver_from_any_page_by_button_and_by_key(browser, running, lab):
    with page_at(browser, running.printed_address, "ja", TABLET) as page:
        expect(page.get_by_text("最初の利用者を登録しましょう")).to_be_visible()
        assert running.key not in page.url
        running.therapist.prepare(rig="given-lab")
        press(page, "歩行画面へ", "link")
        page.get_by_label("ハーネスを装着しました").check()
        stop = page.get_by_role("button", name="停止", exact=True)

        def stopped_by(pressing):
            expect(page.locator("#dock .mode")).to_have_text("歩行中")
            walk_on(lab)
            expect(stop).to_be_in_viewport(ratio=1)
            pressed_s = time.monotonic()
            pressing()
            stop_delay_s(lab, pressed_s)
            live = running.stranger.until(lambda live: live["stop"])
            return live["stop"]["reason"]

        press(page, "開始")
        assert stopped_by(stop.click) == "stop_button"
        expect(page.get_by_text("ご本人の様子を確かめ")).to_be_visible()
        assert accessibility_faults(page) == []

        page.context.set_offline(True)
        expect(page.locator("#alarm")).to_contain_text("非常停止ボタン")
        stop.click()
        expect(page.locator("#alarm")).to_contain_text("停止の操作が届いていません")
        page.context.set_offline(False)
        expect(page.locator("#alarm")).to_be_empty()

        press(page, "再開")
        press(page, "プログラム", "link")
        expect(page.get_by_role("heading", level=1)).to_have_text("プログラム")
        assert stopped_by(lambda: page.keyboard.press("Escape")) == "stop_button"
