"""What the build refuses, and how it links to the repository."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import nbformat
import pytest
import yaml
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from sphinx.errors import ConfigError

from booktools.refresh import NOTEBOOK_METADATA
from booktools.repository import find_repository
from tests.book.pages import PAGES, ROOT, parse

ADDRESS = "https://github.com/owner/name"
FAULTS = {
    "is neither a label on this page nor a file": new_markdown_cell("# Page\n\n[link](#nowhere)"),
    "must follow a solution box": new_code_cell("1", metadata={"tags": ["solution"]}),
    "this widget needs a kernel": new_code_cell("import ipywidgets\nipywidgets.IntSlider()"),
    "stderr was found": new_code_cell("import warnings\nwarnings.warn('careful')"),
}


def build(source, out, address, *options):
    program = Path(sys.executable).with_name("jupyter-book")
    return subprocess.run(
        [program, "build", source, "--path-output", out, *options],
        env=os.environ | {"HRE_REPOSITORY": address},
        capture_output=True,
        text=True,
    )


@pytest.fixture(scope="module")
def faulty_book(tmp_path_factory):
    """The run and the page of a book with the real settings, every fault and no repository."""
    folder = tmp_path_factory.mktemp("faulty")
    shutil.copy(ROOT / "_config.yml", folder)
    (folder / "_toc.yml").write_text("format: jb-book\nroot: book/index\n")
    (folder / "book").mkdir()
    notebook = new_notebook(cells=list(FAULTS.values()), metadata=NOTEBOOK_METADATA)
    nbformat.write(notebook, folder / "book/index.ipynb")
    run = build(folder, folder, "", "--warningiserror", "--keep-going")
    return run, parse(folder / "_build/html/book/index.html")


@pytest.mark.parametrize("message", FAULTS)
def test_build_fails_and_names_the_fault(faulty_book, message):
    run, _ = faulty_book
    assert run.returncode != 0
    assert message in run.stderr


def test_without_an_address_there_is_no_binder_or_source_button(faulty_book):
    _, page = faulty_book
    assert page.select(".article-header-buttons")
    assert page.select('.article-header-buttons a[href^="http"]') == []


def test_with_an_address_the_buttons_of_each_page_name_its_file(tmp_path):
    config = yaml.safe_load((ROOT / "_config.yml").read_text(encoding="utf-8"))
    config["execute"]["execute_notebooks"] = "off"
    (tmp_path / "_config.yml").write_text(yaml.safe_dump(config))
    run = build(ROOT, tmp_path, ADDRESS, "--config", tmp_path / "_config.yml")
    assert run.returncode == 0, run.stderr

    for name in PAGES:
        (source,) = [
            f"{name}{end}" for end in (".ipynb", ".md") if (ROOT / f"{name}{end}").exists()
        ]
        buttons = parse(tmp_path / f"_build/html/{name}.html").select(".article-header-buttons a")
        links = {button["href"].split("?")[0]: urlsplit(button["href"]) for button in buttons}
        assert {ADDRESS, f"{ADDRESS}/blob/main/{source}"} <= set(links)
        binder = links.get("https://mybinder.org/v2/gh/owner/name/main")
        if source.endswith(".ipynb"):
            assert parse_qs(binder.query) == {"urlpath": [f"lab/tree/{source}"]}
        else:
            assert binder is None


@pytest.mark.parametrize(
    ("remote", "environment", "expected"),
    [
        (None, {}, None),
        ("/a/folder/name", {}, None),
        ("git@github.com:owner/name.git", {}, ADDRESS),
        ("ssh://git@github.com:22/owner/name.git", {}, ADDRESS),
        ("https://someone:secret@github.com/owner/name.git", {}, ADDRESS),
        ("https://github.com/other/one", {"GITHUB_REPOSITORY": "owner/name"}, ADDRESS),
        (None, {"GITHUB_REPOSITORY": "other/one", "HRE_REPOSITORY": ADDRESS}, ADDRESS),
        (ADDRESS, {"HRE_REPOSITORY": ""}, None),
    ],
)
def test_address_comes_from_the_environment_or_else_the_remote(
    tmp_path, remote, environment, expected
):
    subprocess.run(["git", "init", "--quiet"], cwd=tmp_path, check=True)
    if remote:
        subprocess.run(["git", "remote", "add", "origin", remote], cwd=tmp_path, check=True)
    assert find_repository(tmp_path, environment) == expected


def test_address_that_cannot_be_used_is_refused(tmp_path):
    with pytest.raises(ConfigError, match="HRE_REPOSITORY"):
        find_repository(tmp_path, {"HRE_REPOSITORY": "owner/name"})
