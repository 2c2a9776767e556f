"""What a panel shows beyond or short of its scene: idle copies on the planes, and fewer labels in a crowd."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from atsp_core.drawing.tuning import Labels
from atsp_core.model.records import AUX, DEBT, FREE
from atsp_core.scene.scene import MOST_ARCS, Arrow, Dot, Panel, Region


def is_marked(thing: Dot | Arrow) -> bool:
    return thing.emphasis in ("focus", "fault")


def with_needed_labels(panel: Panel, narrow: bool) -> Panel:
    """A crowded panel labels only what is marked, and leaves to the legend a value that most edges share."""
    labelled = [arrow for arrow in panel.arrows if arrow.label]
    marked = [arrow for arrow in labelled if is_marked(arrow)]
    cramped = narrow or len(panel.dots) > Labels.MOST_ROOMY or len(labelled) > Labels.MOST_PER_DOT * len(panel.dots)
    few = Labels.FEW_IF_CRAMPED if cramped else Labels.FEW
    rerouted = any(dot.level == AUX for dot in panel.dots)
    if _bulk(labelled) <= few and not (rerouted and marked and len(labelled) > MOST_ARCS):
        return panel if labelled else replace(panel, numbers="")
    meant = [arrow for arrow in panel.arrows if (is_marked(arrow) if marked else arrow.role != "unused")]
    kept, which = (marked, ", where marked") if marked else (labelled, "")
    # A shared value can be left out only if no other edge would then seem to have it.
    if _bulk(kept) > few and all(arrow.label for arrow in meant):
        kept, which = _without_usual(kept, which)
    elif not marked and (dots := {dot.key for dot in panel.dots if is_marked(dot)}):
        kept, which = [arrow for arrow in kept if dots & {arrow.tail, arrow.head}], ", at the marked vertices"
    shown = set(kept) if len(kept) <= Labels.MOST else set()
    numbers = panel.numbers + which if len(kept) <= Labels.MOST else "too many to show; point at an edge"
    arrows = tuple(arrow if arrow in shown else replace(arrow, label="") for arrow in panel.arrows)
    return replace(panel, arrows=arrows, numbers=numbers)


def _without_usual(arrows: list[Arrow], where: str) -> tuple[list[Arrow], str]:
    """The arrows whose labels the legend cannot give, and its words."""
    usual, times = Counter(arrow.label for arrow in arrows).most_common(1)[0]
    if times == len(arrows):
        return [], f", {usual}{where[1:] or ' on each edge in use'}"
    match sorted({(arrow.expensive, arrow.label) for arrow in arrows}):
        case [(False, thin), (True, thick)]:
            return [], f", {thin} if thin and {thick} if thick{where}"
    if times < Labels.LEAST_USUAL:
        return arrows, where
    return [arrow for arrow in arrows if arrow.label != usual], f"{where + ' and' if where else ', where'} not {usual}"


def _bulk(arrows: Iterable[Arrow]) -> float:
    return sum(max(1, len(arrow.label) / Labels.SHORT) for arrow in arrows)


def on_both_levels(panel: Panel) -> Panel:
    """Each plane is a whole copy of G, and a region lies on each plane."""
    dots = {dot.key: dot for dot in panel.dots}
    for dot in panel.dots:
        if dot.level in (FREE, DEBT) and (dot.v, level := DEBT if dot.level == FREE else FREE) not in dots:
            label = dot.label[:-1] + "⁰¹"[level]
            dots[dot.v, level] = Dot(
                dot.v, level, label, dot.terminal, level == DEBT, tip=f"{label}\nno flow passes it"
            )

    def on(level: int, region: Region) -> Region:
        return replace(region, members=tuple(dict.fromkeys((v, level) for v, _ in region.members)))

    regions = tuple(on(level, region) for region in panel.regions for level in (FREE, DEBT))
    return replace(panel, dots=tuple(dots.values()), regions=regions)


def with_idle_copies_faint(panel: Panel) -> Panel:
    used = {end for arrow in panel.arrows for end in (arrow.tail, arrow.head)}

    def is_idle(dot: Dot) -> bool:
        return dot.level in (FREE, DEBT) and dot.emphasis == "plain" and dot.key not in used

    return replace(panel, dots=tuple(replace(dot, emphasis="faint") if is_idle(dot) else dot for dot in panel.dots))
