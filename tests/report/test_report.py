import html
import re
import shutil
import subprocess
from dataclasses import replace

import msgspec
import pytest

from tests.support.ideal_walk import protocol_of
from tests.support.saved_walk import SavedWalk
from vrwalk.analysis.summary import summarise
from vrwalk.api import analyze
from vrwalk.presets.loaders import load_protocol
from vrwalk.report.content import LINES, build_page
from vrwalk.report.files import write_report
from vrwalk.report.headline import headline_of
from vrwalk.report.page import Words
from vrwalk.report.pdf import TITLE_LINES, height, wrap
from vrwalk.report.style import printable, width_em
from vrwalk.report.take_home import EarlierWalks, build_sheet
from vrwalk.report.visit import read_visit
from vrwalk.session.actions import Overground
from vrwalk.values.event import Event
from vrwalk.values.language import Phrase
from vrwalk.values.person import Person
from vrwalk.values.recording import Doubt
from vrwalk.values.stops import STOP_TEXTS, StopReason, stop_event

AWKWARD = "髙﨑 <b> $x$ =1+1"
PLAIN = {"mode": "self-paced", "duration_s": 30}


def pdf_text(path):
    if not shutil.which("pdftotext"):
        pytest.skip("reading a PDF back needs pdftotext, from poppler-utils")
    return subprocess.check_output(["pdftotext", "-layout", path, "-"], encoding="utf-8")


def entries(page):
    return [entry for section in page.left + page.right for entry in section.entries]


@pytest.fixture(scope="module")
def dual_task(tmp_path_factory):
    walk = SavedWalk(load_protocol("dual-task"), person=Person(code="P7", stamps=12), limp=0.8)
    walk.finish()
    events = [stop_event(65.1, StopReason.REAR_EDGE), Event(70, "note", "</dd><script>{x} $y$")]
    return walk.save(tmp_path_factory.mktemp("歩行 é"), events=events)


def test_the_headline_leaves_out_shop_stops(dual_task):
    headline = headline_of(read_visit(dual_task))
    assert headline.distance_m / headline.duration_s < 0.75
    assert 0.93 < headline.speed_m_s < 1.0
    assert headline.cadence_steps_min == pytest.approx(100)
    assert headline.step_length_ratio == pytest.approx(0.8, abs=0.01)
    assert headline.step_time_cv_percent == pytest.approx(0, abs=1e-6)
    assert 0.8 * headline.steps < headline.variability_steps < headline.steps
    assert (headline.errand_accuracy_percent, headline.protective_stops) == (100, 1)
    assert headline.dual_task_cost_percent == pytest.approx(10, abs=1)


def test_the_dual_task_cost_reaches_the_measures(dual_task):
    costs = analyze(dual_task)["measures"].dropna(subset="dual_task_cost_percent")
    assert set(costs["scope"]) == {"whole", "condition"}
    assert costs["dual_task_cost_percent"].tolist() == pytest.approx([10] * len(costs), abs=1)


@pytest.mark.parametrize(("withheld", "shown"), [(False, "0.80?"), (True, "not reliable")])
def test_a_figure_in_doubt_is_marked_and_explained(dual_task, withheld, shown):
    visit = read_visit(dual_task)
    doubt = Doubt("", ("step_length_ratio",), withheld, Phrase("理由", "The reason"))
    walking = replace(visit.walking, doubts=(doubt,))
    page = build_page(
        replace(visit, walking=walking, summary=summarise(walking)), Words("en"), None
    )
    assert page.tiles[5].value == shown
    assert ("?", "The reason", True) in entries(page)


def test_the_self_paced_speed_leaves_out_a_fixed_warm_up(tmp_path):
    walk = SavedWalk(protocol_of({"mode": "fixed", "speed_m_s": 0.5, "duration_s": 30}, PLAIN))
    walk.finish()
    headline = headline_of(read_visit(walk.save(tmp_path)))
    assert headline.speed_m_s < 0.85
    assert headline.self_paced_speed_m_s == pytest.approx(1, abs=0.02)


def test_under_the_force_ratio_speed_comes_from_the_belt(tmp_path):
    walk = SavedWalk(protocol_of(PLAIN))
    walk.finish()
    guessed = [msgspec.structs.replace(step, speed_m_s=1.4) for step in walk.steps]
    walk.save(tmp_path, steps=guessed, estimator="force-ratio")
    assert headline_of(read_visit(tmp_path)).speed_m_s == pytest.approx(1, abs=0.02)


@pytest.mark.parametrize("language", ["ja", "en"])
def test_both_forms_say_the_same_and_users_text_stays_text(dual_task, tmp_path, language, recwarn):
    files = write_report(dual_task, language, AWKWARD, tmp_path)
    assert not recwarn.list
    page = build_page(read_visit(dual_task), Words(language), AWKWARD)
    markup = files.html.read_text(encoding="utf-8")
    assert "<script" not in markup
    assert not re.search(r'(src|href)="(?!data:)|url\((?!data:)', markup)
    assert b"IPAexGothic" in files.pdf.read_bytes()
    assert b"/FontFile2" in files.pdf.read_bytes()

    expected = [AWKWARD, "</dd><script>{x} $y$", STOP_TEXTS[StopReason.REAR_EDGE].why.say(language)]
    expected += ["1:05", *(tile.value for tile in page.tiles), *(t.detail for t in page.tiles)]
    for text in (html.unescape(re.sub("<.*?>", "", markup)), pdf_text(files.pdf)):
        squeezed = "".join(text.split())
        assert [words for words in expected if "".join(words.split()) not in squeezed] == []
    assert "髙﨑 &lt;b&gt;" in files.take_home_html.read_text(encoding="utf-8")
    assert "髙﨑" in pdf_text(files.take_home_pdf)


