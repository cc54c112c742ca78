import matplotlib
import numpy as np
import pytest

import hre_lib as hre
from hre_lib import plots

NAMES = ["$x^$", "<b>", "_hidden"]  # broken mathematics, markup, and what a legend would drop


def drawn_texts(figure):
    figure._repr_svg_()
    return [t for t in figure.findobj(matplotlib.text.Text) if t.get_visible() and t.get_text()]


@pytest.mark.parametrize(
    "draw",
    [
        lambda: plots.weights({"w": dict.fromkeys(NAMES, 1)}),
        lambda: plots.weights({name: {"a": 1} for name in NAMES}),
        lambda: plots.graph(hre.Comparisons(np.ones((3, 3)), NAMES)),
        lambda: plots.curves([1, 2], {name: [1, 2] for name in NAMES}, "x", "y"),
        lambda: plots.histogram([1, 2], "x", marks=dict.fromkeys(NAMES, 1.5)),
        lambda: plots.spectrum(np.eye(2), circles=dict.fromkeys(NAMES, 1)),
    ],
)
def test_names_are_drawn_as_they_were_typed(draw):
    literal = {text.get_text() for text in drawn_texts(draw()) if not text.get_parse_math()}
    assert literal >= set(NAMES)


def test_each_weight_stands_in_the_row_of_its_name():
    series = {"one": {"a": 1, "b": 3, "c": 2}, "two": {"c": 7, "a": 5}}
    axes = plots.weights(series).axes[0]
    rows = [label.get_text() for label in axes.get_yticklabels()]
    assert rows == ["a", "c", "b"]
    for line, weights in zip(axes.lines, series.values(), strict=False):
        assert {rows[round(y)]: x for x, y in line.get_xydata()} == weights


def test_a_method_keeps_its_look_and_no_two_series_share_one():
    def looks(*names):
        lines = plots.curves([0], {name: [1] for name in names}, "x", "y").axes[0].lines
        return [(line.get_color(), line.get_marker()) for line in lines]

    mixed = looks("other", "geometric", "EVM", "Harker", "arithmetic")
    assert [mixed[4], mixed[1]] == looks("arithmetic", "geometric")
    assert len({colour for colour, _ in mixed}) == len({marker for _, marker in mixed}) == 5


def test_a_curve_is_broken_at_a_pole():
    figure = plots.curves(range(5), {"w": [1, 99, -99, -50, -1]}, "x", "y", limits=(-5, 5))
    assert np.isnan(figure.axes[0].lines[0].get_ydata()).tolist() == [0, 0, 1, 0, 0]


def test_logarithmic_axes_carry_plain_numbers():
    figure = plots.curves([0.01, 100], {"w": [1, 1000]}, "x", "y", log="xy")
    labels = {text.get_text() for text in drawn_texts(figure)}
    assert {"0.01", "1000"} <= labels
    assert not any("$" in label for label in labels)


def test_discs_have_the_centres_and_radii_of_the_rows():
    discs = plots.spectrum([[4, -1], [2, 3]], discs=True).axes[0].patches
    assert [(*disc.center, disc.radius) for disc in discs] == [(4, 0, 1), (3, 0, 2)]


def test_a_graph_has_an_edge_for_each_known_pair_and_a_square_for_each_reference():
    axes = plots.graph(hre.Problem(hre.examples.world_cup(), {"Brazil": 1})).axes[0]
    assert len(axes.patches) == 54
    assert [i for i, node in enumerate(axes.lines) if node.get_marker() == "s"] == [2]


def test_drawing_leaves_the_settings_of_matplotlib_alone():
    before = matplotlib.rcParams["axes.grid"], matplotlib.rcParams["text.parse_math"]
    assert "<svg" in plots.histogram([1, 2], "x")._repr_svg_()
    assert (matplotlib.rcParams["axes.grid"], matplotlib.rcParams["text.parse_math"]) == before


@pytest.mark.parametrize(
    ("draw", "cause"),
    [
        (lambda: plots.curves([1, 2], {"w": [1]}, "x", "y"), "'w' has 1 values for 2 points"),
        (lambda: plots.histogram([1, np.nan], "x"), "finite"),
        (lambda: plots.histogram([0, 1], "x", log=True), "positive"),
        (lambda: plots.weights({}), "no weights"),
        (lambda: plots.spectrum([[1, 2]]), "square"),
    ],
)
def test_what_cannot_be_drawn_is_refused(draw, cause):
    with pytest.raises(hre.InputError, match=cause):
        draw()
