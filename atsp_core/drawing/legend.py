"""The legend of a scene: only what is in it."""

from collections.abc import Iterator, Sequence

from atsp_core.drawing import theme
from atsp_core.drawing.figure import LegendKey
from atsp_core.scene.scene import Panel


def legend(panels: Sequence[Panel], brief: bool = False) -> tuple[LegendKey, ...]:
    """A `brief` one leaves out what the picture labels by itself, and what its caption points at."""
    return tuple(dict.fromkeys(_keys(panels, brief)))


def _keys(panels: Sequence[Panel], brief: bool) -> Iterator[LegendKey]:
    dots = [dot for panel in panels for dot in panel.dots]
    arrows = [arrow for panel in panels for arrow in panel.arrows]
    for panel in panels:
        if panel.numbers:
            yield LegendKey("words", f"On edges: {panel.numbers}", "ink")
        if panel.noted:
            yield LegendKey("words", f"Beside vertices: {panel.noted}", "blue")
    meanings = {role: text for panel in panels for role, text in panel.meanings}
    if brief:
        if any(arrow.expensive for arrow in arrows):
            yield LegendKey("words", "Thick: expensive", "soft")
    else:
        if any(arrow.role == "edge" and not arrow.expensive for arrow in arrows):
            # With one weight, nothing is cheap.
            yield LegendKey("line", "cheap" if any(a.expensive for a in arrows) else "edge", "ink", width=theme.THIN)
        if any(arrow.expensive for arrow in arrows):
            yield LegendKey("line", "expensive", "ink", width=theme.THICK)
    roles = {arrow.role for arrow in arrows} - ({"edge", *(["unused"] if brief else [])} - meanings.keys())
    for role, stroke in theme.ARROWS.items():
        if role in roles and (meaning := meanings.get(role, stroke.meaning)):
            yield LegendKey("line", meaning, stroke.colour, width=theme.THIN, dashes=stroke.dashes)
    if any(dot.terminal for dot in dots):
        yield LegendKey("round", "terminal", "ink", filled=True)
    if any(dot.debt for dot in dots) and not brief:
        yield from (LegendKey("round", "free", "ink"), LegendKey("square", "debt", "debt"))
    regions = [region for panel in panels for region in panel.regions]
    for region in (region for region in regions if not (brief and region.label)):
        look = theme.REGIONS[region.role]
        if meaning := meanings.get(region.role, look.meaning):
            yield LegendKey("region", meaning, look.colour)
    marks = {thing.emphasis for things in (dots, arrows) for thing in things}
    for mark, text in (("focus", "look here"), ("fault", "at fault")):
        if mark in marks and not brief:
            yield LegendKey("halo", text, mark)
