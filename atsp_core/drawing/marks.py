"""Places one panel: its vertices, edges, regions and labels."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from atsp_core.drawing import theme
from atsp_core.drawing.curves import along, choose_bends, via_points
from atsp_core.drawing.figure import Blob, Curve, Disc, Plane, Text, Token
from atsp_core.drawing.labels import LabelRequest, half_size, place
from atsp_core.drawing.names import in_lines, name_width
from atsp_core.drawing.placement import Placement
from atsp_core.drawing.projection import Projection
from atsp_core.drawing.regions import Neighbourhood
from atsp_core.drawing.selection import (
    is_marked,
    on_both_levels,
    with_idle_copies_faint,
    with_needed_labels,
)
from atsp_core.drawing.tuning import Bends, Discs, EdgeLabels, Labels, LabelSpots, Letters, Notes, Places, Regions
from atsp_core.drawing.vertex_positions import Points
from atsp_core.model.graph import Point
from atsp_core.model.records import AUX, DEBT, FREE
from atsp_core.scene.markup import edge_subject, split_edge_subject, vertex_subject
from atsp_core.scene.scene import Arrow, Dot, Panel, Region

LEVELS = (("debt level", 1, "debt"), ("free level", -1, "soft"))  # with the side that it is lifted to, and its colour
ORIGIN = np.zeros(2)
_AROUND = np.column_stack([np.cos(Notes.ANGLES), np.sin(Notes.ANGLES)])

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
        if projection.plane is not None and not projection.from_the_side:
            panel = on_both_levels(panel)
        self.panel = panel = with_idle_copies_faint(with_needed_labels(panel, narrow))
        self.number, self.placement, self.projection = number, placement, projection
        self.centre, self.limit, self.middle = centre, limit, middle
        self.ids = [f"{number}:{dot.v}:{'' if dot.level is None else dot.level}" for dot in panel.dots]
        self.index = {dot.key: k for k, dot in enumerate(panel.dots)}
        self.spots = np.array([placement.spot(dot, projection) for dot in panel.dots]) - middle
        self.split = any(dot.level in (FREE, DEBT) for dot in panel.dots)
        self.names = list(map(in_lines, _names(panel.dots)))
        self.longest = max(map(name_width, self.names))
        self.radius = self._grown(self._radius(narrow))
        self.ends = [(self.index[arrow.tail], self.index[arrow.head]) for arrow in panel.arrows]
        self.tails, self.heads = (self.spots[[pair[side] for pair in self.ends]] for side in (0, 1))
        self.bends = choose_bends(self.spots, self.radius, self.ends) if self.ends else np.zeros(0)
        self.vias = via_points(self.tails, self.heads, self.bends)
        self.curve_ids = self._curve_ids()
        self.labelled = [k for k, arrow in enumerate(panel.arrows) if arrow.label]
        self.size = self._label_size(narrow, zoom)

    def _radius(self, narrow: bool) -> float:
        enlarged = self.longest > Discs.LONG_NAME or Discs.LARGE_PANEL < self.limit[1] < np.inf
        if not self.split:
            return Discs.ENLARGED_RADIUS if enlarged else Discs.RADIUS
        if narrow and self.longest > Discs.LONG_IF_NARROW:
            return Discs.NARROW_COPY_RADIUS
        return Discs.ENLARGED_COPY_RADIUS if enlarged else Discs.COPY_RADIUS

    def _grown(self, radius: float) -> float:
        """So that a long word fits, as far as there is room."""
        roomy = not self.split and len(self.placement.places) <= Places.SMALL
        largest = Discs.LARGEST_RADIUS if roomy else Discs.LARGEST_CRAMPED_RADIUS
        return min(radius + Discs.GROWTH * max(self.longest - Discs.LONGEST_LINE, 0), largest)

    def _label_size(self, narrow: bool, zoom: float) -> float:
        lengths = [len(self.panel.arrows[k].label) for k in self.labelled]
        size = Labels.SIZE
        has_room_to_grow = sum(lengths) <= Labels.MOST_GROWN
        if has_room_to_grow:
            half_width, half_height = self.limit / Labels.PLAIN_PANEL
            largeness = half_width if narrow else max(half_height, zoom)
            most_growth = np.clip(Labels.GROWTH_PER_ZOOM * zoom, *Labels.GROWTH_LIMITS)
            size *= float(np.clip(largeness, 1, most_growth))
        if narrow:
            lengths += [len(dot.note) for dot in self.panel.dots]
        has_long_label = max(lengths, default=0) > (Labels.LONG_IF_NARROW if narrow else Labels.LONG)
        return size * Labels.LONG_SCALE if has_long_label else size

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
            colour, kin = _dot_colour(dot), _dot_kin(dot)
            yield Disc(
                id_,
                self._point(spot),
                round(self.radius * (Discs.SQUARE if dot.debt else 1), 1),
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
            width = theme.THICK if arrow.expensive else theme.THIN
            if arrow.role == "unused":
                width *= theme.UNUSED_WIDTH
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
                members = [self.index[key] for key in region.members]
                patches = near.patches(members, pad + self.radius + Regions.CLEARANCE)
                ids = tuple(tuple(self.ids[k] for k in patch) for patch in patches)
                yield Blob(ids, pad, _colour(region), self._region_id(region))

    def planes(self) -> Iterator[Plane]:
        if (corners := self.projection.plane) is not None:
            for name, side, colour in LEVELS:
                lifted = tuple(map(self._point, corners + side * self.projection.lift - self.middle))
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
        obstacles = self.spots
        reach = self.radius * np.array([1 if dot.debt else LabelSpots.ROUND_REACH for dot in self.panel.dots])
        lines = np.zeros((0, 1, 2))
        if labels and 0 < len(self.ends) <= Bends.MOST_ROUTED:
            lines = along(self.tails, self.vias, self.heads, LabelSpots.LINE_SAMPLES)
            back = self.vias - self.heads
            back /= np.maximum(np.hypot(*back.T), 1)[:, None]
            obstacles = np.vstack([obstacles, self.heads + back * (self.radius + LabelSpots.ARROWHEAD_AT)])
            reach = np.concatenate([reach, np.full(len(back), LabelSpots.ARROWHEAD_REACH)])
        for text in level_names:
            obstacles = np.vstack([obstacles, text.at - self.centre])
            reach = np.append(reach, LabelSpots.LEVEL_NAME_REACH * Labels.LEVEL_SIZE)
        chosen = place([request for request, _ in labels], obstacles, reach, lines, self.limit)
        yield from (text(self._point(request.spots[k]), k) for (request, text), k in zip(labels, chosen, strict=True))

    def _name(self, k: int, dot: Dot) -> Text:
        label = self.names[k]
        usual = 0 if dot.level == AUX else min(self.longest, Discs.EVENLY_SET)
        fitting = Discs.NAME_ROOM * self.radius / max(name_width(label), usual)
        size, colour = round(min(Discs.NAME_SIZE * self.radius, fitting), 1), _name_colour(dot)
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
            half = half_size("level", Labels.LEVEL_SIZE)[0]
            edge = corners[0, 1] + Letters.LINE * Labels.LEVEL_SIZE
            y = side * self.projection.lift[1] + (edge if leans_right else -edge)
            if self.projection.from_the_side:
                y = side * (self.projection.lift[1] + edge)
            at = self._point(np.array([half + LabelSpots.LEVEL_NAME_INSET - self.limit[0], y]))
            yield Text(at, words, Labels.LEVEL_SIZE, colour, bold=True, id=f"{self.number} {name}")

    def _edge_labels(self) -> Iterator[Label]:
        arrows, ks = self.panel.arrows, self.labelled
        if not ks:
            return
        halves = np.array([half_size(arrows[k].label, self.size) for k in ks])
        d = self.heads[ks] - self.tails[ks]
        lengths = np.maximum(np.hypot(*d.T), 1)
        normals = d[:, ::-1] * (-1, 1) / lengths[:, None]
        aside = normals * ((np.abs(normals) * halves).sum(axis=1) + EdgeLabels.GAP)[:, None]
        on = along(self.tails[ks], self.vias[ks], self.heads[ks], EdgeLabels.ALONG)
        spots = np.concatenate([on + times * aside[:, None] for times in (0, *EdgeLabels.ASIDE)], axis=1)
        showing = lengths - 2 * self.radius - 2 * (np.abs(normals[:, ::-1]) * halves).sum(axis=1)
        on_line_costs = np.where(showing < EdgeLabels.LEAST_SHOWING, EdgeLabels.HIDING_COST, 0)
        off_middle = EdgeLabels.OFF_MIDDLE_COST * np.abs(EdgeLabels.ALONG - 0.5)
        for j in np.argsort(lengths, kind="stable"):
            dislike = np.add.outer([on_line_costs[j], *EdgeLabels.ASIDE_COSTS], off_middle).ravel()
            yield LabelRequest(spots[j], dislike, halves[j], ks[j]), partial(self._edge_text, ks[j])

    def _edge_text(self, k: int, at: Point, choice: int) -> Text:
        arrow, t, (a, b) = self.panel.arrows[k], float(EdgeLabels.ALONG[choice % len(EdgeLabels.ALONG)]), self.ends[k]
        follows = (self.ids[a], round(1 - t, 2)), (self.ids[b], t)
        colour = "soft" if arrow.role == "unused" else theme.ARROWS[arrow.role].colour
        faint = arrow.emphasis == "faint"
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
                close = self.radius + Notes.HALO_GAP * bool(_halo(dot))
                gaps = [pads[dot.key], close] if dot.key in pads else [close]
                note = Text(
                    (0, 0), dot.note, round(self.size, 1), "red" if dot.emphasis == "fault" else "blue", late=True
                )
                yield self._beside([k], gaps, _belonging(note, "note", self.ids[k], ()))

    def _region_labels(self) -> Iterator[Label]:
        for region in self.panel.regions:
            if region.label:
                members = sorted((self.index[key] for key in region.members), key=lambda k: -np.hypot(*self.spots[k]))
                label = Text((0, 0), region.label, round(Labels.REGION_SCALE * self.size, 1), _colour(region))
                label = _belonging(label, "label", self._region_id(region), ())
                yield self._beside(members[: Notes.OUTERMOST], [self._pad(region) + Notes.REGION_GAP], label)

    def _beside(self, dots: list[int], gaps: list[float], words: Text) -> Label:
        """Near one of the dots, at one of the gaps from it: the first, where there is room."""
        half = half_size(words.text, words.size, bold=True)
        around = np.concatenate([_AROUND * (gap + Notes.GAP + np.abs(_AROUND) @ half)[:, None] for gap in gaps])
        spots = (self.spots[dots, None] + around).reshape(-1, 2)
        outwards = np.hypot(*(spots - self.spots[dots].mean(0)).T)
        dislike = Notes.ORDER_COST * (np.arange(len(spots)) % len(around)) - Notes.OUTWARD_REWARD * outwards
        far = np.abs((spots @ (1, 1j))[:, None] - self.spots @ (1, 1j))
        own = far[:, dots].min(axis=1)
        far[:, dots] = np.inf
        dislike += Notes.AMBIGUITY_COST * np.maximum(Notes.OTHERS_FARTHER * own - far.min(axis=1), 0)

        def text(at: Point, choice: int) -> Text:
            follows = ((self.ids[dots[choice // len(around)]], 1),)
            return replace(words, at=at, bold=True, backed=True, follows=follows)

        return LabelRequest(spots, dislike, half), text

    def _region_id(self, region: Region) -> str:
        return f"{region.role} {' '.join(self.ids[self.index[key]] for key in region.members)}"

    def _pad(self, region: Region) -> float:
        holds_others = region.role == "class" and any(other.role != "class" for other in self.panel.regions)
        if holds_others:
            return self.radius + Regions.OUTER_PAD
        return self.radius + (Regions.COPY_PAD if self.split else Regions.PAD)

    def _point(self, spot: Points) -> Point:
        return round(float(spot[0] + self.centre[0]), 1), round(float(spot[1] + self.centre[1]), 1)


def _halo(thing: Dot | Arrow) -> str:
    return thing.emphasis if is_marked(thing) else ""


def _dot_colour(dot: Dot) -> str:
    if dot.emphasis == "faint":
        return "pale"
    if dot.debt:
        return "debt"
    return "blue" if dot.level == AUX else "ink"


def _name_colour(dot: Dot) -> str:
    if dot.emphasis == "faint":
        return "soft"
    if dot.terminal:
        return "paper"
    return "blue" if dot.level == AUX else "ink"


def _names(dots: Sequence[Dot]) -> list[str]:
    """A long name leaves out its level, which the shape tells as well."""
    long = any(dot.level in (FREE, DEBT) and len(dot.label) > Discs.LONGEST_WITH_LEVEL for dot in dots)
    return [dot.label[:-1] if long and dot.level in (FREE, DEBT) else dot.label for dot in dots]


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
