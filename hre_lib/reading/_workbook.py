"""The rows of one sheet of an xlsx workbook."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any, BinaryIO

from ..errors import InputError, listed, unknown
from ._cells import Row, Sheet, Stored, value

MOST_UNPACKED = 1_500_000_000
"""Room for 5,000 × 5,000 numbers of 17 digits, each in its XML element."""


@contextmanager
def open_workbook(file: BinaryIO, name: str | None) -> Iterator[Sheet]:
    with warnings.catch_warnings():
        # openpyxl warns of styles and extensions that it would lose on saving.
        warnings.filterwarnings("ignore", module="openpyxl")
        with _damage_reported():
            book = _Workbook(file)
        name = book.choose(name)
        try:
            yield Sheet(book.rows(name))
        except InputError as error:
            raise InputError(f"On the sheet {name!r}: {error}") from None


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except (InputError, ImportError, MemoryError):
        raise
    except Exception as error:  # openpyxl has no one exception for a file that it cannot parse
        raise InputError(
            f"This is not an xlsx workbook, or it is damaged ({error}). Save it as xlsx or CSV."
        ) from None


class _Workbook:
    def __init__(self, file: BinaryIO) -> None:
        with zipfile.ZipFile(file) as archive:
            # zipfile never unpacks more than these sizes, so they can be trusted.
            size = sum(part.file_size for part in archive.infolist())
            packed = sum(part.compress_size for part in archive.infolist())
            limit = min(MOST_UNPACKED, max(50_000_000, 100 * packed))
            if size > limit:
                raise InputError(
                    f"The workbook unpacks to {size / 1e6:,.0f} MB, past the limit of "
                    f"{limit / 1e6:,.0f} MB for a file of its size."
                )
            # Some programs store 0 as each formula's result, and ask for it to be worked out later.
            self._stale = any(
                re.search(rb'fullCalcOnLoad="(1|true)"', archive.read(part))
                for part in archive.namelist()
                if part.endswith("workbook.xml")
            )
        self._file = file
        self._book = self._load(results=False)

    def _load(self, results: bool) -> Any:
        import openpyxl

        return openpyxl.load_workbook(self._file, True, data_only=results, keep_links=False)

    def choose(self, name: str | None) -> str:
        """The sheet of this name, or else the only visible one with a table."""
        names = [sheet.title for sheet in self._book.worksheets]
        if name is not None:
            if name not in names:
                raise unknown("sheet", name, names)
            return name
        names = [name for name in names if self._book[name].sheet_state == "visible"]
        if len(names) > 1:
            names = list(filter(self._has_table, names)) or names
        if len(names) != 1:
            raise InputError(
                f"Choose one of the sheets with sheet=…: {listed(names or self._book.sheetnames)}."
            )
        return names[0]

    def _has_table(self, name: str) -> bool:
        rows = islice((row.texts for row in self.rows(name) if row.texts), 20)
        return any(len(row) > 2 and any(value(cell) is not None for cell in row) for row in rows)

    def rows(self, name: str) -> Iterator[Row]:
        # openpyxl shows either formulas or their results, and a missing result looks like a gap.
        results = self._cells(None, name)
        with _damage_reported():
            for number, cells in self._cells(self._book, name):
                values = [cell.value for cell in cells]
                if formulas := [j for j, cell in enumerate(cells) if cell.data_type == "f"]:
                    saved = next(row for at, row in results if at == number)
                    for j in formulas:
                        values[j] = self._result(values[j], saved[j])
                yield Row(number, list(map(_text, values)))

    def _cells(self, book: Any, name: str) -> Iterator[tuple[int, Any]]:
        sheet = (book or self._load(results=True))[name]
        sheet.reset_dimensions()  # some programs state too small a size
        yield from ((number, row) for number, row in enumerate(sheet.iter_rows(), 1) if row)

    def _result(self, formula: Any, saved: Any) -> Any:
        """What a formula gave when the file was saved, or else the formula itself."""
        missing = saved.value is None and saved.data_type != "str"
        if missing or (self._stale and saved.value == 0):
            return getattr(formula, "text", formula)
        return saved.value


def _text(content: Any) -> str:
    if type(content) in (int, float):
        return Stored(repr(content).removesuffix(".0"))
    return "" if content is None else str(content).removesuffix(" 00:00:00")
