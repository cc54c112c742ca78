"""Solve a problem by either variant of HRE."""

from . import arithmetic, geometric
from .errors import unknown
from .problem import Problem, Ranking

__all__ = ["solve"]

_METHODS = {"geometric": geometric.solve, "arithmetic": arithmetic.solve}


def solve(problem: Problem, method: str = "geometric") -> Ranking:
    """Weigh the unknowns by ``"geometric"`` or ``"arithmetic"`` HRE.

    Every weight returned is positive and finite. The arithmetic method raises ``NoSolutionError``
    where no such weights exist; the geometric method always has them.

    >>> from hre_lib import examples
    >>> problem = Problem(examples.drinks(), references={"Coffee": 0.18, "Water": 0.33})
    >>> round(solve(problem)["Soda"], 4), round(solve(problem, method="arithmetic")["Soda"], 4)
    (0.1935, 0.2102)
    """
    if not isinstance(method, str) or method not in _METHODS:
        raise unknown("method", method, _METHODS)
    return _METHODS[method](problem)
