"""SVG, PNG and PDF files of a figure."""

import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from matplotlib.colors import to_hex
from matplotlib.image import imread

from atsp_core.drawing.figure import Blob, Figure
from atsp_core.drawing.theme import PALETTES, TINT, blend
from atsp_core.export.geometry import RIM, border, outline
from atsp_core.export.image import LONGEST_SIDE, figure_bytes
from tests.drawing.figures import AWKWARD_NAMES, disc, figure_of, joined, named, sample_run, summary

KINDS = ("svg", "png", "pdf")
LIGHT = PALETTES["light"]


def pixels(figure: Figure) -> np.ndarray:
    return imread(BytesIO(figure_bytes(figure, "png")))


def colours_at(figure: Figure, *points: tuple[float, float]) -> list[str]:
    left, top = outline(figure).corner
    image = pixels(figure)
    return [to_hex(image[int(1.5 * (y - top)), int(1.5 * (x - left))]) for x, y in points]


@pytest.mark.parametrize(("kind", "start"), [("svg", b"<?xml"), ("png", b"\x89PNG"), ("pdf", b"%PDF")])
def test_the_same_bytes_come_from_any_thread_and_under_any_style(kind: str, start: bytes) -> None:
    figure = summary(sample_run(), "split_graph")
    before = dict(matplotlib.rcParams.copy())
    first = figure_bytes(figure, kind)
    assert first.startswith(start) and dict(matplotlib.rcParams.copy()) == before
    style = {"text.usetex": True, "font.family": "serif", "savefig.bbox": "tight", "figure.autolayout": True}
    with matplotlib.rc_context(style), ThreadPoolExecutor(3) as pool:
        assert set(pool.map(figure_bytes, [figure] * 3, [kind] * 3)) == {first}


def test_pyplot_is_never_loaded() -> None:
    code = "import sys, atsp_core.export.handout, atsp_core.export.notebook; print('matplotlib.pyplot' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False\n"


def test_an_unknown_kind_is_refused() -> None:
    with pytest.raises(ValueError, match="svg, png or pdf"):
        figure_bytes(named("a"), "gif")


def test_the_crop_holds_a_vertex_outside_the_frame_and_little_else() -> None:
    image = pixels(figure_of(disc("a", 0, 0), disc("b", 900, -700)))
    assert to_hex(image[0, 0]) == PALETTES["light"]["paper"]
    rows, columns = np.nonzero((image != image[0, 0]).any(axis=2))
    margins = rows.min(), columns.min(), image.shape[0] - rows.max(), image.shape[1] - columns.max()
    assert min(margins) > 10 and max(margins) < 50
    assert np.ptp(columns) == pytest.approx(1.5 * (960 + RIM), abs=3)


def test_a_far_drag_does_not_make_a_huge_image() -> None:
    assert max(pixels(joined(disc("a", 0, 0), disc("b", 1e7, 0), (5e6, 0))).shape) <= 2 * LONGEST_SIDE + 2


@pytest.mark.parametrize("square", [False, True])
def test_an_arrow_ends_on_the_rim(square: bool) -> None:
    figure = joined(disc("a", 0, 0), disc("b", 300, 300, square), (150, 100))
    ((_, shaft),) = outline(figure).shafts
    assert np.linalg.norm(shaft.head[0] - (300, 300), np.inf if square else 2) == pytest.approx(30 + RIM / 2, abs=0.01)
    assert colours_at(figure, shaft.head.mean(axis=0), (150, 125), (290, 287)) == [LIGHT["blue"]] * 2 + [LIGHT["paper"]]


@pytest.mark.parametrize("x", [0, 40])
def test_vertices_dragged_onto_each_other_hide_their_edge(x: float) -> None:
    assert outline(joined(disc("a", 0, 0), disc("b", x, 0), (x / 2, 0))).shafts == ()


def test_a_region_is_one_tinted_shape_with_a_border_only_outside() -> None:
    discs = disc("a", 0, 0), disc("b", 400, 0), disc("c", 0, 400)
    blob = Blob((("a",), ("b",), ("c",), ("a", "b"), ("a", "c"), ("b", "c"), ("a", "b", "c")), 50, "green")
    figure, tint = figure_of(*discs, blobs=(blob,)), blend(LIGHT["green"], LIGHT["paper"], TINT)
    found = colours_at(figure, (120, 120), (200, 50), (50, 0), (200, -50), (350, 350))
    assert found == [tint, tint, tint, LIGHT["green"], LIGHT["paper"]]
    length = sum(np.hypot(*np.diff(line, axis=0).T).sum() for line in border(blob, outline(figure).discs))
    assert length == pytest.approx(800 + 400 * 2**0.5 + 100 * np.pi, rel=0.02)


def test_the_legend_is_written_under_the_picture() -> None:
    figure = summary(sample_run(), "split_graph")
    shapes = outline(figure)
    assert [swatch.key.text for swatch in shapes.swatches] == [k.text for k in figure.legend if k.shape != "words"]
    assert min(swatch.at[1] for swatch in shapes.swatches) > max(d.at[1] + d.radius for d in figure.discs)
    assert all(f"<!-- {key.text} -->".encode() in figure_bytes(figure, "svg") for key in figure.legend)


def test_names_stay_text(caplog: pytest.LogCaptureFixture) -> None:
    figure = named(*AWKWARD_NAMES, r"$\nosuchcommand$", "-->", "שלום", "😀")
    with warnings.catch_warnings(action="error"):
        files = {kind: figure_bytes(figure, kind) for kind in KINDS}
    tags = {element.tag.rpartition("}")[2] for element in ElementTree.fromstring(files["svg"]).iter()}
    assert tags <= {"svg", "metadata", "defs", "style", "g", "path", "use"}
    assert b"<!-- $x$ -->" in files["svg"] and not caplog.records


@pytest.mark.parametrize("pair", [("東京", "大阪"), ("\U0010fffc", "\U0010fffd"), ("a\x01", "a\x02")])
def test_names_differ_whichever_fonts_are_installed(pair: tuple[str, str]) -> None:
    assert not np.array_equal(*(pixels(named(name)) for name in pair))
