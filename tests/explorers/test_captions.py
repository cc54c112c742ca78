"""What each "Try it" box promises really happens. A test for each box, in the order of the book."""

from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from tests.explorers.driving import View


@pytest.fixture
def explorer(open_page, served_site):
    def find(name, place=0):
        return View(
            open_page(f"{served_site}book/{name}.html", typeset=False, reduced_motion="reduce"),
            place,
        )

    return find


def unknowns(view, method, k):
    return np.array(list(view.weights(method).values())[:k])


def rises(values):
    return all(np.all(a < b) for a, b in pairwise(values))


def radius(view, panel):
    return float(view.panel(panel).locator(".hre-legend > span").nth(1).inner_text().split("=")[1])


def test_front_page(explorer):
    view = explorer("index")
    assert rises(unknowns(view.slide(inconsistency=t), "arithmetic", 5) for t in (1, 3, 5.4))
    assert unknowns(view, "arithmetic", 5).min() > 100
    assert unknowns(view.slide(inconsistency="End"), "arithmetic", 5).max() < 0
    assert unknowns(view, "geometric", 5).min() > 0 and view.weights("geometric")["Wine"] > 1


def test_cycles(explorer):
    view = explorer("preliminaries/comparisons")
    assert view.verdict == "consistent"
    assert "Least consistent triad" in view.type((1, 2), "9").note("graph")
    assert view.press("remove").click((1, 3), (1, 4)).verdict == "inconsistent"
    assert view.click((1, 5)).verdict == "consistent"


def test_drinks_with_gaps(explorer):
    view = explorer("preliminaries/comparisons", 1)
    assert "6 of 21" in view.slide(missing="End").picture
    for missing in 0, 7, "End":
        view.slide(inconsistency=0, missing=missing)
        assert view.weights("evm") == view.weights("gmm") == view.weights("actual")


def test_largest_eigenvalue(explorer):
    view = explorer("preliminaries/inconsistency")
    assert radius(view, "spectrum-c") == 4 and "×3" in view.picture
    assert all(radius(view.type((1, 2), entry), "spectrum-c") > 4 for entry in ("9", "1/9"))
    for missing in range(4):
        assert radius(view.slide(inconsistency=1, missing=missing), "spectrum-c") >= 4


def test_perron_vector(explorer):
    view = explorer("preliminaries/nonnegative-matrices")
    line = view.panel("power").locator(".hre-window .hre-curve").first.get_attribute("points")
    assert len({point.split(",")[1] for point in line.split()[1:]}) == 1
    assert rises(view.slide(inconsistency=t).numbers("power")[0] for t in (0, 0.5, 1, 2))


def test_neumann_series(explorer):
    view = explorer("preliminaries/invertibility")
    assert rises(radius(view.slide(inconsistency=t), "spectrum-b") for t in (0.5, 1, 1.6))
    assert "inside it" in view.note("spectrum-b") and "sums tend to" in view.note("neumann")
    view.slide(inconsistency=1.8)
    assert "outside it" in view.note("spectrum-b") and "without end" in view.note("neumann")


def test_discs(explorer):
    view = explorer("preliminaries/invertibility", 1)
    assert view.panel("discs").locator("circle.hre-disc").count() == 1
    assert "1 disc touches 0" in view.click((1, 4), (1, 5)).note("discs")
    assert "0 is no eigenvalue" in view.click((2, 4), (2, 5), (3, 4)).note("discs")
    assert "0 is an eigenvalue" in view.click((3, 5)).note("discs")


def test_threshold(explorer):
    view = explorer("complete/arithmetic")
    assert unknowns(view.slide(inconsistency=1.67), "arithmetic", 3).min() > 200
    assert unknowns(view.slide(inconsistency=1.7), "arithmetic", 3).max() < -100
    assert view.slide(n=6).verdict == "solvable"


def test_proof_14(explorer):
    view = explorer("complete/arithmetic", 1)
    assert view.slide(inconsistency=5.4).steps == "TTTTTTTT"
    for t in 5.45, "End":
        assert view.slide(inconsistency=t).steps == "TFFTFTFF"
    assert view.press("Reset").slide(missing=1).steps == "FUUUTTTT"


def test_two_means(explorer):
    view = explorer("complete/geometric")
    assert view.weights("arithmetic") == view.weights("geometric") == view.weights("actual")
    lead = [
        unknowns(view.slide(inconsistency=t), "arithmetic", 3) - unknowns(view, "geometric", 3)
        for t in (0, 0.4, 0.8, 1.2, 1.6)
    ]
    assert rises([0, *np.diff(lead, axis=0)])
    assert view.slide(inconsistency="End").verdict == "past the threshold"
    assert unknowns(view, "geometric", 3).min() > 0


