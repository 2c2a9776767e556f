"""A round of a scripted merge at each of its moments, with the accounts beside it."""

from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

from atsp_core.lesson.diagram import Diagram
from atsp_core.lesson.scripted_merge import Turn, edges_of
from atsp_core.model.graph import Edge
from atsp_core.model.records import AuxEdge
from atsp_core.scene.scene import ArrowRole, Bar, Chart, Emphasis, Scene, gauge
from atsp_core.scene.sketch import Sketch

MEANINGS: dict[ArrowRole, str] = {"walk": "inside a piece", "chosen": "kept", "next": "F", "debt": "bought"}


class RoundPicture:
    """Edges go on in layers. One that is there already is drawn a second time beside it."""

    def __init__(self, graph: Diagram, turn: Turn, title: str, with_kept: bool = True) -> None:
        self.graph, self.turn = graph, turn
        self.sketch: Sketch = graph.bare(title, [])
        self.drawn: set[Edge] = set()
        self.bars: list[Bar] = []
        for role, meaning in MEANINGS.items():
            self.sketch.meaning(role, meaning)
        self.add(turn.in_pieces, "walk")
        self.add(turn.kept if with_kept else (), "chosen")
        for rank, piece in enumerate(turn.pieces):
            if piece.edges:
                self.sketch.region(piece.vertices, "piece", f"piece {self.piece_name(rank)}")
        for record in turn.earlier:
            self.spend("F", turn.charges(record), marked=False)
            self.spend("cycle", turn.purchases(record), marked=False)

    def piece_name(self, rank: int) -> str:
        return "".join(self.graph.instance.names[v] for v in self.turn.pieces[rank].vertices)

    def add(self, edges: Iterable[Edge], role: ArrowRole, how: Emphasis = "plain") -> None:
        for e in edges:
            if e in self.drawn:
                self.sketch.walk({e: 1}, role, symbol="", labelled=False)
            else:
                self.sketch.edges({e: ""}, role=role)
            self.sketch.mark(lines=[AuxEdge("cheap", e) if e in self.drawn else e], how=how, fade_others=False)
            self.drawn.add(e)

    def spend(self, purpose: str, amounts: Counter[int], marked: bool = True) -> None:
        for rank, amount in sorted(amounts.items()):
            self.bars.append(gauge(f"{self.piece_name(rank)}: {purpose}", amount, self.turn.limit(rank), marked))

    def note_leaders(self, bought: int) -> None:
        ranks = map(self.turn.leader, self.turn.components(bought))
        notes = {self.turn.pieces[rank].vertices[0]: "leader" for rank in ranks}
        self.sketch.notes(notes)

    def scene(self) -> Scene:
        longest = max([1, *(max(bar.value, bar.limit or 0) for bar in self.bars)])
        chart = Chart("Accounts", tuple(self.bars), full_length=max(longest, 6), countable=True)
        return self.graph.scene(self.sketch, chart if self.bars else None)


def buying(graph: Diagram, turn: Turn, title: str, cycles: int) -> RoundPicture:
    """With the round's F, and that many of its cycles, of which the last may be refused."""
    assert turn.record is not None
    picture, tried = RoundPicture(graph, turn, title), turn.record.cycles[:cycles]
    picture.add(turn.record.F, "next")
    picture.add(edges_of([cycle.walk for cycle in tried if cycle.taken]), "debt")
    picture.spend("cycle", Counter({cycle.low: int(cycle.weight) for cycle in tried}))
    if tried and not tried[-1].taken:
        picture.sketch.mark(lines=pairwise(tried[-1].walk), how="fault", fade_others=False)
        picture.sketch.notes({turn.pieces[tried[-1].low].vertices[0]: "refused"})
    else:
        picture.note_leaders(cycles)
    if tried:
        picture.sketch.travel(tried[-1].walk, "debt", draws=tried[-1].taken)
    return picture


def charging(graph: Diagram, turn: Turn, title: str) -> RoundPicture:
    """Only the component that the round looks at, with what its leaders pay."""
    record = turn.record
    assert record is not None
    picture, charges = RoundPicture(graph, turn, title), turn.charges(record)
    overcharged = record.restart.W if record.restart else ()
    for e in (e for e in record.F if e[0] in record.S):
        picture.add([e], "next", how="fault" if e[0] in overcharged else "plain")
    picture.add(edges_of([c.walk for c in record.cycles if c.taken and c.walk[0] in record.S]), "debt")
    picture.spend("cycle", turn.purchases(record))
    picture.spend("F", charges)
    picture.sketch.notes({turn.pieces[rank].vertices[0]: f"charged {amount}" for rank, amount in charges.items()})
    if len(record.S) < turn.n:
        picture.sketch.region(record.S, "component")
    return picture
