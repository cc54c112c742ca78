"""The Perron root and vector of an irreducible nonnegative matrix, to full relative accuracy.

For positive x the root lies between the least and the greatest of (Ax)_i / x_i, so each answer
comes with its own error bound. General eigenvalue routines give none, and on a long chain of large
ratios they are wrong in the third digit. Vectors are kept as logarithms, which cannot overflow.
"""

import numpy as np

from ._graph import Array, potential
from .errors import InputError

_ACCURACY = 2e-14
_POWER_STEPS = 100
_NODA_STEPS = 5000


def rescale(A: Array, log_x: Array) -> Array:
    """The matrix of a_ij x_j / x_i, which is similar to A."""
    with np.errstate(divide="ignore", over="ignore"):
        if np.ptp(log_x) > 700:  # x itself would overflow
            return np.exp(np.log(A) + (log_x - log_x[:, None]))
        x = np.exp(log_x - log_x.max())
        scaled = np.outer(1 / x, x)
        scaled *= A
    return scaled


def perron(A: Array, *, whole_vector: bool = False) -> tuple[float, Array]:
    """ρ(A), and ln x for a positive x with Ax ≤ ρx up to rounding.

    With ``whole_vector`` the work goes on until Ax = ρx holds even in the tiniest coordinates.
    """
    return _by_powers(A) or _by_noda(A, whole_vector)


def _by_powers(A: Array) -> tuple[float, Array] | None:
    """Repeated multiplication: quick on a dense matrix. None if it does not settle."""
    x = np.ones(len(A))
    # Harker's diagonal grows with the gaps and would slow the iteration, so most of it is set aside.
    shift = 0.9 * A.diagonal().min()
    with np.errstate(all="ignore"):
        for _ in range(_POWER_STEPS):
            y = A @ x
            ratios = y / x
            lower, upper = ratios.min(), ratios.max()
            if np.isfinite(upper) and upper - lower <= _ACCURACY * upper:
                return float(lower / 2 + upper / 2), np.log(x)
            x = y - shift * x
            x /= x.max()
    return None


def _by_noda(A: Array, whole_vector: bool) -> tuple[float, Array]:
    """Noda's method: inverse iteration, shifted each time by the upper bound on ρ."""
    log_x = _balance(A)
    M = rescale(A, log_x)
    previous = np.inf
    for _ in range(_NODA_STEPS):
        sums = M.sum(axis=1)
        lower, upper = sums.min(), sums.max()
        if not np.isfinite(upper):
            break
        # A step closes at least 1/k of the gap to ρ, so a bound that stalls has arrived.
        stalled = upper >= previous and not whole_vector
        if stalled or upper - lower <= 8 * _ACCURACY * upper:
            return float(upper), log_x
        previous = upper
        shifted = M / -upper
        shifted[np.diag_indices(len(M))] += 1 + _ACCURACY
        y = np.linalg.solve(shifted, np.ones(len(M)))
        log_y = np.log(np.maximum(y, 1))  # y ≥ 1 but for rounding
        M = rescale(M, log_y)
        log_x = log_x + log_y
    raise InputError("The entries span too many orders of magnitude for floating-point numbers.")


def _balance(A: Array) -> Array:
    """The scaling that makes A most nearly symmetric: for comparisons, the geometric solution."""
    mutual = (A > 0) & (A.T > 0)
    logs = np.log(A, out=np.zeros_like(A), where=mutual)
    return potential(mutual, (logs - logs.T) / 2)
