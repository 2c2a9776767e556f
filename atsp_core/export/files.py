"""Every export by its file ending, for the app and the command alike."""

from collections.abc import Callable

from atsp_core.checks import CheckedRun
from atsp_core.drawing.layout import lay_out
from atsp_core.drawing.placement import Placement, placement_for
from atsp_core.export.handout import handout_pdf
from atsp_core.export.html import walkthrough_html
from atsp_core.export.image import figure_bytes
from atsp_core.export.tikz import figure_tikz
from atsp_core.model.errors import InputError
from atsp_core.model.records import STAGES
from atsp_core.story import Story, tell_story
from atsp_core.story.flow_proof import proof_chapter
from atsp_core.story.step import Step

FIGURE_KINDS = {"svg": "image/svg+xml", "png": "image/png", "pdf": "application/pdf", "tex": "application/x-tex"}


def step_file(step: Step, placement: Placement, kind: str) -> bytes:
    """One step's picture as a file of one of FIGURE_KINDS."""
    figure = lay_out(step.scene(), placement)
    if kind == "tex":
        return figure_tikz(figure).encode()
    return figure_bytes(figure, "svg" if kind == "svg" else "png" if kind == "png" else "pdf")


def exporter(
    ending: str, stage: str | None, number: int | str | None, tell: Callable[[CheckedRun], Story] = tell_story
) -> Callable[[CheckedRun], bytes]:
    """How to make the file with that ending. The arguments are checked now, before a run has been paid for."""
    kind = {"tikz": "tex", "htm": "html"}.get(ending.lower()[1:], ending.lower()[1:])
    if kind not in (*FIGURE_KINDS, "html"):
        raise InputError(f"Cannot export to a file ending in {ending!r}: use .svg, .png, .pdf, .tex or .html.")
    stages = (*STAGES, "flow_theorem")
    key = stage and stage.lower().replace("-", "_")
    if key is not None and key not in stages:
        raise InputError(f"There is no stage named {stage!r}. The stages are: {', '.join(stages)}.")
    if number is not None and (key is None or kind == "html"):
        raise InputError("--step picks a figure within a stage, so it needs --stage and an ending other than .html.")

    def make(run: CheckedRun) -> bytes:
        story, placement = {key: proof_chapter(run)} if key == "flow_theorem" else tell(run), placement_for(run)
        if kind == "html":
            return walkthrough_html(run, {key: story[key]} if key else story, placement)
        if kind == "pdf" and not key:
            return handout_pdf(run, story, placement)
        chapter = story[key or "tour"]
        found = chapter.summary if number is None else chapter.find(str(number))
        if found is None:
            keys = ", ".join(chapter.keys)
            raise InputError(
                f"--step is {number}, but the stage {key} has steps 1 to {len(chapter.numbered)}. "
                f"Its steps' keys are: {keys}."
            )
        return step_file(chapter.steps[found], placement, kind)

    return make
