"""Interactive pictures of HRE, which work in a notebook and on a page with no kernel behind it."""

from ..errors import require

require("anywidget", "explorers")

from ._explorer import Explorer  # noqa: E402
from ._workbench import Workbench  # noqa: E402

__all__ = ["Explorer", "Workbench"]
