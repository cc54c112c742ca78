"""The errors the library raises."""

import difflib
import importlib
import math
from collections.abc import Iterable, Sequence
from numbers import Integral
from types import ModuleType

__all__ = ["InputError", "NoSolutionError"]


class InputError(ValueError):
    """The input does not describe a problem. The message names the cell or the alternative."""


class NoSolutionError(ArithmeticError):
    """Arithmetic HRE has no positive solution, because ρ(H_U) is not below n.

    The attributes ``spectral_radius``, ``n`` and ``verdict`` say by how much.
    """

    def __init__(self, message: str, spectral_radius: float, n: int, verdict: str) -> None:
        super().__init__(message, spectral_radius, n, verdict)
        self.spectral_radius = spectral_radius
        self.n = n
        self.verdict = verdict

    def __str__(self) -> str:
        return str(self.args[0])


def unknown(kind: str, name: object, choices: Iterable[str]) -> InputError:
    """The error for a name that is not among the choices, suggesting the nearest one."""
    folded = {choice.casefold(): choice for choice in choices}
    nearest = difflib.get_close_matches(str(name).casefold(), folded, n=1, cutoff=0.5)
    if nearest:
        return InputError(f"There is no {kind} {name!r}. Did you mean {folded[nearest[0]]!r}?")
    return InputError(f"There is no {kind} {name!r}. Choose from {listed(list(folded.values()))}.")


def listed(names: Sequence[str], most: int = 20) -> str:
    """Names for a message, cut short where there are very many."""
    rest = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(map(repr, names[:most])) + rest


def require_whole(name: str, value: object, least: int, most: float = math.inf) -> None:
    """Refuse anything but a whole number in this range."""
    if not isinstance(value, Integral) or not least <= int(value) <= most:
        span = f"from {least} up" if most == math.inf else f"from {least} to {most}"
        raise InputError(f"{name} must be a whole number {span}, not {value!r}.")


def require(module: str, extra: str) -> ModuleType:
    """Import an optional dependency, or say what to install."""
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError(
            f"This part of hre_lib needs {module}, from its '{extra}' extra. Install it with "
            f'pip install {module}, or in a checkout with pip install ".[{extra}]".',
            name=error.name,
        ) from error
