"""Small repairs to how formulas are set."""

import re

from docutils import nodes
from sphinx.addnodes import desc
from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

CLOSING = re.compile(r"[.,;:?!)]+")
INDEXED = re.compile(r"(?:(?<=\b\w)|(?<=\b\w'))_([A-Za-z0-9]{1,3})\b")


def bind_punctuation(app: Sphinx, document: nodes.document, docname: str) -> None:
    """Keep a formula and its punctuation on one line. A browser would break between them."""
    for formula in list(document.findall(nodes.math)):
        text = formula.next_node(descend=False, siblings=True)
        if isinstance(text, nodes.Text) and (marks := CLOSING.match(text)):
            line = formula.parent
            line.replace(text, nodes.Text(text[marks.end() :]))
            bound = nodes.inline("", "", classes=["unbroken"])
            line.replace(formula, bound)
            bound += [formula, nodes.Text(marks[0])]


def lower_indices(app: Sphinx, document: nodes.document, docname: str) -> None:
    """On the page of docstrings, set the ij of c_ij as a subscript."""
    if document.next_node(desc) is None:
        return
    for text in list(document.findall(nodes.Text)):
        if isinstance(text.parent, nodes.paragraph):
            pieces = enumerate(INDEXED.split(text))
            text.parent.replace(
                text, [nodes.subscript("", s) if i % 2 else nodes.Text(s) for i, s in pieces]
            )


def setup(app: Sphinx) -> ExtensionMetadata:
    app.connect("doctree-resolved", bind_punctuation)
    app.connect("doctree-resolved", lower_indices)
    return {"parallel_read_safe": True}
