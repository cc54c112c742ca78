"""The command that stores a notebook's outputs."""

import nbformat
import pytest
from nbclient.exceptions import CellExecutionError
from nbformat.v4 import new_code_cell, new_notebook

from booktools.refresh import refresh


def write(path, *cells):
    nbformat.write(new_notebook(cells=list(cells)), path)
    return path


def test_refresh_keeps_text_drops_pictures_and_folds_solutions(tmp_path):
    picture = "from IPython.display import SVG\nprint(6 * 7, object())\nSVG('<svg/>')"
    path = write(tmp_path / "a.ipynb", new_code_cell(picture, metadata={"tags": ["solution"]}))
    refresh(path)
    (cell,) = nbformat.read(path, as_version=4).cells
    assert cell.outputs[0].text == "42 <object object>\n"
    assert list(cell.outputs[1].data) == ["text/plain"]
    assert cell.metadata.jupyter.source_hidden


def test_notebook_that_fails_is_left_as_it_was(tmp_path):
    path = write(tmp_path / "a.ipynb", new_code_cell("print(1)"), new_code_cell("1 / 0"))
    before = path.read_bytes()
    with pytest.raises(CellExecutionError):
        refresh(path)
    assert path.read_bytes() == before
