import re
from fractions import Fraction

import nbformat
import numpy as np
import pytest
import sympy as sp

import hre_lib as hre
from booktools.refresh import notebooks
from hre_lib.exercises import _key, check


@pytest.fixture
def reply(capsys):
    def ask(exercise, answer):
        check(exercise, answer)
        return capsys.readouterr().out.strip()

    return ask


@pytest.mark.parametrize(
    "answer",
    [
        [3.33, 1.33],
        ("10/3", "4/3"),
        [Fraction(10, 3), Fraction(4, 3)],
        np.array([[10], [4]]) / 3,
        sp.Matrix([10, 4]) / 3,
    ],
)
def test_a_right_answer_passes_in_any_form(reply, answer):
    assert reply("exr-two-unknowns", answer) == "Correct."


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (..., "Put your answer, a list of 2 numbers"),
        ([3.33, 1.4], "The first entry that differs is (2)"),
        (3.33, "yours is one number"),
        ([np.nan, np.nan], "Not yet"),
        ("no idea", "does not read as numbers"),
        ([[1], [2, 3]], "does not read as numbers"),
        (None, "does not read as numbers"),
    ],
)
def test_a_wrong_answer_gets_a_hint(reply, answer, words):
    assert words in reply("exr-two-unknowns", answer)


def test_each_foreseen_mistake_gets_its_own_hint(reply):
    mistakes = [(name, m) for name, key in _key().items() for m in key.get("mistakes", [])]
    assert mistakes
    for name, mistake in mistakes:
        assert reply(name, mistake["answer"]) == f"Not yet. {mistake['hint']}"


def test_a_misspelt_exercise_gets_the_nearest_name():
    with pytest.raises(hre.InputError, match="Did you mean 'exr-fill-a-gap'"):
        check("exr-fill-gap", 12)


def test_every_stored_answer_has_a_cell_to_try_and_a_solution_that_computes_it():
    """nbval holds the stored outputs to what the code prints, and this holds them to the key."""
    offered, confirmed = set(), set()
    for path in notebooks():
        for cell in nbformat.read(path, as_version=4).cells:
            for name, answer in re.findall(r'check\(\s*"([\w-]+)",\s*(\.\.\.)?', cell.source):
                if answer == "...":
                    offered.add(name)
                elif any("Correct." in output.get("text", "") for output in cell.outputs):
                    confirmed.add(name)
    assert offered == confirmed == set(_key())
