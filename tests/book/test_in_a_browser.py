"""The built site in Chromium. The explorers have tests of their own."""

import re

import pytest

from tests.book.pages import CHAPTERS, PAGES
from tests.browsing import wait_for_mathematics

PHONE = {"width": 390, "height": 800}
CHAPTER = "book/complete/arithmetic.html"

PROSE = """article => {
    const copy = article.cloneNode(true);
    const notProse = "mjx-container, pre, code, script, style, textarea, .hre-output, .sig";
    copy.querySelectorAll(notProse).forEach(element => element.remove());
    return copy.textContent;
}"""
# Whatever sticks out on the right without a scrolling box around it.
CUT_OFF = """article => [...article.querySelectorAll("mjx-math, table, img, pre, code, p")]
    .filter(element => element.getBoundingClientRect().right > innerWidth)
    .filter(element => {
        for (let box = element.parentElement; box !== article; box = box.parentElement)
            if (["auto", "scroll"].includes(getComputedStyle(box).overflowX)) return false;
        return true;
    })
    .map(element => element.parentElement.textContent.slice(0, 80))"""

# A computed matrix may scroll, but a formula of the text has to fit.
TOO_WIDE = """() => [...window.MathJax?.startup?.document.math ?? []]
    .filter(({ display, typesetRoot: root }) => display && !root.closest(".cell_output"))
    .filter(({ typesetRoot: root }) =>
        root.firstChild.getBoundingClientRect().width > root.closest(".math").clientWidth + 1)
    .map(formula => formula.math)"""


@pytest.mark.parametrize("name", PAGES)
def test_page_is_typeset_and_fits_a_phone_without_errors(open_page, served_site, name):
    page = open_page(f"{served_site}{name}.html", viewport=PHONE)
    wait_for_mathematics(page)
    page.eval_on_selector_all(".toggle-hidden .toggle-button", "all => all.map(b => b.click())")
    article = page.locator("article.bd-article")

    assert article.locator(".math:not(:has(mjx-container))").all_text_contents() == []
    # MathJax shows an unknown command as red text.
    assert article.locator('mjx-merror, mjx-mtext[style*="red"]').count() == 0
    assert re.findall(r".{0,30}(?:\$|\\[a-zA-Z(\[]|:::|\*\*).{0,30}", article.evaluate(PROSE)) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert article.evaluate(CUT_OFF) == []
    assert page.evaluate(TOO_WIDE) == []
    assert page.faults == []


def test_root_leads_to_the_front_page_and_on_to_a_chapter(open_page, site_url):
    page = open_page(f"{site_url}index.html")
    page.wait_for_url(f"{site_url}book/index.html")
    page.locator("a.right-next").click()
    page.wait_for_url(f"{site_url}{CHAPTERS[0]}.html")
    wait_for_mathematics(page)
    loaded = page.evaluate(
        "[...document.fonts].filter(f => f.status == 'loaded').map(f => f.family)"
    )
    assert {"Source Serif Pro", "MJXTEX"} <= {family.strip('"') for family in loaded}
    assert page.faults == []


def test_one_search_box_finds_a_theorem(open_page, served_site):
    page = open_page(f"{served_site}book/index.html")
    page.locator(".search-button__button:visible").click()  # Playwright refuses if there are two
    page.keyboard.type("Gershgorin\n")
    page.locator('ul.search a[href*="preliminaries/invertibility"]').first.wait_for()
    assert page.faults == []


def test_menu_opens_on_a_phone(open_page, served_site):
    page = open_page(f"{served_site}book/index.html", viewport=PHONE, has_touch=True)
    page.locator(".primary-toggle:visible").tap()
    page.locator('dialog[open] a[href="complete/arithmetic.html"]').tap()
    page.wait_for_url(f"{served_site}{CHAPTER}")
    assert page.faults == []


def test_solution_and_its_code_unfold_by_keyboard(open_page, served_site):
    page = open_page(f"{served_site}{CHAPTER}")
    solution = page.locator("div.solution:has(.cell)").first
    assert not solution.locator(".cell").first.is_visible()
    solution.locator(".toggle-button").press("Enter")
    assert solution.locator(".cell").first.is_visible()


def test_dark_page_prints_light_with_its_solutions_open(open_page, served_site):
    page = open_page(f"{served_site}{CHAPTER}", color_scheme="dark")
    page.evaluate("""addEventListener("beforeprint", () => {
        window.printed = [document.documentElement.dataset.theme,
                          document.querySelectorAll(".solution.toggle-hidden").length];
    })""")
    page.pdf()
    assert page.evaluate("printed") == ["light", 0]
    assert page.evaluate("document.documentElement.dataset.theme") == "dark"
