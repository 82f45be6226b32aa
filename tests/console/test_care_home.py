"""A day-care centre's first day, in Japanese, on a treadmill that is not connected."""

import tomllib

import pytest
from playwright.sync_api import expect

from tests.support.browser import (
    SMALL_LAPTOP,
    accessibility_faults,
    english_on,
    page_at,
    press,
    press_twice,
)
from tests.support.console import RunningConsole

pytestmark = pytest.mark.realtime


def check(page):
    assert english_on(page) == set()
    assert accessibility_faults(page) == []


def set_up_the_room(page):
    press(page, "部屋を設定", "link")
    page.get_by_role("radio", name="つながっていないトレッドミル").check()
    expect(page.get_by_text("vrwalk はこのトレッドミルを止められません")).to_be_visible()
    page.get_by_label("テレビの大きさ").select_option(label="55型")
    page.get_by_label("目から画面まで").fill("１８０")
    page.get_by_label("音楽").fill("0.3")
    press(page, "保存")
    expect(page.get_by_text("保存しました")).to_be_visible()
    check(page)
    press(page, "利用者へ進む", "link")


def add_a_person(page):
    press(page, "利用者を追加", "link")
    page.get_by_label("コード（必須）").fill("12")
    page.get_by_label("名前", exact=True).fill("山田 はな")
    limit = page.get_by_label("最高速度 (km/h)")
    expect(limit).to_have_value("3")
    limit.fill("9")
    press(page, "保存")
    expect(page.get_by_text("直すか、下で確認してください。")).to_be_visible()
    check(page)
    limit.fill("4")
    press(page, "保存")


def walk_and_shop(page, api):
    press(page, "歩行を設定", "link")
    expect(page.get_by_role("radio", name="商店街を10分")).to_be_checked()
    expect(page.get_by_role("radio", name="力の比の校正")).to_be_disabled()
    page.get_by_role("radio", name="お買い物", exact=True).check()
    page.get_by_label("映像", exact=True).uncheck()
    check(page)
    press(page, "準備する")
    api.until(lambda live: live["readings"])
    page.get_by_label("パネルの速度").fill("3.6")
    page.get_by_label("担当者").fill("佐藤")
    page.get_by_label("歩行前の血圧").fill("１３２／７８")
    page.get_by_label("ハーネスか安全クリップをつけました").check()
    check(page)
    press(page, "開始")

    expect(page.locator(".speed .now")).to_have_text("3.6km/h")
    expect(page.locator(".street h2")).to_contain_text("ご本人の代わりに選べます")
    while not (readings := api.live()["readings"])["shopping"]["basket"]:
        page.keyboard.press("PageDown")
        page.wait_for_timeout(700)
    assert readings["belt_speed_m_s"] == pytest.approx(1.0)
    check(page)

    press(page, "停止")
    expect(page.locator(".banner")).to_contain_text("トレッドミル本体のボタンで止めてください")
    check(page)
    assert api.live()["readings"]["belt_speed_m_s"] == pytest.approx(1.0)
    press(page, "止まりました")
    expect(page.locator(".banner")).to_contain_text("手動停止")
    press_twice(page, "終了", "もう一度押す")


def printed(page, api, name):
    """Fetches the PDF, and returns the text of the same report as a web page."""
    address = page.get_by_role("link", name=name).get_attribute("href")
    assert api.get(address).content.startswith(b"%PDF")
    sheet = page.context.new_page()
    sheet.goto(f"{api.base_url}{address[1:]}&format=html")
    assert english_on(sheet) == set()
    return sheet.locator("body").inner_text()


def test_from_an_empty_folder_to_the_reports_with_no_file_edited(browser, tmp_path):
    with (
        RunningConsole(tmp_path, "--private") as console,
        page_at(browser, console.printed_address, "ja", SMALL_LAPTOP) as page,
    ):
        api = console.therapist
        set_up_the_room(page)
        add_a_person(page)
        walk_and_shop(page, api)

        speed = page.locator(".figure", has_text="歩行速度").locator("dd").first
        shown = speed.inner_text().removesuffix("km/h")
        assert 3 < float(shown) <= 3.6  # in so short a walk, setting off counts
        expect(page.get_by_text("歩数が足りません")).to_have_count(0)
        expect(page.get_by_label("歩行前の血圧")).to_have_value("132/78")
        page.get_by_label("歩行後の血圧").fill("140/82")
        page.get_by_label("手すり").select_option(label="片手")
        press(page, "保存")
        expect(page.get_by_text("保存しました")).to_be_visible()
        check(page)
        report = printed(page, api, "レポート（PDF）")
        assert all(text in report for text in (shown, "km/h", "佐藤", "132/78", "140/82", "片手"))
        assert "山田 はな" in printed(page, api, "持ち帰り用紙")
        press(page, "山田 はな", "link")
        expect(page.locator(".figure", has_text="歩いた日数")).to_contain_text("1日")
        check(page)
        assert "山田 はな" in printed(page, api, "経過レポート")

        assert console.stranger.get("/api/people").status_code == 401
        saved = tomllib.loads((console.root / "settings.toml").read_text("utf-8"))
        assert saved["display"]["screen"]["width_m"] == 1.22
        assert saved["display"]["screen"]["distance_m"] == 1.8
        assert saved["sound"]["music_level"] == 0.3
        press(page, "設定", "link")
        press_twice(page, "vrwalk を終了", "もう一度押す")
        expect(page.get_by_text("vrwalk を終了しました")).to_be_visible()
        assert console.process.wait(60) == 0
