"""Arithmetic HRE: each unknown weight is the arithmetic mean of its estimates c_ij w_j."""

import numpy as np

from ._display import ratio
from ._graph import Array, Indices, submatrix
from ._perron import rescale
from ._threshold import TOLERANCE, harker_block, most_to_blame, perron_blocks, verdict, worst_block
from .errors import InputError, NoSolutionError
from .problem import Problem, Ranking, require_problem

__all__ = ["harker_unknowns", "iteration_matrix", "raw_solution", "solve", "system"]


def harker_unknowns(problem: Problem) -> Array:
    """H_U, the rows and columns of the unknowns in Harker's matrix of the whole of C.

    It satisfies nI − H_U = Δ A_k, where Δ = diag(d_i).

    >>> from hre_lib import examples
    >>> harker_unknowns(examples.counterexample()).diagonal()
    array([2., 2., 2.])
    """
    require_problem(problem)
    return harker_block(problem.comparisons, problem._unknown_at)


def iteration_matrix(problem: Problem) -> Array:
    """B, with c_ij / d_i for each known comparison of two unknowns and 0 elsewhere.

    One round of averaging takes w to Bw + b.

    >>> from hre_lib import examples
    >>> iteration_matrix(examples.example_16())[2]
    array([0.25, 0.25, 0.  ])
    """
    B = harker_unknowns(problem)
    np.fill_diagonal(B, 0)
    B /= problem._degrees()[:, None]
    return B


def system(problem: Problem) -> tuple[Array, Array]:
    """A_k = I − B and b of the system A_k w = b, in the order of ``problem.unknowns``.

    b_i adds up c_ij w_j / d_i over the references that unknown i is compared with.

    >>> from hre_lib import examples
    >>> A, b = system(examples.author_example())
    >>> np.linalg.solve(A, b).round(3)
    array([2.528, 2.883, 2.617])
    """
    B = iteration_matrix(problem)
    b = _to_references(problem) @ problem._reference_weights() / problem._degrees()
    return np.eye(problem.k) - B, b


def solve(problem: Problem) -> Ranking:
    """The positive solution of A_k w = b, which exists exactly when ρ(H_U) < n.

    Raises ``NoSolutionError`` otherwise.

    >>> from hre_lib import examples
    >>> round(solve(examples.author_example())["c1"], 3)
    2.528
    """
    _, log_w = _signs_and_logs(problem, must_be_positive=True)
    return problem._ranking(log_w, "arithmetic HRE")


def raw_solution(problem: Problem) -> dict[str, float]:
    """The solution of A_k w = b for the unknowns, negative or not: to show a failure, not to use.

    Raises ``NoSolutionError`` where A_k is singular.

    >>> from hre_lib import examples
    >>> round(raw_solution(Problem(examples.world_cup(), {"Brazil": 1}))["Argentina"], 3)
    -10.142
    """
    signs, log_w = _signs_and_logs(problem, must_be_positive=False)
    if np.abs(log_w[signs != 0]).max() > np.log(np.finfo(float).max):
        raise InputError("The solution is outside the range of floating-point numbers.")
    return dict(zip(problem.unknowns, (signs * np.exp(log_w)).tolist(), strict=True))


def _to_references(problem: Problem) -> Array:
    """The comparisons of unknowns with references, 0 for a gap."""
    C = submatrix(problem.comparisons.matrix, problem._unknown_at, problem._reference_at)
    return np.fmax(C, 0, out=C)


def _signs_and_logs(problem: Problem, must_be_positive: bool) -> tuple[Array, Array]:
    """Solve (nI − H_U) w = Δb, one connected group of unknowns at a time.

    Each block is first rescaled by its Perron vector. Its rows then add up to ρ, so below the
    threshold the system is diagonally dominant, and elimination is accurate in every coordinate.
    """
    require_problem(problem)
    n, log_b = problem.n, _log_right_side(problem)
    signs, log_w = np.empty(problem.k), np.empty(problem.k)
    for block, H, radius, log_x in perron_blocks(problem):
        M = rescale(H, log_x)
        if verdict(radius, n) != "solvable" and (
            must_be_positive or np.abs(np.linalg.eigvals(M) - n).min() <= TOLERANCE
        ):
            raise _no_solution(problem, *worst_block(problem))
        np.negative(M, out=M)
        M[np.diag_indices(len(M))] += n
        log_rhs = log_b[block] - log_x
        y = np.linalg.solve(M, np.exp(log_rhs - log_rhs.max()))
        signs[block] = np.sign(y)
        with np.errstate(divide="ignore"):
            log_w[block] = np.log(np.abs(y)) + log_x + log_rhs.max()
    if must_be_positive:
        log_w[signs <= 0] = -np.inf  # lost to underflow: Ranking refuses it
    return signs, log_w


def _log_right_side(problem: Problem) -> Array:
    """ln(d_i b_i), and −inf for an unknown that meets no reference."""
    weights = problem._reference_weights()
    C = _to_references(problem)
    with np.errstate(divide="ignore", over="ignore"):
        log_b = np.log(C @ weights)
        extreme = np.abs(log_b) > 700  # these sums may have overflowed or underflowed
        log_b[extreme] = np.logaddexp.reduce(np.log(C[extreme]) + np.log(weights), axis=1)
    return log_b


def _no_solution(problem: Problem, radius: float, block: Indices) -> NoSolutionError:
    side = verdict(radius, problem.n)
    advice = "Use the geometric method, or add another reference"
    if pair := most_to_blame(problem, block):
        advice += (
            ", or look again at the comparison most to blame: "
            f"{pair[0]} is {ratio(problem.comparisons[pair])} × {pair[1]}"
        )
    message = (
        f"Arithmetic HRE has no positive solution. It needs ρ(H_U) < n, but ρ(H_U) = {radius:.6g} "
        f"and n = {problem.n}: the problem is {side}. {advice}."
    )
    return NoSolutionError(message, radius, problem.n, side)