@pytest.mark.parametrize("language", ["ja", "en"])
def test_any_number_of_phases_stops_and_notes_fits_the_page(tmp_path, language):
    test = {"mode": "self-paced", "duration_s": 4, "measure": "distance-test"}
    walk = SavedWalk(protocol_of(*[test] * 40))
    walk.finish()
    notes = [Event(n, "note", "長いメモ long " * 150) for n in range(300)]
    for count in (0, 8, len(StopReason)):
        reasons = list(StopReason)[:count]
        stops = [stop_event(n, reason) for n in range(30) for reason in reasons]
        folder = walk.save(tmp_path / str(count), events=[*stops, *notes, Event(9, "paused")])
        page = build_page(read_visit(folder), Words(language), "名" * 200)
        table = len(page.phase_rows) + TITLE_LINES if page.phase_rows else 0
        assert table + max(height(page.left), height(page.right)) <= LINES
        counted = {e.label for e in entries(page) if e.text.startswith("×30: ")}
        assert counted == {STOP_TEXTS[reason].why.say(language) for reason in reasons}
        assert str(300 - len(page.right[1].entries)) in page.right[1].more


@pytest.mark.parametrize("steps", [0, 1, 2])
def test_too_few_steps_gives_words_and_no_number(tmp_path, steps):
    walk = SavedWalk(load_protocol("errands")).run(steps * 8)
    visit = read_visit(walk.save(tmp_path, steps=walk.steps[:steps]))
    page = build_page(visit, Words("en"), None)
    assert [tile.value for tile in page.tiles[2:7]] == ["too few steps"] * 5
    assert headline_of(read_visit(tmp_path)).errand_accuracy_percent is None


def test_the_command_reports_a_walk_of_no_steps_in_the_walkers_language(tmp_path, vrwalk):
    SavedWalk(protocol_of(PLAIN), person=Person(language="ja")).save(tmp_path)
    status, out, _ = vrwalk("report", tmp_path)
    assert (status, out.splitlines()[0]) == (0, str(tmp_path / "report-ja.pdf"))
    text = pdf_text(tmp_path / "report-ja.pdf")
    assert (text.count("歩数不足"), text.count("\f")) == (7, 1)


@pytest.mark.parametrize(
    ("protocol", "expected"),
    [
        ("self-paced-2min", r"1\.00 m/s, settled in"),
        ("six-minute-walk", r"\d+ m; by minute"),
        ("speed-selection", r"m/s, from \d+ marks"),
        ("target-speed", r"0\.50 m/s in \d+ steps"),
        ("contexts", "from the pacer"),
        ("optic-flow", r"gain 2 .* cost"),
        ("familiarisation", r"Usual place on belt \+0\.08 m"),
    ],
)
def test_each_test_has_its_result(tmp_path, protocol, expected):
    walk = SavedWalk(load_protocol(protocol)).run(1)
    walk.act(Overground(8.0))
    walk.finish()
    visit = read_visit(walk.save(tmp_path))
    lines = [f"{e.label} {e.text}" for e in entries(build_page(visit, Words("en"), None))]
    assert re.search(expected, " ".join(" ".join(lines).split()))
    assert "Overground test 1.25 m/s" in lines
    japanese = repr(build_page(visit, Words("ja"), None))
    assert "〓" not in printable(japanese)


def test_the_take_home_sheet_has_the_basket_and_todays_card(dual_task):
    visit = read_visit(dual_task)
    sheet = build_sheet(visit, Words("en"), None)
    assert (sheet.stamps_title, sheet.stamps_on_card) == ("Stamps: 13", 3)
    assert visit.trips[0].basket[0].good.name.en in sheet.basket


def test_the_take_home_sheet_moves_the_walker_along_the_map(dual_task):
    visit = read_visit(dual_task)
    today_m = visit.summary.whole.measures["distance_m"]
    near, far = (
        build_sheet(visit, Words("en"), None, EarlierWalks(total_m - today_m, 300.0))
        for total_m in (6_000, 14_000)
    )
    assert (near.remarks[-1], far.remarks[-1]) == (
        "2.0 km to the castle",
        "2.0 km to the hot spring",
    )
    assert near.journey.tobytes() != far.journey.tobytes()
    assert build_sheet(visit, Words("en"), None).journey is None


@pytest.mark.parametrize("text", ["word " * 90, "あ、" * 90, "x" * 500, "a\n\u202eb\x00 𠮷" * 60])
def test_wrapped_text_never_exceeds_its_room(text):
    lines = wrap(text, 12, 3).split("\n")
    assert len(lines) == 3
    assert lines[-1].endswith("…")
    assert max(map(width_em, lines)) <= 12
    assert all(line.isprintable() and line[0] != "、" for line in lines)


def test_bad_paths_get_one_sentence(dual_task, tmp_path, vrwalk):
    (tmp_path / "file").touch()
    for arguments in ([tmp_path], [dual_task, "--out", tmp_path / "file"]):
        status, _, err = vrwalk("report", *arguments)
        assert (status, err.count("\n")) == (2, 1)
