"""What a panel shows beyond or short of its scene: idle copies on the planes, and fewer labels in a crowd."""

from collections import Counter
from dataclasses import replace

from atsp_core.model.records import AUX, DEBT, FREE
from atsp_core.story.scene import MOST_ARCS, Arrow, Dot, Panel, Region

FEW_LABELS, MOST_LABELS = 36, 60  # on edges; hovering gives the values that are left out


def is_marked(thing: Dot | Arrow) -> bool:
    return thing.emphasis in ("focus", "fault")


def with_needed_labels(panel: Panel, few: int = FEW_LABELS) -> Panel:
    """A crowded panel labels only its marked edges, or else those that differ from the commonest value."""
    labelled = [arrow for arrow in panel.arrows if arrow.label]
    marked = [arrow for arrow in labelled if is_marked(arrow)]
    rerouted = any(dot.level == AUX for dot in panel.dots)
    if len(labelled) <= (min(few, MOST_ARCS) if rerouted and marked else few):
        return panel if labelled else replace(panel, numbers="")
    commonest, _ = Counter(arrow.label for arrow in labelled).most_common(1)[0]
    kept, numbers = marked, f"{panel.numbers}, where marked"
    if not marked:
        kept, numbers = [a for a in labelled if a.label != commonest], f"{panel.numbers}, where not {commonest}"
    if len(kept) > MOST_LABELS:
        kept, numbers = [], "too many to show; point at an edge"
    shown = set(kept)
    arrows = tuple(arrow if arrow in shown else replace(arrow, label="") for arrow in panel.arrows)
    return replace(panel, arrows=arrows, numbers=numbers)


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
