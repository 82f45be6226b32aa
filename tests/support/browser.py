"""Real Chromium, on the console's pages."""

import contextlib
import re
import shutil
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

LAPTOP, TABLET = {"width": 1366, "height": 700}, {"width": 820, "height": 1100}
SMALL_LAPTOP = {"width": 1024, "height": 700}
HOW_TO_GET_IT = (
    "there is no Chromium: install it with `apt-get install chromium`, or in vrwalk's environment "
    "with `python -m playwright install chromium`"
)
_PATIENCE_MS = 45_000
_WCAG_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
_NAMES_AND_UNITS = {"vrwalk", "English", "Esc", "Bluetooth", "Bertec", "Trackmaster", "Qualisys"}
_NAMES_AND_UNITS |= {"Vicon", "NI", "DAQ", "LSL", "PDF", "CSV", "OpenSim", "QR", "TLS"}
_NAMES_AND_UNITS |= {"km", "cm", "mm", "kg", "mmHg"}


@contextlib.contextmanager
def chromium():
    """Yields None if there is none."""
    expect.set_options(timeout=_PATIENCE_MS)
    with sync_playwright() as playwright:
        found = [shutil.which(name) for name in ("chromium", "chromium-browser", "google-chrome")]
        paths = [p for p in (*found, playwright.chromium.executable_path) if p and Path(p).exists()]
        if not paths:
            yield None
            return
        with contextlib.closing(playwright.chromium.launch(executable_path=paths[0])) as browser:
            yield browser


@contextlib.contextmanager
def page_at(browser, address, language="en", size=LAPTOP):
    """It fails on a script's error, a blocked script or style, or a request to any other place."""
    origin, faults = address.partition("#")[0], []

    def note_request(request):
        if not request.url.startswith((origin, "data:", "blob:")):
            faults.append(request.url)

    # A colour in mid-transition would be judged for its contrast.
    context = browser.new_context(viewport=size, locale=language, reduced_motion="reduce")
    with contextlib.closing(context):
        context.set_default_timeout(_PATIENCE_MS)
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("console", lambda line: "Security Policy" in line.text and faults.append(line.text))
        page.on("request", note_request)
        page.goto(address)
        yield page
        assert not faults


def accessibility_faults(page):
    # Imported late, since on Japanese Windows it cannot read its own script.
    from axe_playwright_python.sync_playwright import Axe

    options = {"runOnly": _WCAG_AA, "resultTypes": ["violations"]}
    violations = Axe().run(page, options=options).response["violations"]
    faults = [(found["id"], node["html"]) for found in violations for node in found["nodes"]]
    too_wide = page.evaluate("document.documentElement.scrollWidth > innerWidth")
    return [*faults, ("scrolls sideways", page.url)] if too_wide else faults


def english_on(page):
    """The Latin words that are shown or read out, other than names, units and addresses."""
    text = page.evaluate(
        """() => [document.body.innerText, ...[...document.querySelectorAll("*")].flatMap((part) =>
            ["aria-label", "placeholder", "title"].map((name) => part.getAttribute(name)))
        ].join(" ")"""
    )
    return set(re.findall(r"[A-Za-z]{2,}", re.sub(r"(?m)^/.*", "", text))) - _NAMES_AND_UNITS


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()


def press_twice(page, name, again):
    press(page, name)
    page.wait_for_timeout(400)
    press(page, again)
