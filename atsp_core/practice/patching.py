"""Joining the loose ends of a class."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from atsp_core.algorithm.component_weights import leaves_debt
from atsp_core.algorithm.patching import patches
from atsp_core.model.graph import Edge, Path, Vertex
from atsp_core.model.records import DEBT, FREE, AuxEdge, Patch
from atsp_core.practice.decision import Clicks, Decision, Target
from atsp_core.practice.sinks import with_moves
from atsp_core.practice.work import Work
from atsp_core.scene.games import Verdict
from atsp_core.scene.markup import edge_subject, move_subject, vertex_subject
from atsp_core.scene.scene import Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import count, nth

LEVELS = {FREE: "free", DEBT: "debt"}


class Patching(Decision):
    """A click is the vertex at which the next move ends."""

    @cached_property
    def ours(self) -> Patch:
        return patches(self.work.classes, self.work.sinks, self.work.y_prime_sp)[self.i]

    @cached_property
    def moves(self) -> dict[Edge, AuxEdge]:
        return {(move.preimage[0], move.preimage[-1]): move for move in self.work.auxiliary[self.i].edges or ()}

    @property
    def start(self) -> Vertex:
        return self.ours.walk[0]

    @property
    def end(self) -> Vertex:
        return self.ours.walk[-1]

    @property
    def is_asked(self) -> bool:
        return len(self.work.sinks[self.i]) > 1

    @property
    def title(self) -> str:
        return f"The patch in {nth('V', self.i)}"

    @property
    def prompt(self) -> str:
        A, start, end = nth("A", self.i), self.name(self.start), self.name(self.end)
        if not self.work.has_debt:
            return (
                f"Taking {A} away leaves loose ends: your cycle arrives at {start} and goes on from {end}. Join them "
                "by moves, and visit no vertex twice. Pick each next vertex; a patch may be empty."
            )
        arrives, leaves = LEVELS[self.ours.entry[1].level], LEVELS[self.ours.exit[0].level]
        return (
            f"Without {A}, your cycle arrives at {start} on the {arrives} level and goes on from {end} on the {leaves} "
            "level. Join these loose ends by the fewest moves. But if debt came in and does not go on, it has "
            "vanished: then go by the fewest moves to a terminal from which cheap edges lead to the end, and on by "
            "those. Pick each next vertex; a patch may be empty."
        )

    def sketch(self, clicks: Clicks) -> Sketch:
        ends = {self.start: "start", self.end: "end"} if self.start != self.end else {self.start: "start and end"}
        return with_moves(self.work, self.i).region(self.work.sinks[self.i], "sink", number=self.i).notes(ends)

    def targets(self, clicks: Clicks) -> Iterable[Target]:
        here = self._stops(clicks)[-1]
        for v in self.work.partition[self.i]:
            if v != here:
                move = self.moves.get((here, v))
                yield Target(v, self.name(v), (vertex_subject(v), *([move_subject(move)] if move else [])))

    def lit(self, clicks: Clicks) -> Iterable[str]:
        stops = self._stops(clicks)
        made = [move_subject(self.moves[e]) for e in pairwise(stops) if e in self.moves]
        return [vertex_subject(stops[-1]), *made]

    def can_be_judged(self, clicks: Clicks) -> bool:
        return True

    def so_far(self, clicks: Clicks) -> str:
        return f"So far: {self.spelt(clicks)}."

    def spelt(self, clicks: Clicks) -> str:
        return self.name.walk(self._stops(clicks)) if clicks else f"no move, staying at {self.name(self.start)}"

    def hint(self, sketch: Sketch) -> str:
        length = f"One patch has {count(len(self.solution), 'move')}."
        if not leaves_debt(self.ours):
            return f"No debt vanishes here, so no terminal is needed. {length}"
        sketch.mark(t for t in self.work.T if t in self.work.sinks[self.i])
        return f"Debt comes in and does not go out, so it has vanished, and the patch must meet a terminal. {length}"

    def judge(self, clicks: Clicks) -> Verdict:
        stops, name = self._stops(clicks), self.name
        if gap := next((e for e in pairwise(stops) if e not in self.moves), None):
            why = ", as no terminal would pay for that expensive edge" if gap in self.work.instance.weights else ""
            return self._wrong(f"{name.edge(gap)} is no move{why}.", gap)
        if stops[-1] != self.end:
            why = f"The patch stops at {name(stops[-1])}, so the loose end {name(self.end)} is not joined."
            return Verdict(False, why, faults=(vertex_subject(stops[-1]), vertex_subject(self.end)))
        if not self.work.has_debt and len(set(stops)) < len(stops):
            return self._wrong("The patch visits a vertex twice, which would then pay twice.", stops)
        turn = self._turn(stops)
        if turn is None:
            why = "Debt has vanished here, and the patch meets no terminal that could pay it."
            if not set(stops).isdisjoint(self.work.T):
                why = "From its last terminal, the patch must go on by cheap edges alone, and repeat no vertex."
            return self._wrong(why, stops)
        fewest = len(self.work.classes.fewest_hops(self.start, stops[turn]))
        if self.work.has_debt and turn > fewest:
            why = f"That takes {count(turn, 'move')} to reach {name(stops[turn])}, where {fewest} would do."
            return self._wrong(why, stops[: turn + 1])
        return Verdict(True, self._why(self._patch(stops)), scene=lambda: self._patched(clicks))

    def candidates(self) -> Iterable[Clicks]:
        """The shortest first: a path, and where debt has vanished a second one from a terminal."""
        paths = self._paths((self.start,))
        if leaves_debt(self.ours):
            paths = (
                first + last[1:] for first in paths if first[-1] in self.work.T for last in self._paths(first[-1:])
            )
        return sorted({stops[1:] for stops in paths if stops[-1] == self.end}, key=lambda clicks: (len(clicks), clicks))

    @cached_property
    def solution(self) -> Clicks:
        """The algorithm's own, as a large class has too many candidates."""
        in_hops = sum(len(hop.preimage) - 1 for hop in self.ours.hops)
        return (*(hop.preimage[-1] for hop in self.ours.hops), *self.ours.walk[in_hops + 1 :])

    def applied(self, clicks: Clicks) -> Work:
        return replace(self.work, patches=(*self.work.patches, self._patch(self._stops(clicks))))

    def _stops(self, clicks: Clicks) -> Path:
        return self.start, *clicks

    def _paths(self, path: Path) -> Iterator[Path]:
        yield path
        for tail, head in self.moves:
            if tail == path[-1] and head not in path:
                yield from self._paths((*path, head))

    def _turn(self, stops: Path) -> int | None:
        """How many moves come before the last leg; None if one is needed, and no terminal starts a cheap path."""
        if not leaves_debt(self.ours):
            return len(stops) - 1
        for k, stop in enumerate(stops):
            leg = stops[k:]
            is_cheap_path = len(set(leg)) == len(leg) and all(self.moves[e].kind == "cheap" for e in pairwise(leg))
            if stop in self.work.T and is_cheap_path:
                return k
        return None

    def _patch(self, stops: Path) -> Patch:
        turn, moves = self._turn(stops) or 0, [self.moves[e] for e in pairwise(stops)]
        walk = (self.start, *(v for move in moves for v in move.preimage[1:]))
        terminal = stops[turn] if leaves_debt(self.ours) else None
        return replace(self.ours, terminal=terminal, hops=tuple(moves[:turn]), walk=walk)

    def _why(self, patch: Patch) -> str:
        joins = f"The patch is {self.name.walk(patch.walk)}." if patch.walk[1:] else "The patch is empty."
        if patch.terminal is not None:
            return f"{joins} Debt vanished here, and the terminal {self.name(patch.terminal)} pays it."
        return f"{joins} No debt vanished here." if self.work.has_debt else joins

    def _wrong(self, why: str, stops: Path) -> Verdict:
        edges = (move_subject(self.moves[e]) if e in self.moves else edge_subject(e) for e in pairwise(stops))
        return Verdict(False, why, faults=(*map(vertex_subject, stops), *edges))

    def _patched(self, clicks: Clicks) -> Scene:
        stops = self._stops(clicks)
        return self.sketch(clicks).mark(lines=[self.moves[e] for e in pairwise(stops)]).travel(stops, "walk").scene()
