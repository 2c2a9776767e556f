"""Places one panel: its vertices, edges, regions and labels."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from atsp_core.drawing import theme
from atsp_core.drawing.curves import MOST_ROUTED, along, choose_bends, via_points
from atsp_core.drawing.figure import Blob, Curve, Disc, Text
from atsp_core.drawing.labels import LabelRequest, half_size, place
from atsp_core.drawing.placement import Placement, Points
from atsp_core.drawing.regions import Neighbourhood
from atsp_core.model.graph import Point
from atsp_core.model.records import AUX
from atsp_core.story.markup import edge_subject, vertex_subject
from atsp_core.story.scene import MOST_ARCS, Arrow, Dot, Panel, Region

LABEL_SIZE = 22.0
MOST_LABELS = 60  # on more edges than this, only the marked ones are labelled; hovering gives the rest
_ALONG = np.array([0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18])
_DISLIKE = [np.add.outer([on, 13, 13, 45, 45], 12 * np.abs(_ALONG - 0.5)).ravel() for on in (0, 40)]
_ANGLES = np.radians([-90, -50, -130, 90, 50, 130, 0, 180, -20, -160, 20, 160, -70, -110, 70, 110])
_AROUND = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])

Label = tuple[LabelRequest, Callable[[Point, int], Text]]  # where it could go, and its text once it has its spot


class PlacedPanel:
    def __init__(
        self, panel: Panel, number: int, placement: Placement, stretch: float, centre: Points, limit: Points
    ) -> None:
        self.panel, self.placement, self.centre, self.limit = panel, placement, centre, limit
        self.ids = [f"{number}:{dot.v}:{'' if dot.level is None else dot.level}" for dot in panel.dots]
        self.index = {dot.key: k for k, dot in enumerate(panel.dots)}
        self.spots = np.array([placement.spot(dot.key, stretch) for dot in panel.dots])
        self.split = split = any(dot.level is not None for dot in panel.dots)
        self.longest = max(len(dot.label) for dot in panel.dots if dot.level != AUX) - 0.5 * split
        self.radius = (23.0 if split else 27.0) + (5 if split else 9) * (self.longest > 2.5)
        self.ends = [(self.index[arrow.tail], self.index[arrow.head]) for arrow in panel.arrows]
        self.tails, self.heads = (self.spots[[pair[side] for pair in self.ends]] for side in (0, 1))
        self.bends = choose_bends(self.spots, self.radius, self.ends) if self.ends else np.zeros(0)
        self.vias = via_points(self.tails, self.heads, self.bends)
        self.labelled = [k for k, arrow in enumerate(panel.arrows) if arrow.label]
        rerouted = any(dot.level == AUX for dot in panel.dots) and any(map(_halo, panel.arrows))
        crowded = len(self.labelled) > (MOST_ARCS if rerouted else MOST_LABELS)
        if crowded:
            self.labelled = [k for k in self.labelled if _halo(panel.arrows[k])][:MOST_LABELS]
        self.title = panel.title + (" (hover for values)" if crowded else "")
        # A larger picture is shown smaller, so its labels grow where there is room for that.
        lengths = [len(panel.arrows[k].label) for k in self.labelled]
        self.size = LABEL_SIZE * (float(np.clip(limit[1] / 270, 1, 1.25)) if sum(lengths) <= 120 else 1)
        self.size *= 0.8 if max(lengths, default=0) > 11 else 1

    def discs(self) -> Iterator[Disc]:
        for dot, id_, spot in zip(self.panel.dots, self.ids, self.spots, strict=True):
            colour = "debt" if dot.debt else "blue" if dot.level == AUX else "ink"
            subject = f"A{dot.v}" if dot.level == AUX else vertex_subject(dot.v)
            radius, fill = self.radius * (0.92 if dot.debt else 1), colour if dot.terminal else "paper"
            yield Disc(
                id_,
                self._point(spot),
                radius,
                dot.debt,
                colour,
                fill,
                _halo(dot),
                dot.tip,
                (subject,),
                self.placement.anchor(dot.key),
            )

    def curves(self) -> Iterator[Curve]:
        seen: dict[tuple[int, int], int] = {}
        for arrow, (a, b), bend, via in zip(self.panel.arrows, self.ends, self.bends, self.vias, strict=True):
            seen[a, b] = seen.get((a, b), 0) + 1
            stroke = theme.ARROWS[arrow.role]
            width = (theme.THICK if arrow.expensive else theme.THIN) * (0.7 if arrow.role == "unused" else 1)
            subjects = tuple(map(edge_subject, arrow.stands_for)) or (vertex_subject(arrow.tail[0]),)
            yield Curve(
                f"{self.ids[a]}>{self.ids[b]}#{seen[a, b]}",
                self.ids[a],
                self.ids[b],
                round(float(bend), 4),
                self._point(via),
                "soft" if arrow.role == "unused" and _halo(arrow) else stroke.colour,
                width,
                stroke.dashes,
                arrow.emphasis == "faint",
                _halo(arrow),
                arrow.tip,
                subjects,
            )

    def blobs(self) -> Iterator[Blob]:
        if self.panel.regions:
            near = Neighbourhood(self.spots)
            for region in self.panel.regions:
                pad = self._pad(region)
                patches = near.patches([self.index[key] for key in region.members], pad + self.radius + 6)
                yield Blob(tuple(tuple(self.ids[k] for k in patch) for patch in patches), pad, _colour(region))

    def texts(self) -> Iterator[Text]:
        yield from (self._name(k, dot) for k, dot in enumerate(self.panel.dots))
        # Whatever has the least choice chooses first.
        labels = [*self._notes(), *self._edge_labels(), *self._region_labels()]
        obstacles, reach = self.spots, np.array([self.radius * (1 if dot.debt else 0.9) for dot in self.panel.dots])
        lines = np.zeros((0, 1, 2))
        if labels and 0 < len(self.ends) <= MOST_ROUTED:
            lines = along(self.tails, self.vias, self.heads, np.linspace(0.04, 0.96, 28))
            back = self.vias - self.heads
            arrowheads = self.heads + back / np.maximum(np.hypot(*back.T), 1)[:, None] * (self.radius + 13)
            obstacles, reach = np.vstack([obstacles, arrowheads]), np.concatenate([reach, np.full(len(back), 10)])
        chosen = place([request for request, _ in labels], obstacles, reach, lines, self.limit)
        yield from (text(self._point(request.spots[k]), k) for (request, text), k in zip(labels, chosen, strict=True))

    def _name(self, k: int, dot: Dot) -> Text:
        label, longest = dot.label, 2 if dot.level == AUX else self.longest
        if len(label) > 6:
            label = f"{label[: (len(label) + 1) // 2]}\n{label[(len(label) + 1) // 2 :]}"
        size = min(1.08 * self.radius, 3.05 * self.radius / min(longest, 6.4))
        colour = "paper" if dot.terminal else "blue" if dot.level == AUX else "ink"
        return Text(self._point(self.spots[k]), label, round(size, 1), colour, bold=True, follows=((self.ids[k], 1),))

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
        return Text(at, arrow.label, self.size, colour, "center", bool(_halo(arrow)), faint, True, follows)

    def _notes(self) -> Iterator[Label]:
        pads = {key: self._pad(region) for region in self.panel.regions for key in region.members}
        for k, dot in enumerate(self.panel.dots):
            if dot.note:
                gap = pads.get(dot.key, self.radius + 6 * bool(_halo(dot)))
                yield self._beside([k], gap, dot.note, self.size, "blue")

    def _region_labels(self) -> Iterator[Label]:
        for region in self.panel.regions:
            if region.label:
                members = sorted((self.index[key] for key in region.members), key=lambda k: -np.hypot(*self.spots[k]))
                yield self._beside(members[:6], self._pad(region) + 1, region.label, 1.2 * self.size, _colour(region))

    def _beside(self, dots: list[int], gap: float, words: str, size: float, colour: str) -> Label:
        half = half_size(words, size)
        spots = (self.spots[dots, None] + _AROUND * (gap + 3 + np.abs(_AROUND) @ half)[:, None]).reshape(-1, 2)
        # A label between a region's vertices would sit inside it; the outward side is clearer.
        dislike = 0.1 * (np.arange(len(spots)) % len(_AROUND)) - 0.02 * np.hypot(*(spots - self.spots[dots].mean(0)).T)
        if self.split:
            # Copies stand close together, and a label about as near to another one would seem to be that one's.
            far = np.abs((spots @ (1, 1j))[:, None] - self.spots @ (1, 1j))
            own = far[:, dots].min(axis=1)
            far[:, dots] = np.inf
            dislike += 1.5 * np.maximum(1.4 * own - far.min(axis=1), 0)

        def text(at: Point, choice: int) -> Text:
            follows = ((self.ids[dots[choice // len(_AROUND)]], 1),)
            return Text(at, words, size, colour, bold=True, backed=True, follows=follows)

        return LabelRequest(spots, dislike, half), text

    def _pad(self, region: Region) -> float:
        holds_others = region.role == "class" and any(other.role != "class" for other in self.panel.regions)
        return self.radius + (26 if holds_others else 15)

    def _point(self, spot: Points) -> Point:
        return round(float(spot[0] + self.centre[0]), 1), round(float(spot[1] + self.centre[1]), 1)


def _halo(thing: Dot | Arrow) -> str:
    return thing.emphasis if thing.emphasis in ("focus", "fault") else ""


def _colour(region: Region) -> str:
    colours = theme.REGION_COLOURS.get(region.role, (theme.REGIONS[region.role].colour,))
    return colours[region.number % len(colours)]
