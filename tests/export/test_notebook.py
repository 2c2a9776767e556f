"""The picture of a run in a notebook."""

import re
from base64 import b64decode
from io import BytesIO
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
from IPython.core.formatters import DisplayFormatter
from IPython.core.pylabtools import select_figure_formats
from matplotlib.image import imread

import atsp_core
from atsp_core.export.notebook import WIDEST, run_svg
from atsp_core.model.graph import Graph
from atsp_core.model.instance import make_instance
from tests.drawing.figures import AWKWARD_NAMES, sample_run, undrawable_run
from tests.solved import solve_checked

RUNS = {
    "sample": sample_run,
    "awkward names": lambda: sample_run(names=AWKWARD_NAMES),
    "one vertex": lambda: solve_checked(make_instance(Graph(("a",), {}))),
    "too large to draw": undrawable_run,
}


def ids(svg: str) -> set[str]:
    return set(re.findall(r' id="([^"]+)"', svg))


@pytest.mark.parametrize("name", RUNS)
def test_a_run_is_one_element_of_plain_shapes(name: str) -> None:
    svg = RUNS[name]()._repr_svg_()
    root = ElementTree.fromstring(svg)
    assert svg.startswith("<svg") and int(root.attrib["width"]) <= WIDEST
    assert {element.tag.rpartition("}")[2] for element in root.iter()} - {"metadata"} == {
        "svg",
        "defs",
        "g",
        "path",
        "use",
    }
    assert "onerror" not in svg
    assert set(re.findall(r'href="#([^"]+)"', svg)) <= ids(svg)


def test_two_runs_share_no_id() -> None:
    one, other = (ids(run_svg(sample_run(name))) for name in ("first_look", "thirds"))
    assert one and other and not one & other


@pytest.mark.parametrize("pyplots_format", [None, "png", "retina", "svg"])
def test_ipython_shows_a_figure_whether_or_not_pyplot_was_used(pyplots_format) -> None:
    printer = DisplayFormatter()
    if pyplots_format:  # as the inline backend does on the first use of pyplot
        select_figure_formats(SimpleNamespace(display_formatter=printer), pyplots_format, bbox_inches="tight")
    shown, _ = printer.format(atsp_core.solve(atsp_core.load("first_look")).figure())
    picture = imread(BytesIO(b64decode(shown["image/png"])))
    assert WIDEST / 2 < picture.shape[1] <= WIDEST and picture[..., :3].min() < 0.5
