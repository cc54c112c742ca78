"""Run notebooks and store the text they print, for nbval to compare.

    python -m booktools.refresh [NOTEBOOK ...]

With no argument it refreshes every notebook under book/. A notebook that fails is left as it was.
"""

import argparse
import hashlib
import re
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbformat import NotebookNode

BOOK = Path(__file__).resolve().parent.parent / "book"
STORED_TYPES = ("text/plain", "text/latex", "text/markdown")
MEMORY_ADDRESS = r" at 0x[0-9a-fA-F]+"
NOTEBOOK_METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


class PlainClient(NotebookClient):
    """Records outputs as nbval sees them: no Output widget captures them, and none is cleared."""

    def handle_comm_msg(self, *args: Any, **kwargs: Any) -> None:
        pass

    def clear_output(self, *args: Any, **kwargs: Any) -> None:
        pass


def notebooks(folder: Path = BOOK) -> list[Path]:
    """Every notebook under a folder, without JupyterLab's checkpoints."""
    return sorted(p for p in folder.rglob("*.ipynb") if ".ipynb_checkpoints" not in p.parts)


def keep_text(output: NotebookNode) -> None:
    """Cut an output down to the text that is the same on every run and machine."""
    if output.output_type == "error":
        output.traceback = [f"{output.ename}: {output.evalue}"]  # the frames hold local paths
    elif output.output_type == "stream":
        output.text = re.sub(MEMORY_ADDRESS, "", output.text)
    else:
        output.metadata = {}
        output.data = {
            kind: re.sub(MEMORY_ADDRESS, "", text)
            for kind, text in output.data.items()
            if kind in STORED_TYPES
        }


def tidy(notebook: NotebookNode) -> None:
    """Bring a notebook that has run into the form in which it is committed."""
    notebook.metadata = nbformat.from_dict(NOTEBOOK_METADATA)
    notebook.nbformat_minor = 5
    seen: Counter[str] = Counter()
    for cell in notebook.cells:
        seen[cell.source] += 1
        cell.id = hashlib.sha256(f"{seen[cell.source]} {cell.source}".encode()).hexdigest()[:8]
        tags = cell.metadata.get("tags")
        cell.metadata = nbformat.from_dict(
            {key: cell.metadata[key] for key in ("mystnb", "tags") if cell.metadata.get(key)}
        )
        if tags and "solution" in tags:
            cell.metadata.update(
                collapsed=True, jupyter={"outputs_hidden": True, "source_hidden": True}
            )
        for output in cell.get("outputs", []):
            keep_text(output)


def refresh(path: Path) -> None:
    """Run one notebook in an empty folder, and write it back with its text outputs."""
    notebook = nbformat.read(path, as_version=4)
    client = PlainClient(
        notebook, kernel_name="python3", timeout=120, record_timing=False, coalesce_streams=True
    )
    with tempfile.TemporaryDirectory() as folder:
        client.execute(cwd=folder)
    tidy(notebook)
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")


def main() -> int:
    parser = argparse.ArgumentParser(description="Run notebooks and store their text outputs.")
    parser.add_argument("notebooks", nargs="*", type=Path, help="default: all under book/")
    failures = 0
    for path in parser.parse_args().notebooks or notebooks():
        try:
            refresh(path)
        except (
            CellExecutionError,
            CellTimeoutError,
            DeadKernelError,
            OSError,
            ValueError,
        ) as error:
            failures += 1
            print(f"FAILED {path}, which is left as it was:\n{error}", file=sys.stderr)
        else:
            print(f"refreshed {path}")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
