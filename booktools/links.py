"""Resolve the plain Markdown links that JupyterLab follows too.

``[text](#label)`` stays inside a notebook and ``[text](other.ipynb#label)`` leaves it. The label
belongs to a box or to a ``(label)=`` target. Any other link draws a warning, which fails the build.
"""

from typing import Any

from docutils import nodes
from sphinx.addnodes import pending_xref
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform
from sphinx.util import logging
from sphinx.util.typing import ExtensionMetadata

logger = logging.getLogger(__name__)


class NameStatements(SphinxTransform):
    """Make the label of a sphinx-proof box a target like any other."""

    default_priority = 200

    def apply(self, **kwargs: Any) -> None:
        for node in self.document.findall(nodes.Element):
            # sphinx-proof makes up "theorem-3" for a box with no label, and reuses it elsewhere.
            if "realtype" in node and not node["label"].startswith(f"{node['realtype']}-"):
                node["names"].append(node["label"])
                self.document.note_explicit_target(node)


def publish_labels(app: Sphinx, document: nodes.document) -> None:
    """List the page's labels where MyST looks for the fragment of a link from another page."""
    app.env.metadata[app.env.docname]["myst_slugs"] = {
        name: (None, document.nameids[name], name)
        for name, is_explicit in document.nametypes.items()
        if is_explicit
    }


def refuse_guesses(app: Sphinx, document: nodes.document) -> None:
    """Warn of a link that MyST would look up in the whole book, since JupyterLab cannot."""
    for link in document.findall(pending_xref):
        if link["reftype"] == "myst" and link["refdomain"] is None:
            logger.warning(
                "%r is neither a label on this page nor a file", link["reftarget"], location=link
            )


def setup(app: Sphinx) -> ExtensionMetadata:
    app.add_transform(NameStatements)
    app.connect("doctree-read", publish_labels)
    app.connect("doctree-read", refuse_guesses)
    return {"parallel_read_safe": True}
