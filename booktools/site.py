"""The Sphinx extension that _config.yml names. It only gathers the others."""

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata


def setup(app: Sphinx) -> ExtensionMetadata:
    for name in ("assets", "boxes", "links", "outputs", "repository", "signatures", "typography"):
        app.setup_extension(f"booktools.{name}")
    return {"parallel_read_safe": True}
