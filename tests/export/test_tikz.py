"""TikZ source, and what pdflatex makes of it."""

import os
import re
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest

from atsp_core.drawing.figure import Figure, Text
from atsp_core.export.latex import name_latex, prose_latex
from atsp_core.export.tikz import figure_tikz
from tests.drawing.figures import AWKWARD_NAMES, disc, joined, named, sample_run, summary


def compiled(source: str, folder: Path) -> str:
    """pdflatex's log, after a clean run that gave one page."""
    if not shutil.which("pdflatex"):
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("pdflatex is not installed")
    (folder / "figure.tex").write_text(source, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "figure.tex"]
    status = subprocess.run(command, cwd=folder, capture_output=True, timeout=120).returncode
    log = (folder / "figure.log").read_text(encoding="latin-1")
    assert status == 0, log[-1500:]
    assert not re.findall("Missing character.*|Overfull.*|LaTeX Font Warning.*", log)
    return log


def every_character() -> Figure:
    codes = [*range(0x180), *range(0x391, 0x3CA), *range(0x2070, 0x209D), 0x301, 0x2032, 0x1EC7, 0x1F600]
    text = "".join(map(chr, codes)).replace("\n", "")
    names = [text[k : k + 6] for k in range(0, len(text), 6)]
    figure = named(*names, "a\n[2cm]", "a\n*", "\n", "a′′⁰₁₂*")
    prose = tuple(Text((-200, 20 * k), name, 16, "ink") for k, name in enumerate(names))
    return replace(figure, texts=figure.texts + prose)


FIGURES = {
    "split graph": lambda: summary(sample_run(), "split_graph"),
    "regions": lambda: summary(sample_run(), "auxiliary"),
    "chart of awkward names": lambda: summary(sample_run(names=AWKWARD_NAMES), "terminals"),
    "every character": every_character,
    "far drag": lambda: joined(disc("a", 0, 0), disc("b", 1e7, -3e6, square=True), (5e6, 1e6)),
    "touching vertices": lambda: joined(disc("a", 0, 0), disc("b", 63, 0), (31, 1)),
}


@pytest.mark.parametrize("name", FIGURES)
def test_it_compiles_to_one_page(name: str, tmp_path: Path) -> None:
    assert "(1 page," in compiled(figure_tikz(FIGURES[name]()), tmp_path)


def test_the_picture_can_be_pasted_twice_into_another_document(tmp_path: Path) -> None:
    source = figure_tikz(summary(sample_run(), "auxiliary"))
    picture = source[source.index(r"\begin{tikzpicture}") : source.index(r"\end{document}")]
    host = r"\documentclass{report}\usepackage{tikz}\usetikzlibrary{arrows.meta}\begin{document}"
    pasted = rf"\resizebox{{5cm}}{{!}}{{{picture}}}" * 2
    assert "(1 page," in compiled(host + pasted + r"\end{document}", tmp_path)


def test_edges_join_nodes_that_are_named_after_their_vertices() -> None:
    figure = summary(sample_run(), "split_graph")
    source = figure_tikz(figure)
    nodes = re.findall(r"\\node\[[^]]*\] \((.+?)\) at", source)
    edges = re.findall(r"\\draw\[[^]]*edge\] \(([^.)]+).*\(([^.)]+)[.\d]*\);", source)
    name = dict(zip((d.id for d in figure.discs), nodes, strict=True))
    assert {"a-0", "d-1"} <= set(nodes)
    assert sorted(edges) == sorted((name[curve.tail], name[curve.head]) for curve in figure.curves)


def test_nodes_have_distinct_names_whatever_the_vertices_are_called() -> None:
    source = figure_tikz(named("a", "a", "a.", "at-a", "東", "京", "v", "a_1"))
    names = re.findall(r"(?:\\node\[[^]]*\]|\\coordinate) \((.+?)\) at", source)
    assert len(set(names)) == len(names) == 16


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("x* on G′ₛₚ", r"$x^{*}$ on $G^{\prime}_{\mathrm{sp}}$"),
        ("U₁₂", "$U_{12}$"),
        ("α ≤ 3", r"$\alpha$ $\le$ 3"),
        ("A picture of a walk", "A picture of a walk"),
    ],
)
def test_symbols_become_maths(text: str, latex: str) -> None:
    assert prose_latex(text) == latex


@pytest.mark.parametrize(
    ("name", "latex"),
    [
        ("$x$", r"{\char36}x{\char36}"),
        ("a_b%#", r"a\_b\%\#"),
        (r"\input{x}", r"$\backslash$input$\{$x$\}$"),
        ("^^M", r"\^{}\^{}M"),
        ("a--b", "a-{}-{}b"),
        ("Végh⁰", r"V\'{e}gh$^{0}$"),
        ("東京", "{[6771]}{[4EAC]}"),
    ],
)
def test_names_stay_text(name: str, latex: str) -> None:
    assert name_latex(name) == latex
