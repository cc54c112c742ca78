"""The pinned packages, for the checkout and for Binder."""

import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def pins(file):
    versions = {}
    for requirement in map(Requirement, (ROOT / file).read_text().splitlines()):
        (specifier,) = requirement.specifier
        assert specifier.operator == "=="
        versions[canonicalize_name(requirement.name)] = specifier.version
    return versions


def wanted(extra):
    for requirement in map(Requirement, PROJECT["optional-dependencies"][extra]):
        if requirement.name == PROJECT["name"]:
            for inner in requirement.extras:
                yield from wanted(inner)
        else:
            yield requirement


@pytest.mark.parametrize(
    ("file", "extra"), [("requirements.txt", "dev"), (".binder/requirements.txt", "notebooks")]
)
def test_pins_meet_what_the_project_asks_for(file, extra):
    pinned = pins(file)
    for requirement in [*map(Requirement, PROJECT["dependencies"]), *wanted(extra)]:
        assert pinned[canonicalize_name(requirement.name)] in requirement.specifier


def test_binder_has_the_tested_versions_and_no_build_tools():
    binder = pins(".binder/requirements.txt")
    del binder["notebook"]  # Binder's own, which must fit our JupyterLab
    assert binder.items() <= pins("requirements.txt").items()
    assert not {"jupyter-book", "sphinx", "pytest", "playwright"} & set(binder)
