"""The checks of a saved run as steps. The run may be partial or wrong, so each picture relies on one record only."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from atsp_core.checks import Evidence
from atsp_core.model.graph import Edge
from atsp_core.model.records import Check
from atsp_core.story import TITLES, Chapter
from atsp_core.story.scene import Emphasis, Scene
from atsp_core.story.sketch import Sketch
from atsp_core.story.step import Step, lemma
from atsp_core.story.words import Number, sides, subscripted


def evidence_chapter(evidence: Evidence, checks: Sequence[Check]) -> Chapter:
    """One step for each check, in order."""

    def step(check: Check) -> Step:
        verdict = "holds" if check.holds else "FAILS"
        claim = subscripted(f"{check.title}. It claims {check.statement}")
        caption = f"{claim}; here that reads {sides(check)}" + (f" ({check.where})" if check.where else "") + "."
        return Step(
            f"{TITLES[check.stage]}: {verdict}", caption, 0, lemma(check.title), lambda: _scene(evidence, check)
        )

    return Chapter("Checks", (), tuple(map(step, checks)))


def _scene(evidence: Evidence, check: Check) -> Scene:
    instance = evidence.instance
    tour = evidence.polished if "polished" in check.id else evidence.tour
    records: dict[str, tuple[str, Mapping[Edge, Number | str] | None]] = {
        "terminals": ("f", evidence.f),
        "patching": ("F", evidence.F),
        "tour": ("the tour", dict.fromkeys(pairwise(tour.walk), "") if tour else None),
    }
    symbol, values = records.get(check.stage, ("x", evidence.x))
    if not values:
        symbol, values = ("x", evidence.x) if evidence.x else ("w", dict(list(instance.weights.items())[:1000]))
    # A wrong record can name pairs that are no edges; the caption tells of those.
    drawn = {e: values.get(e, "") for e in [*values, *check.edges[:200]] if e in instance.weights}
    sketch = Sketch(instance, f"{symbol} on G, from the file", evidence.terminals or ()).vertices().edges(drawn, symbol)
    how: Emphasis = "focus" if check.holds else "fault"
    return (
        sketch.backdrop(instance.weights if len(instance.weights) < 200 else ())
        .mark(check.vertices, check.edges, how)
        .scene()
    )
