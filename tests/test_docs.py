import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md"))]


def text_of(path):
    return path.read_text(encoding="utf-8")


def test_every_test_that_the_safety_page_names_exists():
    named = set(re.findall(r"`(test_\w+)`", text_of(ROOT / "docs" / "safety.md")))
    source = "".join(map(text_of, ROOT.glob("tests/**/test_*.py")))
    assert len(named) > 20
    assert named <= set(re.findall(r"^def (test_\w+)", source, re.MULTILINE))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"]\((?!https?:)([^)#]*)#?([^)]*)\)", text_of(page)):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(path), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_every_path_that_the_contributors_page_names_exists():
    named = set(re.findall(r"`([\w/.-]+(?:/|\.py|\.js|\.md))`", text_of(ROOT / "CONTRIBUTING.md")))
    assert len(named) > 20
    for path in named:
        found = (
            (ROOT / path[1:]).exists() if path[0] == "/" else any(ROOT.glob(f"vrwalk/**/{path}"))
        )
        assert found, path
