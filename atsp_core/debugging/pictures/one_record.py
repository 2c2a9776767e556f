"""Any one record of a saved run as a picture. It may be wrong in every way, so nothing about it is assumed."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any, Literal

from atsp_core.checks import Evidence
from atsp_core.model.graph import Edge, Vertex, VertexSet
from atsp_core.model.instance import Instance
from atsp_core.model.records import AUX, FREE, AuxEdge, Check, Merge, Node
from atsp_core.scene.scene import ArrowRole, Emphasis, RegionRole
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import Number, nth, num
from atsp_core.story.run_view import MOST_EDGES

MOST_BEHIND = 200  # edges of G, drawn pale behind a record

# What each record is called, and the symbol of its values on edges.
_WORDS = {
    "instance": ("graph", "w"),
    "x": ("x*", "x*"),
    "held_karp": ("LP solution", "x*"),
    "regime": ("x′", "x′"),
    "terminals": ("T", "x*"),
    "f": ("f", "f"),
    "lb": ("lb", "f"),
    "x_sp": ("x*ₛₚ", "x*ₛₚ"),
    "partition": ("partition", ""),
    "U": ("Uᵢ", ""),
    "bypasses": ("Xᵢ⁻, gᵢ and Xᵢ⁺", "flow taken over"),
    "x_prime_sp": ("x′ₛₚ", "x′ₛₚ"),
    "y_prime_sp": ("y′ₛₚ", "y′ₛₚ"),
    "y_sp": ("yₛₚ", "yₛₚ"),
    "y": ("y", "y"),
    "patches": ("walks Pᵢ", "times walked"),
    "F": ("F", "F"),
    "charges": ("bill", "copies charged"),
    "merge": ("E*", "copies in E*"),
    "tour": ("tour", "times walked"),
    "polished": ("polished tour", "times walked"),
}


@dataclass(frozen=True)
class RecordPicture:
    instance: Instance
    subject: str
    symbol: str
    terminals: Collection[Vertex]
    graph: Literal["G", "split", "auxiliary"] = "G"
    lines: Mapping[Any, Number | str] = field(default_factory=dict)  # by Edge, or in "split" by SplitEdge or Arc
    role: ArrowRole = "edge"
    context: Collection[Edge] = ()  # edges of G that the lines are added to
    preimages: Mapping[Edge, AuxEdge] = field(default_factory=dict)  # of the lines of "auxiliary"
    at_vertices: Mapping[Vertex, Number] = field(default_factory=dict)
    sets: Sequence[VertexSet] = ()
    set_symbol: Literal["U", "V"] = "U"
    classes: Sequence[VertexSet] = ()  # behind the sets
    A_levels: Sequence[int] = ()
    stated: Mapping[str, Number] = field(default_factory=dict)  # numbers that belong to no place

    def sketch(self, title: str, most_A: int) -> Sketch:
        """A_i past `most_A` have no place to be drawn at, nor has an edge from a node to itself."""
        sketch = Sketch(self.instance, title, self.terminals)
        lines = {line: value for line, value in list(self.lines.items())[:MOST_EDGES] if line[0] != line[1]}
        if self.graph == "split":
            self._draw_split(sketch, lines, most_A)
        elif self.graph == "auxiliary":
            sketch.vertices().auxiliary_edges(self.preimages[e] for e in lines)
        else:
            behind = self.instance.weights if len(self.instance.weights) <= MOST_BEHIND else ()
            sketch.vertices().edges(lines, self.symbol, self.role)
            sketch.backdrop((e for e in self.context if e[0] != e[1]), "edge").backdrop(behind)
            sketch.notes({v: num(value) for v, value in self.at_vertices.items()})
        role: RegionRole = "sink" if self.set_symbol == "U" else "class"
        return sketch.regions(self.classes, "class").regions(self.sets, role, self.set_symbol)

    def _draw_split(self, sketch: Sketch, lines: Mapping[Any, Number | str], most_A: int) -> None:
        def has_place(node: Node) -> bool:
            return node.level != AUX or 0 <= node.v < most_A

        lines = {line: value for line, value in lines.items() if has_place(line[0]) and has_place(line[1])}
        nodes = sorted({node for line in lines for node in line[:2]})
        touched = {node.v for node in nodes if node.level != AUX}
        sketch.copies(node for node in nodes if node.level != AUX)
        sketch.copies(Node(v, FREE) for v in range(self.instance.n) if v not in touched)
        for i in (node.v for node in nodes if node.level == AUX):
            sketch.A(i, self.A_levels[i] if i < len(self.A_levels) else FREE)
        sketch.split_edges(lines, self.symbol)

    def marked(self, sketch: Sketch, vertices: Iterable[Vertex], lines: Iterable[Any], how: Emphasis) -> Sketch:
        """Set apart vertices of G, or their copies, and lines of this picture."""
        if self.graph == "split":
            return sketch.mark([Node(v, level) for v in vertices for level in (0, 1)], lines, how)
        if self.graph == "auxiliary":
            lines = [self.preimages[e] for e in lines if e in self.preimages]
        return sketch.mark(vertices, lines, how)

    def with_check(self, title: str, most_A: int, check: Check) -> Sketch:
        """The picture, with the place that a check speaks of marked."""
        how: Emphasis = "focus" if check.holds else "fault"
        if self.graph == "split" and check.nodes:
            sketch = self.sketch(title, most_A).copies(node for node in check.nodes if node.level != AUX)
            return sketch.mark(check.nodes, [line for line in self.lines if line[:2] == check.nodes], how)
        sketch, edges = self.sketch(title, most_A), set(check.edges)
        lines: list[Any] = list(check.edges)
        if self.graph == "split":
            lines = [line for line in self.lines if (_origin(line)[0].v, _origin(line)[1].v) in edges]
        elif self.graph == "G":
            sketch.backdrop(e for e in lines[:MOST_BEHIND] if e[0] != e[1])  # those that the record lacks
        elif check.id == "sink_component":
            inside = set(check.vertices)
            lines = [(u, v) for u, v in self.lines if u in inside and v not in inside]
        return self.marked(sketch, check.vertices, lines, how)


def record_picture(evidence: Evidence, name: str, check: Check | None = None) -> RecordPicture:
    """`check` says which part to show of a record that has a picture for each class or round."""
    subject, symbol = _WORDS[name]
    blank = RecordPicture(evidence.instance, subject, symbol, evidence.terminals or ())
    record = getattr(evidence, name)
    if name == "instance" or record is None:
        return RecordPicture(evidence.instance, *_WORDS["instance"], (), lines=evidence.instance.weights)
    match name:
        case "x":
            return replace(blank, terminals=(), lines=record)
        case "held_karp":
            stated = {"the LP's value": record.value, "α": evidence.alpha}
            known = {label: value for label, value in stated.items() if value is not None}
            return replace(blank, terminals=(), lines=evidence.x or record.x, stated=known)
        case "regime":
            return replace(blank, lines=record.x_prime)
        case "terminals":
            return replace(blank, lines=evidence.x or {})
        case "f":
            return replace(blank, lines=record, role="debt")
        case "lb":
            return replace(blank, lines=evidence.f or {}, role="debt", at_vertices=dict(enumerate(record)))
        case "partition":
            return replace(blank, sets=record, set_symbol="V")
        case "U":
            return _auxiliary(blank, evidence)
        case "bypasses":
            return _bypass(blank, evidence, check)
        case "x_sp" | "y_sp":
            return replace(blank, graph="split", lines=record)
        case "x_prime_sp" | "y_prime_sp":
            return replace(
                blank, graph="split", lines=record, A_levels=[each.level for each in evidence.bypasses or ()]
            )
        case "patches":
            walked = Counter(e for patch in record for e in pairwise(patch.walk))
            return replace(blank, lines=walked, role="walk", context=evidence.y or (), classes=_classes(evidence))
        case "y" | "F":
            return replace(blank, lines=record, classes=_classes(evidence))
        case "charges":
            paid: dict[Vertex, Number] = {}
            for tail, head, payer in record:
                paid[payer] = paid.get(payer, 0) + evidence.instance.weights.get((tail, head), 0)
            return replace(blank, lines=Counter(charge[:2] for charge in record), at_vertices=paid)
        case "merge":
            return _merge(blank, record, check)
        case _:
            return replace(blank, lines=Counter(pairwise(record.walk)), stated={"its weight": record.weight})


def _classes(evidence: Evidence) -> Sequence[VertexSet]:
    """None where they are single vertices, whose regions would only clutter the picture."""
    partition = evidence.partition or ()
    return partition if len(partition) < evidence.instance.n else ()


def _auxiliary(blank: RecordPicture, evidence: Evidence) -> RecordPicture:
    edges = [edge for graph in evidence.auxiliary or () for edge in graph.edges or () if edge.preimage]
    preimages = {(edge.preimage[0], edge.preimage[-1]): edge for edge in edges}
    picture = replace(blank, sets=evidence.U or (), classes=_classes(evidence))
    if evidence.auxiliary is None:
        return picture
    return replace(picture, graph="auxiliary", lines=dict.fromkeys(preimages, ""), preimages=preimages)


def _bypass(blank: RecordPicture, evidence: Evidence, check: Check | None) -> RecordPicture:
    """One class only, since an edge can leave one U_i and enter the next."""
    named = re.match(r"[Xg]_(\d+)", check.where) if check else None
    i = int(named[1]) - 1 if named else 0
    lines: dict[Any, Number] = {}
    for bypass in (evidence.bypasses or ())[i : i + 1]:
        lines = {**bypass.entering, **bypass.inside, **bypass.leaving}
    sets = [U if k == i else () for k, U in enumerate(evidence.U or ())]
    subject = f"{nth('X', i)}⁻, {nth('g', i)} and {nth('X', i)}⁺"
    return replace(blank, subject=subject, graph="split", lines=lines, sets=sets)


def _merge(blank: RecordPicture, merge: Merge, check: Check | None) -> RecordPicture:
    """The part that the check speaks of: one round's F, one phase's H, or the final E*."""
    named = re.match(r"phase (\d+)(?:, round (\d+))?", check.where) if check else None
    if not named:
        lb = dict(enumerate(merge.lb)) if check and check.id.startswith("merge_lb") else {}
        return replace(blank, lines=merge.edges, at_vertices=lb, stated={"ε": merge.epsilon})
    phase = merge.phases[int(named[1]) - 1]
    if named[2]:
        step = phase.rounds[int(named[2]) - 1]
        return replace(blank, subject=f"F in {named[0]}", symbol="F", lines=step.F, classes=step.partition)
    edges = {e: copies for H in phase.H for e, copies in H.edges.items()}
    parts = [H.vertices for H in phase.H]
    return replace(blank, subject=f"Hᵢ in {named[0]}", symbol="copies in Hᵢ", lines=edges, classes=parts)


def _origin(line: Any) -> tuple[Node, Node]:
    return getattr(line, "origin", line)
