"""Every explorer on every page of the built site."""

import json
import re

import pytest

from hre_lib.explorers._explorer import CONTROLS, PANELS
from tests.book.pages import CHAPTERS, PAGES, ROOT, article
from tests.browsing import wait_for_mathematics
from tests.explorers.driving import PHONE, View

each_page = pytest.mark.parametrize("name", [PAGES[0], *CHAPTERS])
AXE = ROOT / "node_modules/axe-core/axe.min.js"

# The live proofs mark a step that has no value with data-truth="undefined".
NONSENSE = re.compile(r'NaN|Infinity|(?<!data-truth=")\bundefined[<" ,]|\bnull\b|\$|\[object')
# Each size that an explorer takes as its sliders move, the last to its end.
SIZES = """async root => {
    const size = () => `${root.scrollWidth} × ${root.offsetHeight}`;
    const sizes = new Set([size()]);
    for (const slider of root.querySelectorAll("input[type=range]")) {
        for (const share of [0, 0.2, 0.4, 0.6, 0.8, 1]) {
            slider.value = +slider.min + share * (slider.max - slider.min);
            await slider.dispatchEvent(new Event("input"));
            sizes.add(size());
        }
    }
    return [...sizes];
}"""
AUDIT = """async () => (await axe.run(".hre-explorer")).violations
    .filter(found => ["serious", "critical"].includes(found.impact))
    .map(found => [found.id, found.nodes[0].html, found.nodes[0].failureSummary])"""


def views(page):
    found = [View(page, i) for i in range(page.locator(".hre-explorer").count())]
    assert found
    return found


def sliders(view):
    return view.root.locator("input[type=range]").evaluate_all("all => all.map(s => s.name)")


def changes(view):
    """Work each control in turn, and yield what was done, or None for a return to the start."""
    for name in sliders(view):
        slider = view.slider(name)
        for key, end in ("Home", "min"), ("End", "max"):
            view.press("Reset")
            if slider.input_value() != slider.get_attribute(end):
                yield None
                view.slide(**{name: key})
                yield f"{name} at its {end}"
                assert slider.evaluate("slider => slider === document.activeElement")
    view.press("Reset")
    yield None
    for option in view.root.locator("option:not(:checked)").evaluate_all(
        "o => o.map(x => x.value)"
    ):
        view.choose(option)
        yield option
    view.press("Reset")
    yield None
    if view.panel("matrix").count():
        for value in "1e-6", "1e6":
            view.press("edit").type((1, 2), value)
            yield f"entry {value}"
        view.press("remove").click((1, 2))
        yield "pair removed"
    weight = view.root.get_by_label("Weight of").last
    for value in ["1e-15", "1e15"] * weight.count():
        view.type(weight.get_attribute("aria-label"), value)
        yield f"weight {value}"


@each_page
def test_every_control_changes_the_picture_at_both_extremes(open_page, site_url, name):
    typeset = site_url.startswith("file:")  # tests/book checks the formulas of the served site
    page = open_page(f"{site_url}{name}.html", typeset=typeset, reduced_motion="reduce")
    wait_for_mathematics(page)
    assert not typeset or page.locator(".math:not(:has(mjx-container))").count() == 0
    for view in views(page):
        done, before = 0, None
        for change in changes(view):
            picture = view.picture
            assert NONSENSE.findall(picture) == [], change
            assert all(view.root.locator(".hre-panels .hre-note").all_inner_texts()), change
            assert change is None or picture != before, change
            done, before = done + bool(change), picture
        assert done
    assert page.faults == []


@each_page
@pytest.mark.parametrize(
    "options", [{}, {"color_scheme": "dark", "viewport": PHONE}], ids=["light desk", "dark phone"]
)
def test_layout_holds_still_and_axe_finds_nothing_serious(open_page, served_site, name, options):
    page = open_page(f"{served_site}{name}.html", typeset=False, **options)
    for view in views(page):
        assert len(view.root.evaluate(SIZES)) == 1, view.root.get_attribute("aria-label")
    if not AXE.exists():
        pytest.skip("axe-core is missing: run `make node_modules`.")
    page.add_script_tag(path=AXE)
    assert page.evaluate(AUDIT) == []


def test_without_javascript_a_note_stands_in(open_page, served_site):
    page = open_page(f"{served_site}book/index.html", java_script_enabled=False)
    assert "It needs JavaScript" in page.locator(".hre-explorer:visible").inner_text()


def test_book_uses_every_panel_and_control(site):
    shown = [article(site, name).select(".hre-explorer") for name in PAGES]
    setups = [json.loads(root["data-traits"])["_setup"] for roots in shown for root in roots]
    for kind, everything in ("panels", PANELS), ("controls", CONTROLS):
        assert {name for setup in setups for name in setup.get(kind, [])} == set(everything)
