"""Places one panel: its vertices, edges, regions and labels."""

from collections.abc import Iterator

import numpy as np

from atsp_core.graph import Point
from atsp_core.records import AUX
from atsp_core.render import theme
from atsp_core.render.board import Board, Points
from atsp_core.render.curves import MOST_ROUTED, along, choose_bends, via_points
from atsp_core.render.figure import Blob, Curve, Disc, Text
from atsp_core.render.labels import Crowd, half_size
from atsp_core.render.regions import Neighbourhood
from atsp_core.story.scene import Arrow, Dot, Panel, Region

LABEL_SIZE = 22.0
MOST_LABELS = 60  # on more edges than this, only the marked ones are labelled; hovering gives the rest
_ALONG = np.array([0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18])
_ANGLES = np.radians([-90, -50, -130, 90, 50, 130, 0, 180, -20, -160, 20, 160, -70, -110, 70, 110])
_AROUND = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])


def vertex_subject(v: int) -> str:
    return f"v{v}"


def edge_subject(e: tuple[int, int]) -> str:
    return f"e{e[0]}-{e[1]}"


class PlacedPanel:
    def __init__(self, panel: Panel, number: int, board: Board, stretch: float, centre: Points, limit: Points) -> None:
        self.panel, self.board, self.centre, self.limit = panel, board, centre, limit
        self.ids = [f"{number}:{dot.v}:{'' if dot.level is None else dot.level}" for dot in panel.dots]
        self.index = {dot.key: k for k, dot in enumerate(panel.dots)}
        self.spots = np.array([board.spot(dot.key, stretch) for dot in panel.dots])
        split = any(dot.level is not None for dot in panel.dots)
        self.longest = max(len(dot.label) for dot in panel.dots if dot.level != AUX) - 0.5 * split
        self.radius = (23.0 if split else 27.0) + (5 if split else 9) * (self.longest > 2.5)
        self.ends = [(self.index[arrow.tail], self.index[arrow.head]) for arrow in panel.arrows]
        self.tails, self.heads = (self.spots[[pair[side] for pair in self.ends]] for side in (0, 1))
        self.bends = choose_bends(self.spots, self.radius, self.ends) if self.ends else np.zeros(0)
        self.vias = via_points(self.tails, self.heads, self.bends)
        self.labelled = [k for k, arrow in enumerate(panel.arrows) if arrow.label]
        self.title = panel.title + " (hover for values)" * (len(self.labelled) > MOST_LABELS)
        # A larger picture is shown smaller, so its labels grow where there is room for that.
        self.size = LABEL_SIZE * (
            float(np.clip(limit[1] / 270, 1, 1.25)) if sum(len(arrow.label) for arrow in panel.arrows) <= 120 else 1
        )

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
                self.board.anchor(dot.key),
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
        for k, dot in enumerate(self.panel.dots):
            yield self._name(k, dot)
        few = len(self.ends) <= MOST_ROUTED
        lines = along(self.tails, self.vias, self.heads, np.linspace(0.04, 0.96, 28))
        crowd = Crowd(lines if few else lines[:0], self.limit)
        crowd.occupy(self.spots, self.radius + 1)
        if few:
            towards = self.vias - self.heads
            crowd.occupy(self.heads + towards / np.maximum(np.hypot(*towards.T), 1)[:, None] * (self.radius + 13), 10)
        labelled = self.labelled
        if len(labelled) > MOST_LABELS:
            labelled = [k for k in labelled if _halo(self.panel.arrows[k])][:MOST_LABELS]
        pads = {key: self._pad(region) for region in self.panel.regions for key in region.members}
        for k, dot in enumerate(self.panel.dots):
            if dot.note:
                yield self._beside(
                    crowd, [k], pads.get(dot.key, self.radius + 6 * bool(_halo(dot))), dot.note, self.size, "blue"
                )
        # Whatever has the least choice chooses first: notes, then short edges.
        lengths = np.hypot(*(self.heads - self.tails).T)
        for k in sorted(labelled, key=lambda k: lengths[k]):
            yield self._edge_label(crowd, k)
        for region in self.panel.regions:
            if region.label:
                members = sorted((self.index[key] for key in region.members), key=lambda k: -np.hypot(*self.spots[k]))
                yield self._beside(
                    crowd, members[:6], self._pad(region) + 1, region.label, 1.2 * self.size, _colour(region)
                )

    def _name(self, k: int, dot: Dot) -> Text:
        label, longest = dot.label, 2 if dot.level == AUX else self.longest
        if len(label) > 6:
            label = f"{label[: (len(label) + 1) // 2]}\n{label[(len(label) + 1) // 2 :]}"
        size = min(1.08 * self.radius, 3.05 * self.radius / min(longest, 6.4))
        colour = "paper" if dot.terminal else "blue" if dot.level == AUX else "ink"
        return Text(self._point(self.spots[k]), label, round(size, 1), colour, bold=True, follows=((self.ids[k], 1),))

    def _edge_label(self, crowd: Crowd, k: int) -> Text:
        arrow, half = self.panel.arrows[k], half_size(self.panel.arrows[k].label, self.size)
        on = along(self.tails[k], self.vias[k], self.heads[k], _ALONG)
        d = self.heads[k] - self.tails[k]
        normal = np.array([-d[1], d[0]]) / max(np.hypot(*d), 1)
        aside = normal * (np.abs(normal) @ half + 8)
        # On its line a label cannot be mistaken for another's, unless the line is too short to show round it.
        cramped = np.hypot(*d) - 2 * self.radius < 2 * np.abs(normal[::-1]) @ half + 50
        dislike = np.tile(12 * np.abs(_ALONG - 0.5), 5) + np.repeat([40 * cramped, 13, 13, 45, 45], len(_ALONG))
        spots = np.vstack([on, on + aside, on - aside, on + 1.7 * aside, on - 1.7 * aside])
        best = crowd.place(spots, dislike, half, k)
        t, (a, b) = float(_ALONG[best % len(_ALONG)]), self.ends[k]
        return Text(
            self._point(spots[best]),
            arrow.label,
            self.size,
            theme.ARROWS[arrow.role].colour,
            bold=bool(_halo(arrow)),
            faint=arrow.emphasis == "faint",
            backed=True,
            follows=((self.ids[a], round(1 - t, 2)), (self.ids[b], t)),
        )

    def _beside(self, crowd: Crowd, dots: list[int], gap: float, text: str, size: float, colour: str) -> Text:
        half = half_size(text, size)
        offsets = _AROUND * (gap + 3 + np.abs(_AROUND) @ half)[:, None]
        spots = (self.spots[dots, None] + offsets).reshape(-1, 2)
        # A label between a region's vertices would sit inside it; the outward side is clearer.
        outward = -0.02 * np.hypot(*(spots - self.spots[dots].mean(axis=0)).T)
        best = crowd.place(spots, np.tile(0.1 * np.arange(len(offsets)), len(dots)) + outward, half)
        return Text(
            self._point(spots[best]),
            text,
            size,
            colour,
            bold=True,
            backed=True,
            follows=((self.ids[dots[best // len(offsets)]], 1),),
        )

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
