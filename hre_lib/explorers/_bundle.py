"""Join the ES modules in js/ into one script.

A widget's code is sent as one text, and a page opened from file:// may not import modules by path.
Only named imports, and ``export`` before a declaration, are understood.
"""

import posixpath
import re
from importlib.resources import files

_IMPORT = re.compile(r'^import \{([^}]*)\} from "(\.[^"]+)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async )?(?:function|const|class) (\w+))", re.MULTILINE)
_DOC_COMMENT = re.compile(r"^ */\*\*(?:[^*]|\*(?!/))*\*/\n", re.MULTILINE)
_STYLES = (
    "theme",
    "frame",
    "controls",
    "panels",
    "drawings",
    "graph",
    "proofs",
    "workbench",
    "media",
)


def bundle(*entries: str) -> str:
    """Statements that define ``modules``: the exports of these files and their imports."""
    done: dict[str, str] = {}

    def add(path: str) -> str:
        def link(match: re.Match[str]) -> str:
            other = posixpath.normpath(posixpath.join(posixpath.dirname(path), match[2]))
            return f"const {{{match[1]}}} = {add(other)};\n"

        if path not in done:
            source = _IMPORT.sub(link, _DOC_COMMENT.sub("", _read(f"js/{path}")))
            names = ", ".join(name for _, name in _EXPORT.findall(source))
            body = _EXPORT.sub(r"\1", source)
            done[path] = f'modules["{path}"] = (() => {{\n{body}return {{ {names} }};\n}})();\n'
        return f'modules["{path}"]'

    for entry in entries:
        add(entry)
    return "const modules = {};\n" + "".join(done.values())


def widget_module() -> str:
    """The module that anywidget loads."""
    return bundle("widget.js") + 'export default { render: modules["widget.js"].render };\n'


def page_script(workbench: bool = True) -> str:
    """The classic script for a published page. The workbench is two fifths of it."""
    path, start = ("workbench/page.js", "startWithWorkbench") if workbench else ("page.js", "start")
    return f'(() => {{\n"use strict";\n{bundle(path)}modules["{path}"].{start}();\n}})();\n'


def style_sheet() -> str:
    """The styles, for a notebook and a page alike."""
    return "".join(_read(f"css/{name}.css") for name in _STYLES)


def _read(path: str) -> str:
    return files("hre_lib.explorers").joinpath(path).read_text(encoding="utf-8")
