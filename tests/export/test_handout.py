"""The handout, read back with pdftotext."""

import os
import re
import shutil
import subprocess
import warnings
from functools import cache

import pytest

from atsp_core.drawing.placement import placement_for
from atsp_core.examples.samples import sample_names
from atsp_core.export.blocks import A4, MARGIN, ROOM
from atsp_core.export.formulas import formula
from atsp_core.export.handout import handout_pdf
from atsp_core.model.graph import Graph
from atsp_core.model.instance import make_instance
from atsp_core.model.records import Choices
from atsp_core.model.run import Run
from atsp_core.pipeline import revise
from atsp_core.scene.glossary import TERMS
from atsp_core.story import tell_story
from tests.drawing.figures import AWKWARD_NAMES, sample_run, undrawable_run
from tests.solved import solve_checked


def handout(run: Run, *stages: str) -> bytes:
    story = {stage: chapter for stage, chapter in tell_story(run).items() if stage in stages or not stages}
    return handout_pdf(run, story, placement_for(run))


def read(pdf: bytes, mode: str = "-raw") -> str:
    if not shutil.which("pdftotext"):
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("pdftotext is not installed")
    return subprocess.run(["pdftotext", mode, "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()


def letters(text: str) -> str:
    """Line breaks and raised characters come back in ways that depend on the reader, and so does the bar of lb̄."""
    return re.sub("[^A-Za-z]", "", text.replace("b\u0304", ""))


@cache
def whole_handout() -> str:
    return read(handout(sample_run()))


def test_it_has_the_header_and_each_main_step_in_order() -> None:
    run, text = sample_run(), whole_handout()
    assert text.startswith(run.instance.graph.title) and f"All {len(run.checks)} checks" in text
    steps = [step for chapter in tell_story(run).values() for step in chapter.steps if step.main]
    wanted = [run.instance.graph.lesson, *(part for step in steps for part in (step.title, step.caption))]
    assert re.search(".*?".join(map(letters, wanted)), letters(text))
    assert f"\n{len(steps)}. " in text and f"\n{len(steps) + 1}. " not in text


def test_it_stands_alone_with_the_classes_the_lemmas_and_the_terms() -> None:
    text = whole_handout()
    assert letters("V₁ = {d}; V₂ = {a, b, c, e, f}") in letters(text)
    assert all(f"Lemma 3.{number}" in text for number in (4, 5, 12, 13, 14, 15, 16, 17))
    assert all(letters(TERMS[key].meaning) in letters(text) for key in ("terminal", "prepaid", "cap", "loose"))
    assert letters(TERMS["imbalance"].meaning) not in letters(text)


def test_every_line_of_a_main_lemma_can_be_typeset_within_the_margins() -> None:
    steps = [step for name in sample_names() for each in tell_story(sample_run(name)).values() for step in each.steps]
    # Lines that differ only in their numbers are alike to the parser, which is slow.
    lines = {re.sub(r"\d+", "1", line): line for step in steps if step.main for line in step.lemma.lines}
    assert all(0 < formula(line, 12).get_extents().x1 < ROOM[0] for line in lines.values())


def test_it_is_repeatable_and_follows_dragging() -> None:
    run = sample_run()
    story, placement = {"instance": tell_story(run)["instance"]}, placement_for(run)
    assert handout_pdf(run, story, placement) == handout_pdf(run, story, placement)
    assert handout_pdf(run, story, placement) != handout_pdf(run, story, placement.dragged({"v0": (-300, 80)}))


def test_names_stay_text_and_inside_the_margins(caplog: pytest.LogCaptureFixture) -> None:
    with warnings.catch_warnings(action="error"):
        pdf = handout(sample_run(names=("$x$" + "W" * 200, *AWKWARD_NAMES[1:])), "terminals", "tour")
    assert read(pdf).startswith("$x$W") and not caplog.records
    assert max(map(float, re.findall(r'xMax="([\d.]+)"', read(pdf, "-bbox")))) < A4[0] - MARGIN + 5


def test_a_what_if_run_is_marked_and_names_what_fails() -> None:
    run = revise(sample_run("spare_terminals"), choices=Choices(spare_terminals=True))
    text = letters(read(handout(run, "instance")))
    failed = [letters(check.title) for check in run.checks if not check.holds]
    assert "leavesthealgorithm" in text and failed and all(title in text for title in failed)


def test_a_graph_too_large_to_draw_gets_tables() -> None:
    text = read(handout(undrawable_run(), "instance", "tour"))
    assert "301, 301" in text and "v0 → v1" in text and "more rows" in text


def test_a_single_vertex() -> None:
    assert "1, 0" in read(handout(solve_checked(make_instance(Graph(("a",), {})))))
