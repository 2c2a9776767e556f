"""Places one panel: its vertices, edges, regions and labels."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from atsp_core.drawing import theme
from atsp_core.drawing.curves import MOST_ROUTED, along, choose_bends, via_points
from atsp_core.drawing.figure import Blob, Curve, Disc, Plane, Text, Token
from atsp_core.drawing.labels import LabelRequest, half_size, place
from atsp_core.drawing.placement import Placement
from atsp_core.drawing.projection import Projection
from atsp_core.drawing.regions import Neighbourhood
from atsp_core.drawing.selection import (
    is_marked,
    on_both_levels,
    with_idle_copies_faint,
    with_needed_labels,
)
from atsp_core.drawing.vertex_positions import Points
from atsp_core.model.graph import Point
from atsp_core.model.records import AUX, DEBT, FREE
from atsp_core.scene.markup import edge_subject, split_edge_subject, vertex_subject
from atsp_core.scene.scene import Arrow, Dot, Panel, Region

LABEL_SIZE = 22.0
LEVEL_SIZE = 21.0
LEVELS = (("debt level", 1, "debt"), ("free level", -1, "soft"))  # with the side that it is lifted to, and its colour
LARGE = 370.0  # half the height of a panel
ORIGIN = np.zeros(2)
_ALONG = np.array([0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18])
_DISLIKE = [np.add.outer([on, 13, 13, 45, 45], 12 * np.abs(_ALONG - 0.5)).ravel() for on in (0, 40)]
_ANGLES = np.radians([-90, -50, -130, 90, 50, 130, 0, 180, -20, -160, 20, 160, -70, -110, 70, 110])
_AROUND = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])

Label = tuple[LabelRequest, Callable[[Point, int], Text]]  # where it could go, and its text once it has its spot


class PlacedPanel:
    """A panel whose projected point `middle` is drawn at `centre`. Its labels stay within `limit` of that.

    `zoom` tells how many times too large its figure is for a screen.
    """

    def __init__(
        self,
        panel: Panel,
        number: int,
        placement: Placement,
        projection: Projection,
        centre: Points,
        limit: Points,
        middle: Points = ORIGIN,
        narrow: bool = False,
        zoom: float = 1.0,
    ) -> None:
        if projection.plane is not None:
            panel = on_both_levels(panel)
        self.panel = panel = with_idle_copies_faint(with_needed_labels(panel, narrow))
        self.number, self.placement, self.projection = number, placement, projection
        self.centre, self.limit = centre, limit
        self.ids = [f"{number}:{dot.v}:{'' if dot.level is None else dot.level}" for dot in panel.dots]
        self.index = {dot.key: k for k, dot in enumerate(panel.dots)}
        self.spots = np.array([placement.spot(dot, projection) for dot in panel.dots]) - middle
        self.split = any(dot.level in (FREE, DEBT) for dot in panel.dots)
        self.names = _names(panel.dots)
        self.longest = max(map(_length, self.names))
        # A large picture is shown small, so its vertices are drawn larger, as they are for long names.
        enlarged = self.longest > 2.6 or LARGE < limit[1] < np.inf
        self.radius = (29.0 if enlarged else 25.0) if self.split else (34.0 if enlarged else 27.0)
        if narrow and self.split and self.longest > 3:
            self.radius = 32.0
        self.ends = [(self.index[arrow.tail], self.index[arrow.head]) for arrow in panel.arrows]
        self.tails, self.heads = (self.spots[[pair[side] for pair in self.ends]] for side in (0, 1))
        self.bends = choose_bends(self.spots, self.radius, self.ends) if self.ends else np.zeros(0)
        self.vias = via_points(self.tails, self.heads, self.bends)
        self.curve_ids = self._curve_ids()
        self.labelled = [k for k, arrow in enumerate(panel.arrows) if arrow.label]
        # A larger picture is shown smaller, so its labels grow where there is room for that.
        lengths = [len(panel.arrows[k].label) for k in self.labelled]
        largeness = limit[0] / 270 if narrow else max(limit[1] / 270, zoom)
        most = np.clip(0.8 * zoom, 1.3, 1.7) if sum(lengths) <= 120 else 1
        self.size = LABEL_SIZE * float(np.clip(largeness, 1, most))
        longest = max([0, *lengths, *(len(dot.note) for dot in panel.dots if narrow)])
        self.size *= 0.8 if longest > (8 if narrow else 11) else 1

    def _curve_ids(self) -> list[str]:
        ids, seen = [], Counter[str]()
        for arrow, (a, b) in zip(self.panel.arrows, self.ends, strict=True):
            id_ = f"{self.ids[a]}>{self.ids[b]} {' '.join(_arrow_kin(arrow)[:1])}"
            seen[id_] += 1
            ids.append(f"{id_}#{seen[id_]}")
        return ids

    def discs(self) -> Iterator[Disc]:
        (across, shear), (_, down) = self.projection.matrix.round(4).tolist()
        for dot, id_, spot in zip(self.panel.dots, self.ids, self.spots, strict=True):
            colour = "debt" if dot.debt else "blue" if dot.level == AUX else "ink"
            if dot.emphasis == "faint":
                colour = "pale"
            kin = _dot_kin(dot)
            yield Disc(
                id_,
                self._point(spot),
                round(self.radius * (0.92 if dot.debt else 1), 1),
                dot.debt,
                colour,
                colour if dot.terminal else "paper",
                _halo(dot),
                dot.tip,
                (dot.subject,),
                self.placement.anchor(dot.key),
                kin,
                (across, shear, down),
            )

    def curves(self) -> Iterator[Curve]:
        for k, (arrow, (a, b)) in enumerate(zip(self.panel.arrows, self.ends, strict=True)):
            stroke = theme.ARROWS[arrow.role]
            width = (theme.THICK if arrow.expensive else theme.THIN) * (0.7 if arrow.role == "unused" else 1)
            yield Curve(
                self.curve_ids[k],
                self.ids[a],
                self.ids[b],
                round(float(self.bends[k]), 4),
                self._point(self.vias[k]),
                "soft" if arrow.role == "unused" and _halo(arrow) else stroke.colour,
                round(width, 2),
                stroke.dashes,
                arrow.emphasis == "faint",
                _halo(arrow),
                arrow.tip,
                arrow.subjects,
                _arrow_kin(arrow),
            )

    def blobs(self) -> Iterator[Blob]:
        if self.panel.regions:
            near = Neighbourhood(self.spots)
            for region in self.panel.regions:
                pad = self._pad(region)
                patches = near.patches([self.index[key] for key in region.members], pad + self.radius + 6)
                ids = tuple(tuple(self.ids[k] for k in patch) for patch in patches)
                yield Blob(ids, pad, _colour(region), self._region_id(region))

    def planes(self) -> Iterator[Plane]:
        if (corners := self.projection.plane) is not None:
            for name, side, colour in LEVELS:
                lifted = tuple(map(self._point, corners + side * self.projection.lift))
                yield Plane(lifted, colour, f"{self.number} {name}")

    def tokens(self) -> Iterator[Token]:
        # Of several arrows between two dots, a token takes one that the step has marked.
        ranked = sorted(enumerate(self.panel.arrows), key=lambda pair: (is_marked(pair[1]), pair[1].on_top))
        between = {(arrow.tail, arrow.head): self.curve_ids[k] for k, arrow in ranked}
        for trip in self.panel.trips:
            stops = tuple(self.ids[self.index[key]] for key in trip.stops)
            legs = tuple(between.get((a, b), between.get((b, a), "")) for a, b in pairwise(trip.stops))
            yield Token(stops, legs, theme.ARROWS[trip.role].colour, trip.label, trip.turn, trip.draws)

    def texts(self) -> Iterator[Text]:
        yield from (self._name(k, dot) for k, dot in enumerate(self.panel.dots))
        level_names = list(self._level_names())
        yield from level_names
        # Whatever has the least choice chooses first.
        labels = [*self._notes(), *self._edge_labels(), *self._region_labels()]
        obstacles, reach = self.spots, np.array([self.radius * (1 if dot.debt else 0.9) for dot in self.panel.dots])
        lines = np.zeros((0, 1, 2))
        if labels and 0 < len(self.ends) <= MOST_ROUTED:
            lines = along(self.tails, self.vias, self.heads, np.linspace(0.04, 0.96, 28))
            back = self.vias - self.heads
            arrowheads = self.heads + back / np.maximum(np.hypot(*back.T), 1)[:, None] * (self.radius + 13)
            obstacles, reach = np.vstack([obstacles, arrowheads]), np.concatenate([reach, np.full(len(back), 10)])
        for text in level_names:
            obstacles, reach = np.vstack([obstacles, text.at - self.centre]), np.append(reach, 1.2 * LEVEL_SIZE)
        chosen = place([request for request, _ in labels], obstacles, reach, lines, self.limit)
        yield from (text(self._point(request.spots[k]), k) for (request, text), k in zip(labels, chosen, strict=True))

    def _name(self, k: int, dot: Dot) -> Text:
        label, longest = self.names[k], _length(self.names[k]) if dot.level == AUX else self.longest
        if len(label) > 6:
            label = f"{label[: (len(label) + 1) // 2]}\n{label[(len(label) + 1) // 2 :]}"
        size = round(min(1.08 * self.radius, 3.05 * self.radius / min(longest, 6.4)), 1)
        colour = "paper" if dot.terminal else "blue" if dot.level == AUX else "ink"
        if dot.emphasis == "faint":
            colour = "soft"
        text = Text(self._point(self.spots[k]), label, size, colour, bold=True, follows=((self.ids[k], 1),))
        faint = dot.emphasis == "faint" and not dot.terminal  # on a pale fill it would vanish
        return _belonging(replace(text, faint=faint), "name", self.ids[k], _dot_kin(dot))

    def _level_names(self) -> Iterator[Text]:
        """Each in the corner of the panel that its plane's tilt leaves free."""
        if (corners := self.projection.plane) is None:
            return
        leans_right = corners[0, 0] > corners[-1, 0]
        for name, side, colour in LEVELS:
            words = name.replace(" ", "\n")
            half = half_size("level", LEVEL_SIZE)[0]
            y = side * self.projection.lift[1] + (corners[0, 1] + 1.1 * LEVEL_SIZE) * (1 if leans_right else -1)
            at = self._point(np.array([half + 4 - self.limit[0], y]))
            yield Text(at, words, LEVEL_SIZE, colour, bold=True, id=f"{self.number} {name}")

    def _edge_labels(self) -> Iterator[Label]:
        arrows, ks = self.panel.arrows, self.labelled
        if not ks:
            return
        halves = np.array([half_size(arrows[k].label, self.size) for k in ks])
        d = self.heads[ks] - self.tails[ks]
        lengths = np.maximum(np.hypot(*d.T), 1)
        normals = d[:, ::-1] * (-1, 1) / lengths[:, None]
        aside = normals * ((np.abs(normals) * halves).sum(axis=1) + 8)[:, None]
        on = along(self.tails[ks], self.vias[ks], self.heads[ks], _ALONG)
        spots = np.concatenate([on + times * aside[:, None] for times in (0, 1, -1, 1.7, -1.7)], axis=1)
        # On its line a label cannot be mistaken for another's, unless the line is too short to show round it.
        cramped = lengths - 2 * self.radius < 2 * (np.abs(normals[:, ::-1]) * halves).sum(axis=1) + 50
        for j in np.argsort(lengths, kind="stable"):
            yield LabelRequest(spots[j], _DISLIKE[int(cramped[j])], halves[j], ks[j]), partial(self._edge_text, ks[j])

    def _edge_text(self, k: int, at: Point, choice: int) -> Text:
        arrow, t, (a, b) = self.panel.arrows[k], float(_ALONG[choice % len(_ALONG)]), self.ends[k]
        follows = (self.ids[a], round(1 - t, 2)), (self.ids[b], t)
        colour, faint = theme.ARROWS[arrow.role].colour, arrow.emphasis == "faint"
        text = Text(
            at,
            arrow.label,
            round(self.size, 1),
            colour,
            "center",
            is_marked(arrow),
            faint,
            backed=True,
            follows=follows,
        )
        return _belonging(text, "value", self.curve_ids[k], _arrow_kin(arrow))

    def _notes(self) -> Iterator[Label]:
        pads = {key: self._pad(region) for region in self.panel.regions for key in region.members}
        for k, dot in enumerate(self.panel.dots):
            if dot.note:
                close = self.radius + 6 * bool(_halo(dot))
                gaps = [pads[dot.key], close] if dot.key in pads else [close]
                note = Text(
                    (0, 0), dot.note, round(self.size, 1), "red" if dot.emphasis == "fault" else "blue", late=True
                )
                yield self._beside([k], gaps, _belonging(note, "note", self.ids[k], ()))

    def _region_labels(self) -> Iterator[Label]:
        for region in self.panel.regions:
            if region.label:
                members = sorted((self.index[key] for key in region.members), key=lambda k: -np.hypot(*self.spots[k]))
                label = Text((0, 0), region.label, round(1.2 * self.size, 1), _colour(region))
                yield self._beside(
                    members[:6], [self._pad(region) + 1], _belonging(label, "label", self._region_id(region), ())
                )

    def _beside(self, dots: list[int], gaps: list[float], words: Text) -> Label:
        """Near one of the dots, at one of the gaps from it: the first, where there is room."""
        half = half_size(words.text, words.size, bold=True)
        around = np.concatenate([_AROUND * (gap + 3 + np.abs(_AROUND) @ half)[:, None] for gap in gaps])
        spots = (self.spots[dots, None] + around).reshape(-1, 2)
        # A label between a region's vertices would sit inside it; the outward side is clearer.
        dislike = 0.1 * (np.arange(len(spots)) % len(around)) - 0.02 * np.hypot(*(spots - self.spots[dots].mean(0)).T)
        # A label about as near to another vertex would seem to be that one's.
        far = np.abs((spots @ (1, 1j))[:, None] - self.spots @ (1, 1j))
        own = far[:, dots].min(axis=1)
        far[:, dots] = np.inf
        dislike += 1.5 * np.maximum(1.4 * own - far.min(axis=1), 0)

        def text(at: Point, choice: int) -> Text:
            follows = ((self.ids[dots[choice // len(around)]], 1),)
            return replace(words, at=at, bold=True, backed=True, follows=follows)

        return LabelRequest(spots, dislike, half), text

    def _region_id(self, region: Region) -> str:
        return f"{region.role} {' '.join(self.ids[self.index[key]] for key in region.members)}"

    def _pad(self, region: Region) -> float:
        holds_others = region.role == "class" and any(other.role != "class" for other in self.panel.regions)
        return self.radius + (24 if holds_others else 12 if self.split else 15)

    def _point(self, spot: Points) -> Point:
        return round(float(spot[0] + self.centre[0]), 1), round(float(spot[1] + self.centre[1]), 1)


def _halo(thing: Dot | Arrow) -> str:
    return thing.emphasis if is_marked(thing) else ""


def _names(dots: Sequence[Dot]) -> list[str]:
    """A long name leaves out its level, which the shape tells as well."""
    long = any(dot.level in (FREE, DEBT) and len(dot.label) > 3 for dot in dots)
    return [dot.label[:-1] if long and dot.level in (FREE, DEBT) else dot.label for dot in dots]


def _length(name: str) -> float:
    return len(name) - 0.45 * sum(character in "⁰¹₀₁₂₃₄₅₆₇₈₉" for character in name)


def _dot_kin(dot: Dot) -> tuple[str, ...]:
    return (dot.subject, vertex_subject(dot.v)) if dot.level in (FREE, DEBT) else (dot.subject,)


def _arrow_kin(arrow: Arrow) -> tuple[str, ...]:
    if arrow.on_top:
        return ()
    in_split_graph = [split_edge_subject(arrow.origin)] if arrow.origin else []
    return (*in_split_graph, *map(edge_subject, arrow.stands_for[:1]))


def _belonging(text: Text, role: str, owner: str, kin: Sequence[str]) -> Text:
    """A text that comes and goes with the mark that it belongs to."""
    return replace(text, id=f"{role} {owner}", kin=tuple(f"{role} {word}" for word in kin))


def _colour(region: Region) -> str:
    colours = theme.REGION_COLOURS.get(region.role, (theme.REGIONS[region.role].colour,))
    return colours[region.number % len(colours)]
