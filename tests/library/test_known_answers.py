"""Published figures, and figures worked out apart from this library."""

import numpy as np
import pytest
import sympy as sp
from pytest import approx

import hre_lib as hre
from hre_lib import exact, examples, inconsistency, priorities
from tests.library.problems import of_unknowns

DRINKS = hre.Problem(examples.drinks(), {"Coffee": 0.18, "Water": 0.33})
BRAZIL = hre.Problem(examples.world_cup(), {"Brazil": 1})


def test_drinks_give_saatys_eigenvector_and_ratio():
    weights = list(priorities.evm(examples.drinks()).weights.values())
    assert weights == approx([0.177, 0.019, 0.042, 0.116, 0.190, 0.129, 0.327], abs=5e-4)
    assert inconsistency.cr(examples.drinks()) == approx(0.022, abs=5e-4)


@pytest.mark.parametrize(
    ("method", "expected"),
    [
        ("arithmetic", [0.020934, 0.046396, 0.129110, 0.210192, 0.141967]),
        ("geometric", [0.018688, 0.042754, 0.117933, 0.193488, 0.130208]),
    ],
)
def test_drinks_with_two_references(method, expected):
    ranking = hre.solve(DRINKS, method)
    assert DRINKS.unknowns == ("Wine", "Tea", "Beer", "Soda", "Milk")
    assert of_unknowns(DRINKS, ranking) == approx(expected, abs=5e-7)
    assert tuple(ranking.weights) == DRINKS.comparisons.names
    assert (ranking["Coffee"], ranking["Water"]) == (0.18, 0.33)
    assert hre.diagnose(DRINKS).spectral_radius == approx(5.055431, abs=5e-7)


def test_example_in_kulakowskis_manual():
    problem = examples.author_example()
    arithmetic, geometric = hre.solve(problem, "arithmetic"), hre.solve(problem)
    assert of_unknowns(problem, arithmetic) == approx([2.528, 2.883, 2.617], abs=5e-4)
    assert of_unknowns(problem, geometric) == approx([2.113, 2.490, 2.133], abs=5e-4)
    fractions = [sp.Rational(15085, 5968), sp.Rational(2151, 746), sp.Rational(7809, 2984)]
    assert list(exact.raw_solution(problem).values()) == fractions


def test_world_cup_has_54_pairs_and_a_mild_index():
    assert examples.world_cup().known.sum() == 2 * 54
    assert inconsistency.harker_ci(examples.world_cup()) == approx(0.0995, abs=5e-5)


def test_world_cup_is_solvable_for_three_references_only():
    C = examples.world_cup()
    reports = {team: hre.diagnose(hre.Problem(C, {team: 1})) for team in C.names}
    solvable = {team: r.spectral_radius for team, r in reports.items() if r.solvable}
    assert solvable == approx({"Argentina": 11.963, "Germany": 11.925, "Uruguay": 11.952}, abs=5e-4)


def test_world_cup_against_germany_is_inflated_over_tenfold():
    problem = hre.Problem(examples.world_cup(), {"Germany": 1})
    arithmetic, geometric = hre.solve(problem, "arithmetic"), hre.solve(problem, "geometric")
    assert min(arithmetic[team] / geometric[team] for team in problem.unknowns) > 10


def test_coffee_and_water_give_the_geometric_error_that_the_case_study_quotes():
    shares, found = examples.drinks_shares(), hre.solve(DRINKS)
    errors = [abs(np.log(found[name] / shares[name])) for name in DRINKS.unknowns]
    assert np.mean(errors) == approx(0.17, abs=5e-3)


def test_world_cup_against_brazil():
    with pytest.raises(hre.NoSolutionError, match=r"12\.0761.*past the threshold.*geometric") as e:
        hre.solve(BRAZIL, "arithmetic")
    assert (e.value.spectral_radius, e.value.n) == approx((12.076069, 12), abs=5e-7)
    raw = hre.arithmetic.raw_solution(BRAZIL)
    assert len(raw) == 11 and max(raw.values()) < 0
    assert raw["Argentina"] == approx(-10.142, abs=5e-4)
    best = [hre.solve(BRAZIL)[team] for team in ("Netherlands", "Germany", "Italy")]
    assert best == approx([1.267535, 1.203611, 1.131662], abs=5e-7)


