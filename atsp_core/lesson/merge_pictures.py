"""A round of a scripted merge at each of its moments, with the accounts beside it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise

from atsp_core.lesson.diagram import Diagram
from atsp_core.lesson.scripted_merge import Turn, edges_of
from atsp_core.model.graph import Edge
from atsp_core.model.records import AuxEdge, Cycle
from atsp_core.scene.scene import ArrowRole, Bar, Chart, Scene, gauge
from atsp_core.scene.sketch import Sketch

MEANINGS: dict[ArrowRole, str] = {"walk": "inside a piece", "chosen": "kept", "next": "F", "debt": "bought"}


class RoundPicture:
    """Edges go on in layers. One that is there already is drawn a second time beside it."""

    def __init__(self, graph: Diagram, turn: Turn, title: str) -> None:
        self.graph, self.turn = graph, turn
        self.sketch: Sketch = graph.bare(title, []).mark(fade_others=False)
        self.drawn: set[Edge] = set()
        self.bars: list[Bar] = []
        for role, meaning in MEANINGS.items():
            self.sketch.meaning(role, meaning)
        self.add(turn.in_pieces, "walk")
        self.add(turn.kept, "chosen")
        for rank, piece in enumerate(turn.pieces):
            if piece.edges:
                self.sketch.region(piece.vertices, "piece", f"piece {self.piece_name(rank)}")
        for record in turn.earlier:
            self.spend("F", turn.charges(record), marked=False)
            self.spend("cycle", turn.purchases(record), marked=False)

    def piece_name(self, rank: int) -> str:
        return "".join(self.graph.instance.names[v] for v in self.turn.pieces[rank].vertices)

    def add(self, edges: Iterable[Edge], role: ArrowRole) -> None:
        for e in edges:
            if e in self.drawn:
                self.sketch.walk({e: 1}, role, symbol="", labelled=False)
                self.sketch.mark(lines=[AuxEdge("cheap", e)], how="plain")  # a walk is lit by default
            else:
                self.sketch.edges({e: ""}, role=role)
            self.drawn.add(e)

    def spend(self, purpose: str, amounts: Counter[int], marked: bool = True, paid: bool = True) -> None:
        for rank, amount in sorted(amounts.items()):
            label, limit = f"{self.piece_name(rank)}: {purpose}", self.turn.limit(rank)
            if any(bar.label == label for bar in self.bars):
                label += " again"
            if amount > limit:
                self.bars.append(Bar(label, amount, f"{amount} > {limit}: unpaid", limit=limit))
            elif paid:
                self.bars.append(gauge(label, amount, limit, marked))
            else:
                self.bars.append(Bar(label, amount, f"{amount} ≤ {limit}: would fit", limit=limit))

    def buy(self, tried: Sequence[Cycle]) -> None:
        """The last of these cycles may be refused."""
        self.add(edges_of([cycle.walk for cycle in tried if cycle.taken]), "debt")
        self.spend("cycle", Counter({cycle.low: int(cycle.weight) for cycle in tried}))
        if tried:
            self.sketch.travel(tried[-1].walk, "debt", draws=tried[-1].taken)

    def show_groups(self, bought: int) -> None:
        groups = self.turn.components(bought)
        self.sketch.notes({self.turn.pieces[self.turn.leader(group)].vertices[0]: "highest" for group in groups})
        if len(groups) > 1:
            self.sketch.regions(groups, "component").meaning("component", "group")

    def scene(self) -> Scene:
        longest = max([1, *(max(bar.value, bar.limit or 0) for bar in self.bars)])
        chart = Chart("Accounts", tuple(self.bars), full_length=max(longest, 6), countable=True)
        return self.graph.scene(self.sketch, chart if self.bars else None)


def buying(graph: Diagram, turn: Turn, title: str, cycles: int) -> RoundPicture:
    """With the round's F, and that many of its cycles, of which the last may be refused."""
    assert turn.record is not None
    picture, tried = RoundPicture(graph, turn, title), turn.record.cycles[:cycles]
    picture.add(turn.record.F, "next")
    picture.buy(tried)
    if tried and not tried[-1].taken:
        picture.sketch.mark(lines=pairwise(tried[-1].walk), how="fault", fade_others=False)
        picture.sketch.notes({turn.pieces[tried[-1].low].vertices[0]: "refused"})
    else:
        picture.show_groups(cycles)
    return picture


def only_the_group(graph: Diagram, turn: Turn, title: str) -> RoundPicture:
    """Without what the round drops."""
    record = turn.record
    assert record is not None
    picture = RoundPicture(graph, turn, title)
    picture.add((e for e in record.F if e[0] in record.S), "next")
    picture.add(edges_of([c.walk for c in record.cycles if c.taken and c.walk[0] in record.S]), "debt")
    picture.spend("cycle", turn.purchases(record))
    if len(record.S) < turn.n:
        picture.sketch.region(record.S, "component", "the group")
    return picture


def charging(graph: Diagram, turn: Turn, title: str) -> RoundPicture:
    """The same, with what the group's leaders are charged."""
    record = turn.record
    assert record is not None
    picture, charges = only_the_group(graph, turn, title), turn.charges(record)
    picture.spend("F", charges, paid=not record.restart)
    picture.sketch.notes(
        {turn.pieces[rank].vertices[0]: f"+{amount}" for rank, amount in charges.items()}, "its charge"
    )
    if record.restart:
        picture.sketch.mark(record.restart.W, how="fault")
    return picture
