"""The workbench in a browser, with its round trips through files, Python, links and storage."""

import json

import pytest
from playwright.sync_api import expect
from pytest import approx

import hre_lib as hre
from hre_lib.explorers import Workbench
from tests.explorers.driving import PHONE, View

# Readers hold links and saved work like these. Never edit them; a new format gets new ones.
LINK_V1 = (
    "#hre1-00b1bb7e-eyJ0aXRsZSI6IldvcmtiZW5jaCIsInN0YXRlIjp7Im5hbWVzIjpbInRlYSIsIsW8dXIiLCJ3YXRlciJd"
    "LCJwYWlycyI6W1swLDEsM10sWzIsMCw4XV0sIndlaWdodHMiOltudWxsLG51bGwsMjRdfX0"
)
SAVED_V1 = {
    "version": 1,
    "sheet": {
        "names": ["tea", "żur", "water"],
        "pairs": [[0, 1, 3], [2, 0, 8]],
        "weights": [None, None, 48],
    },
    "drafts": [["cell 1 2", {"text": "half typed"}]],
}
AWKWARD = ["<b>x</b>", "=1+1", 'say "gin", $x$', "2024", "May 5", "żur\\", "'tis"]


def awkward_problem():
    made_up = hre.examples.random_problem(7, 5, missing=4, inconsistency=0.4)
    C = hre.Comparisons(made_up.comparisons.matrix, AWKWARD)
    return hre.Problem(C, {AWKWARD[0]: 0.1, AWKWARD[3]: 7})


def paste(view, text):
    view.field("Table to paste").fill(text)
    return view.press("Use table")


def test_problem_typed_from_nothing(show):
    view = show(Workbench(), viewport=PHONE).press("Start empty")
    assert view.verdict == "cut off"
    view.type("Name 1", "tea").type("Name 3", "water").type("Weight of water", "24")
    view.type((1, 2), "3").type((3, 1), "8")
    assert (
        view.weights("geometric") == view.weights("arithmetic") == {"water": 24, "tea": 3, "B": 1}
    )
    view.field("water is a reference").uncheck()
    assert view.verdict == "no reference"
    view.field("tea is a reference").check()
    assert view.press("Remove B").weights("geometric") == {"water": 8, "tea": 1}
    assert "B" in view.press("Undo").weights("geometric")


def test_twenty_alternatives_and_no_more(show):
    problem = hre.examples.random_problem(20, 15, missing=40, inconsistency=0.3)
    view = show(Workbench(problem), viewport=PHONE)
    assert view.weights("arithmetic") == approx(hre.solve(problem, "arithmetic").weights, rel=1e-3)
    expect(view.root.get_by_role("button", name="Add an alternative")).to_be_disabled()
    assert view.page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert (
        "takes 20 alternatives, not 21" in paste(view, ("1\t" * 20 + "1\n") * 21).root.inner_text()
    )


def test_past_the_threshold_there_is_one_ranking_and_the_librarys_suspect(show):
    problem = hre.Problem(hre.examples.world_cup(), {"Brazil": 1})
    view = show(Workbench(problem))
    assert (view.verdict, view.weights("arithmetic")) == ("past the threshold", {})
    assert list(view.weights("geometric")) == list(hre.solve(problem).order)
    advice = view.root.locator(".hre-suspect").inner_text()
    assert all(team in advice for team in hre.diagnose(problem).suspect)


@pytest.mark.parametrize(
    "block",
    [
        "\ttea\twine\twater\ntea\t1\t3\t0,12\nwine\t0,33\t1\t\nwater\t8\t\t1\n",
        ";tea;wine;water\nWater;8;?;1\nTea;1;3;1/8\nWine;⅓;1;-",
        "tea,wine,water\n1,3,1:8\n,1,\n,,1",
    ],
)
def test_pasted_block(show, block):
    view = paste(show(Workbench()), block)
    view.field("wine is a reference").check()
    assert view.weights("geometric") == {"water": 24, "tea": 3, "wine": 1}


@pytest.mark.parametrize(
    ("block", "message"),
    [
        ("1\t3\n3\t1", "3 in row 1, column 2 and 3 in row 2, column 1 are not reciprocal"),
        ("1\t3\n03-Jan\t1", "In row 2, column 1: “03-Jan” is not a number"),
        ("1\t3\t2\n1/3\t1\n1\t1\t1", "Row 2 has 2 cells"),
    ],
)
def test_bad_block_is_kept_and_changes_nothing(show, block, message):
    view = show(Workbench())
    before = view.picture
    assert message in paste(view, block).root.inner_text()
    assert (view.picture, view.field("Table to paste").input_value()) == (before, block)


def test_download_opens_in_the_library_and_pastes_back(show, tmp_path):
    problem = awkward_problem()
    view = show(Workbench(problem))
    before = view.weights("geometric")
    assert set(before) == set(AWKWARD) and view.page.locator("b").count() == 0
    with view.page.expect_download() as download:
        view.press("Download CSV")
    C = hre.read(download.value.path())
    assert C.names == problem.comparisons.names
    assert C.matrix == approx(problem.comparisons.matrix, rel=1e-15, nan_ok=True)

    C.to_csv(tmp_path / "again.csv")
    view.type((2, 3), "99")
    assert paste(view, (tmp_path / "again.csv").read_text("utf-8")).weights("geometric") == before


def test_copied_python_builds_the_same_problem(show, capsys):
    problem, names = awkward_problem(), {}
    exec(show(Workbench(problem)).copied("Copy Python"), names)
    assert hre.solve(names["problem"]).weights == approx(hre.solve(problem).weights)
    assert "geometric HRE" in capsys.readouterr().out


def test_reload_keeps_the_typing_finished_or_not(show):
    view = show(Workbench()).type("Name 2", "Cider").type((1, 3), "oops")
    view.field((1, 2)).fill("7")
    view.page.reload()
    assert [view.entry(1, j) for j in (2, 3)] == ["7", "oops"]
    assert view.entry(2, 1) == "1/7" and "Cider" in view.weights("geometric")


def test_link_carries_the_problem_to_another_browser(show, open_page):
    view = show(Workbench(awkward_problem())).type((2, 3), "2/7").type("Name 2", "Tea & co")
    assert View(open_page(view.copied())).picture == view.picture


def test_saved_work_of_version_1_opens_and_outlives_a_look_at_a_link_of_version_1(show):
    view = show(Workbench())
    address = view.page.url
    store = "text => localStorage.setItem(`hre-workbench ${location.pathname} Workbench`, text)"
    view.page.evaluate(store, json.dumps(SAVED_V1))
    for fragment, scale in ("", 2), (LINK_V1, 1), ("", 2):
        view.page.goto("about:blank")
        view.page.goto(address + fragment)
        assert view.weights("geometric") == {"water": 24 * scale, "tea": 3 * scale, "żur": scale}
        assert view.entry(2, 3) == ("?" if fragment else "half typed")


def test_nothing_leaves_the_browser(show):
    view, requests = show(Workbench()), []
    view.page.on("request", lambda request: requests.append(request.url))
    assert paste(view, "1\t2\n\t1").type((1, 2), "3").copied().startswith("file:")
    assert requests == []