def test_random_index_is_saatys_table():
    table = [0, 0, 0.52, 0.89, 1.11, 1.25, 1.35, 1.40, 1.45, 1.49, 1.52, 1.54, 1.56, 1.58, 1.59]
    assert [inconsistency.random_index(n) for n in range(1, 17)] == [*table, None]


@pytest.mark.parametrize(
    ("name", "k"), [("example_16", 3), ("example_22", 6), ("counterexample", 3)]
)
def test_singular_examples_exactly_and_as_floats(name, k):
    C, problem = getattr(exact, name)(), getattr(examples, name)()
    A = exact.arithmetic_matrix(C, k)
    assert A.det().expand() == 0
    assert [c == exact.GAP for c in C] == np.isnan(problem.comparisons).ravel().tolist()
    assert np.array(A.evalf(), dtype=float) == approx(hre.arithmetic.system(problem)[0])
    assert hre.diagnose(problem).verdict == "on the threshold"
    for solve in hre.arithmetic.solve, hre.arithmetic.raw_solution:
        with pytest.raises(hre.NoSolutionError, match="on the threshold"):
            solve(problem)


@pytest.mark.parametrize(("k", "r"), [(3, 1), (3, 2), (4, 3), (6, 2)])
def test_family_of_both_examples_is_singular_where_tau_and_its_inverse_add_to_r_plus_2(k, r):
    root = (r + 2 + sp.sqrt((r + 2) ** 2 - 4)) / 2
    assert exact.arithmetic_matrix(exact.cycle_family(k, r, root), k).det().expand() == 0
    report = hre.diagnose(examples.cycle_family(k, r, 1.5))
    assert report.spectral_radius == approx(k - 2 + 1.5 + 1 / 1.5)


def test_counterexample_meets_the_bound_of_theorem_19_but_not_its_hypothesis():
    condition = hre.diagnose(examples.counterexample()).condition(19)
    assert (condition.left, condition.right) == approx((0.5, 1))
    assert (condition.status, condition.reason) == ("does not apply", "a1 is not compared with a5")


def test_the_papers_examples_sit_exactly_on_its_bounds():
    for problem, number, bound in (examples.example_16(), 14, 1), (examples.example_22(), 19, 0.4):
        condition = hre.diagnose(problem).condition(number)
        assert condition.status == "fails"
        assert (condition.left, condition.right) == approx((bound, bound))


def test_exact_matrices_are_the_floating_point_ones():
    problem = hre.Problem(examples.world_cup(), {"Brazil": 2, "Italy": 3})
    C = problem.comparisons.sub([*problem.unknowns, *problem.references])
    H = exact.harker_matrix(exact.matrix(problem))
    assert np.array(H, dtype=float) == approx(inconsistency.harker_matrix(C))
    for rational, floats in zip(exact.system(problem), hre.arithmetic.system(problem), strict=True):
        assert np.array(rational, dtype=float).squeeze() == approx(floats)


def test_float_that_is_a_rounded_fraction_becomes_that_fraction():
    assert exact.from_pairs(2, {(1, 2): 1000 / 997})[0, 1] == sp.Rational(1000, 997)
    assert float(exact.from_pairs(2, {(1, 2): np.pi})[0, 1]) == np.pi


def test_smallest_cases_of_the_linear_algebra():
    assert hre.spectral.spectral_radius([[0, 1], [1, 0]]) == 1
    assert hre.spectral.spectral_radius([[2, 5, 0], [0, 3, 0], [0, 0, 0]]) == 3
    assert hre.spectral.neumann_sums([[7]], 1).tolist() == [[[1]]]
