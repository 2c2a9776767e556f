"""A run, or another program's file, with its steps and its places: what every export draws from."""

from functools import cached_property

from atsp_core.checks import CheckedRun
from atsp_core.debugging import Review
from atsp_core.debugging.pictures.placement import review_placement
from atsp_core.debugging.pictures.steps import review_story
from atsp_core.drawing.figure import Figure
from atsp_core.drawing.layout import lay_out
from atsp_core.drawing.placement import Placement, placement_for
from atsp_core.export.html import walkthrough_html
from atsp_core.model.errors import InputError
from atsp_core.model.records import STAGES
from atsp_core.scene.step import Step
from atsp_core.story import Chapter, Story, tell_story
from atsp_core.story.flow_proof import proof_chapter

CHAPTERS = (*STAGES, "flow_theorem")


def chapter_key(stage: str | None) -> str | None:
    """A stage's name as the user wrote it, as a key of the story."""
    key = None if stage is None else str(stage).lower().replace("-", "_")
    if key is not None and key not in CHAPTERS:
        raise InputError(f"There is no stage named {stage!r}. The stages are: {', '.join(CHAPTERS)}.")
    return key


class Walkthrough:
    def __init__(self, source: CheckedRun | Review) -> None:
        """A file that is whole and sound is told like a run of our own."""
        self.source = (source.continued or source) if isinstance(source, Review) and source.whole else source

    @cached_property
    def story(self) -> Story:
        return review_story(self.source) if isinstance(self.source, Review) else tell_story(self.source)

    @cached_property
    def placement(self) -> Placement:
        return review_placement(self.source) if isinstance(self.source, Review) else placement_for(self.source)

    def chapter(self, key: str) -> Chapter:
        source = self.source
        if key == "flow_theorem":
            if not isinstance(source, Review):
                return proof_chapter(source)
            if source.continued and source.is_sound("terminals"):
                return proof_chapter(source.continued)
            raise InputError("The flow theorem is told only of a file whose stage terminals is whole and holds.")
        if key not in self.story:
            raise InputError(f"The file's graph is not an instance of the problem, so it has no stage {key}.")
        return self.story[key]

    def step(self, stage: str | None, name: int | str | None) -> Step:
        """`name` is a step's key or number; by default, the step with the stage's result or its fault."""
        key = chapter_key(stage) or (self.source.last_stage if isinstance(self.source, Review) else "tour")
        chapter = self.chapter(key)
        found = chapter.summary if name is None else chapter.find(str(name))
        if found is None:
            numbered = [chapter.keys[k] for k in chapter.numbered]
            others = [step for step in chapter.keys if step not in numbered]
            raise InputError(
                f"There is no step {name}: the stage {key} has steps 1 to {len(numbered)}, "
                f"whose keys are {', '.join(numbered)}."
                + (f" These have a key but no number: {', '.join(others)}." if others else "")
            )
        return chapter.steps[found]

    def figure(self, stage: str | None, name: int | str | None) -> Figure:
        return lay_out(self.step(stage, name).scene(), self.placement)

    def html(self, key: str | None = None) -> bytes:
        """The player with one chapter, or with all stages."""
        return walkthrough_html(self.source, {key: self.chapter(key)} if key else self.story, self.placement)
