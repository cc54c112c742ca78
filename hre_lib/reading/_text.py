"""The rows of a text file, whose encoding and separator have to be found first."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import BinaryIO, TextIO

from ..errors import InputError
from ._cells import MOST_COLUMNS, Row, Sheet, value

_MARKS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark it starts with
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SAMPLE = 1 << 20


@contextmanager
def open_text(file: BinaryIO, encoding: str | None) -> Iterator[Sheet]:
    encoding, guesses = _encoding(file, encoding)
    file.seek(0)
    with io.TextIOWrapper(file, encoding, "surrogatepass", newline="") as text:
        separator = _separator(text.read(_SAMPLE))
        text.seek(0)
        yield Sheet(_rows(text, separator), separator, guesses)


def _encoding(file: BinaryIO, given: str | None) -> tuple[str, list[str]]:
    """An encoding in which the whole file can be read, and a warning if it is a guess."""
    start = file.read(_SAMPLE)
    if start.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old xls file, or has a password. Save it as xlsx or CSV.")
    encoding = next((name for mark, name in _MARKS.items() if start.startswith(mark)), given)
    if encoding is None and b"\0" in start:
        # UTF-16 pads each digit and separator with a zero byte, always on the same side.
        even, odd = start[::2].count(0), start[1::2].count(0)
        if max(even, odd) < max(len(start) / 20, 4 * min(even, odd)):
            raise InputError("This is neither a text file nor an xlsx workbook.")
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    fault = _fault(file, encoding or "utf-8")
    if fault is None:
        return encoding or "utf-8", []
    if encoding is None:
        # Western words have an accent here and there; Cyrillic ones are outside ASCII throughout.
        pages = ["cp1251"] if re.search(rb"[\xc0-\xff]{5}", start) else ["cp1252", "cp1250"]
        for page in pages:
            if _fault(file, page) is None:
                word = re.split(rb"[\s,;\"]", fault)[0]
                return page, [
                    f"The file is not UTF-8, so it was read as {page}, which gives "
                    f"{word.decode(page)!r}. If names look wrong, pass the right code page, "
                    'such as encoding="cp1250".'
                ]
    raise InputError(
        f"The file is not valid {encoding or 'UTF-8'} at the bytes {fault!r}. "
        'Pass its encoding, such as encoding="cp1250", or save it as UTF-8.'
    )


def _fault(file: BinaryIO, encoding: str) -> bytes | None:
    """The first word of the file that is not in this encoding."""
    try:
        "".encode(encoding)
    except (LookupError, TypeError):
        raise InputError(f'There is no encoding {encoding!r}. Try one like "cp1250".') from None
    decoder = codecs.getincrementaldecoder(encoding)("surrogatepass")
    file.seek(0)
    try:
        while chunk := file.read(_SAMPLE):
            decoder.decode(chunk)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        before = re.split(rb"[\s,;\"]", error.object[: error.start][-20:])[-1]
        return before + error.object[error.start : error.start + 20]
    except UnicodeError:  # UTF-16 or UTF-32 without its mark
        return chunk[:20]
    return None


def _separator(sample: str) -> str:
    """The separator that sets most entries free. A comma comes last, as it may be a decimal one."""
    if tag := re.match(r'"?hre \w+ v\d+"?([\t;,])', sample):
        return tag[1]

    def score(separator: str) -> tuple[int, bool]:
        rows = []
        try:
            for cells in islice(_reader(io.StringIO(sample, newline=""), separator), 200):
                rows += [cells] * (len(cells) > 1)
        except csv.Error:
            pass  # the wrong separator can leave a whole row in one huge cell
        cells = [cell for row in rows for cell in islice(filter(str.strip, row), 20)]
        return sum(value(cell) is not None for cell in cells), bool(rows)

    return max("\t;,", key=score)


def _reader(lines: Iterator[str], separator: str) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _rows(text: TextIO, separator: str) -> Iterator[Row]:
    number = 0
    try:
        for number, cells in enumerate(_reader(text, separator), 1):
            if len(cells) > MOST_COLUMNS:
                raise InputError(
                    f"Row {number} has {len(cells):,} cells, past the limit of 5,000 alternatives."
                )
            yield Row(number, cells)
    except csv.Error:
        raise InputError(
            f"Row {number + 1} has a cell too long to read. Is a quotation mark left open?"
        ) from None
