"""Comparisons from CSV, TSV and xlsx files as people save them. See docs/file-formats.md."""

import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..comparisons import Comparisons
from ..errors import InputError
from ..problem import Ranking
from ._cells import Sheet
from ._layout import find_layout
from ._tables import matrix, pairs, ranking
from ._text import open_text
from ._workbook import open_workbook

__all__ = ["read", "read_ranking"]

MOST_BYTES = 700_000_000
"""Room for 5,000 × 5,000 entries of 17 digits and an exponent."""


def read(
    path: str | os.PathLike[str], encoding: str | None = None, *, sheet: str | None = None
) -> Comparisons:
    """The comparisons in a CSV, TSV or xlsx file, of at most 5,000 alternatives.

    The file holds a matrix, row over column, with or without names, or a list of pairs with the
    columns first, second, ratio. Entries are as for ``Comparisons``. The separator, the decimal
    mark and the place of the table are found from the file. Where the file leaves room for doubt,
    an ``InputError`` names the cell and the cause.

    ``encoding`` names the code page of a text file that is not Unicode, such as ``"cp1250"``;
    without it, ``read`` guesses and warns. ``sheet`` picks one of a workbook's several tables.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "drinks.csv")
    ...     _ = path.write_text(";tea;wine\\ntea;1;3\\nwine;0,33;1")
    ...     read(path)
          tea  wine
    tea     1     3
    wine  1/3     1
    Row over column: tea is 3 × wine.
    """
    with _opened(path, encoding, sheet) as cells:
        layout = find_layout(cells)
        return pairs(cells, layout) if layout.is_pairs else matrix(cells, layout)


def read_ranking(path: str | os.PathLike[str], encoding: str | None = None) -> Ranking:
    """The ranking in a file that ``Ranking.to_csv`` wrote.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "ranking.csv")
    ...     Ranking({"wine": 0.25, "tea": 0.75}, "made up").to_csv(path)
    ...     read_ranking(path).weights
    {'wine': 0.25, 'tea': 0.75}
    """
    with _opened(path, encoding, None) as cells:
        return ranking(cells)


@contextmanager
def _opened(
    path: str | os.PathLike[str], encoding: str | None, sheet: str | None
) -> Iterator[Sheet]:
    """The cells of a file, whatever its name ends in. Errors and warnings get the file's name."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Give the path of a file, not {type(path).__name__}.")
    path = Path(path).expanduser()
    guesses: list[str] = []
    try:
        if (size := path.stat().st_size) > MOST_BYTES:
            raise InputError(
                f"The file has {size / 1e6:,.0f} MB, past the limit of {MOST_BYTES / 1e6:,.0f} MB."
            )
        with path.open("rb") as file:
            is_zip = file.peek(4).startswith(b"PK\x03\x04")
            if sheet is not None and not is_zip:
                raise InputError("This is not an xlsx workbook, so it has no sheet to choose.")
            with open_workbook(file, sheet) if is_zip else open_text(file, encoding) as cells:
                guesses = cells.guesses
                yield cells
    except InputError as error:
        raise InputError(" ".join([f"{path.name}: {error}", *guesses])) from None
    for guess in guesses:
        warnings.warn(f"{path.name}: {guess}", stacklevel=4)