def test_proof_17(explorer):
    view = explorer("complete/geometric", 1)
    parts = view.root.get_by_label("Matrix"), view.root.get_by_label("Right side")
    before = [part.inner_text() for part in parts]
    assert view.slide(inconsistency="End").steps == "TTTTT"
    assert [part.inner_text() == text for part, text in zip(parts, before, strict=True)] == [1, 0]
    assert "10/11 = 0.9091 < 1" in view.slide(n=12, k=11).root.inner_text()


def test_gaps_in_the_drinks(explorer):
    view = explorer("incomplete/arithmetic").slide(missing="End")
    assert view.verdict == "solvable" and "6 of 21" in view.picture
    pairs = [(i, j) for i in range(1, 6) for j in range(i + 1, 8)]
    for pair in [pair for pair in pairs if view.cell(*pair).inner_text() != "?"]:
        assert "Cut off" in view.click(pair).note("graph")
        assert view.click(pair).verdict == "solvable"


def test_proof_18(explorer):
    view = explorer("incomplete/arithmetic", 1)
    assert view.steps == view.slide(missing="End").steps == "TTTTTTT"
    assert view.press("Reset").type("Weight of a5", "5").steps[-2:] == "TF"
    assert view.press("Reset").slide(inconsistency=0.2).steps[-2:] == "TF"


def test_bound_and_threshold(explorer):
    view = explorer("incomplete/threshold")
    exact, paper = view.numbers("threshold")
    assert exact == paper
    moved, dropped = view.slide(missing=1).numbers("threshold")
    assert moved == approx(exact, abs=0.02) and dropped < exact - 0.2
    view.press("Reset").click((1, 4), (1, 5), (2, 3), (2, 5), (3, 4))
    exact, paper = view.numbers("threshold")
    assert exact == paper


def test_proof_19(explorer):
    view = explorer("incomplete/threshold", 1)
    assert view.steps == "FTTTTFFFF"
    assert view.click((1, 5), (2, 5), (3, 4)).steps == "TTTTTTTTT"
    assert "0.4 = 0.4" in view.choose("example-22").root.inner_text()


def test_proof_23(explorer):
    view = explorer("incomplete/geometric")
    least = []
    for pair in (1, 5), (1, 6), (2, 5), (2, 6), (3, 5), (3, 6), (4, 5):
        least += view.click(pair).numbers("discs")
        assert view.steps == ("TTTTTT" if pair == (1, 5) else "TTFTTT")
    assert len(least) == 7 and rises(least[::-1])
    assert view.click((4, 6)).steps == "FTFFFF" and "0 is an eigenvalue" in view.note("discs")


def test_exact_criterion(explorer):
    view = explorer("practice/exact-criterion")
    assert view.steps == "TTFFFFFT"
    assert view.slide(inconsistency=0.95).steps == "TTTTTTTT"
    assert "though slowly" in view.note("iteration")


def test_drinks_against_the_shares(explorer):
    view = explorer("practice/case-studies")
    excess = [
        (unknowns(view.slide(k=k), "arithmetic", k) / unknowns(view, "geometric", k)).mean()
        for k in (1, 2, 3, 4, 5, 6)
    ]
    assert rises([1, *excess[1:]])
    before = {method: view.weights(method) for method in ("arithmetic", "geometric")}
    view.type("Weight of Water", "0.66")
    for method, weights in before.items():
        assert view.weights(method) == approx({a: 2 * w for a, w in weights.items()}, rel=1e-3)


def test_world_cup(explorer):
    view = explorer("practice/case-studies", 1)
    assert view.verdict == "past the threshold"
    assert view.slide(inconsistency=0.95).verdict == "solvable"
    for t, is_sensible in (0.6, False), (0.3, True):
        view.slide(inconsistency=t)
        excess = unknowns(view, "arithmetic", 11) / unknowns(view, "geometric", 11)
        assert (excess.max() < 1.2) == is_sensible
    assert rises(view.slide(k=k).numbers("threshold")[0] for k in (11, 10, 9))


def test_workbench(explorer):
    view = explorer("practice/your-own-problem")
    assert "Export is 3 × Reports" in view.root.locator(".hre-suspect").inner_text()
    assert view.weights("arithmetic") != approx(view.weights("geometric"), rel=0.3)
    view.type((2, 3), "3")
    assert view.weights("arithmetic") == approx(view.weights("geometric"), rel=0.02)
