"""Add the book's typeface to the built site, and take out what no reader needs."""

import shutil
from pathlib import Path

from font_source_serif_pro import font_directory
from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

FONT_FILES = (
    "LICENSE.txt",
    "SourceSerifPro-It.otf",
    "SourceSerifPro-Regular.ttf",
    "SourceSerifPro-Semibold.ttf",
)


def finish_static_folder(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    static = Path(app.outdir, "_static")
    (static / "fonts").mkdir(exist_ok=True)
    for name in FONT_FILES:
        shutil.copyfile(Path(font_directory, name), static / "fonts" / name)
    # Every page loads this, 1.4 MB, to redraw icons that the theme's web font has drawn already.
    (static / "scripts" / "fontawesome.js").write_text("")


def setup(app: Sphinx) -> ExtensionMetadata:
    app.connect("build-finished", finish_static_folder)
    return {"parallel_read_safe": True}
