"""Chapter 9, second part: why the flow is forced out of a sink, and why F then leaves the class."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from atsp_core.algorithm.crossing_proof import follow_exit
from atsp_core.lesson.example import Example, sample
from atsp_core.model.graph import Edge, VertexSet
from atsp_core.story.markup import vertex_subject
from atsp_core.story.run_view import leaving
from atsp_core.story.sketch import Sketch
from atsp_core.story.step import Step
from atsp_core.story.tasks import Choose, Option


def screens() -> Iterator[Step]:
    yield from _which_part(sample("wrong_sink"))
    yield from _proof(sample("every_idea"))


def _which_part(graph: Example) -> Iterator[Step]:
    wrong, name = graph.what_if("non_sink"), graph.name
    part, auxiliary = graph.run.local.partition[0], graph.run.local.auxiliary[0]
    sink, other, moves = auxiliary.U, wrong.run.local.auxiliary[0].U, auxiliary.edges or ()
    (way_out,) = leaving(((move.preimage[0], move.preimage[-1]) for move in moves), other)
    (way_back,) = leaving(wrong.run.local.F, sink)

    def option(vertices: VertexSet, correct: bool, why: str) -> Option:
        return Option(name.set(vertices), correct, why, tuple(map(vertex_subject, vertices)))

    def stuck() -> Sketch:
        inside = [e for e in graph.instance.weights if set(e) <= set(part)]
        sketch = graph.weighed("Another graph, with the edges inside one class", inside).region(part, "class")
        return sketch.mark(sink, [way_back], "fault", fade_others=False)

    yield graph.screen(
        "stuck",
        "Third trap: ends that cannot be joined",
        f"Suppose that a patch must lead from {name(way_back[0])} to {name(way_back[1])}. The only way is an "
        "expensive edge. No terminal comes before it on this patch, and no cheap edges inside the class lead on to "
        f"one. So no move starts at {name(way_back[0])}, and these loose ends could not be joined. We must keep such "
        "ends from arising.",
        stuck,
        "auxiliary",
    )

    def parts() -> Sketch:
        sketch = graph.G("The moves inside that class, and its two parts").auxiliary_edges(moves, labelled=True)
        sketch.backdrop(e for e in graph.instance.weights if not set(e) <= set(part))
        return sketch.region(part, "class").region(other, "part").region(sink, "part")

    options = (
        option(
            other,
            False,
            f"The cheap edge {name.edge(way_out)} leaves it. F could take that and still stay in the class.",
        ),
        option(sink, True, "No move leaves it. So F has no paid way out of it that stays in the class."),
    )
    yield graph.screen(
        "pick-sink",
        "Use only a part of the class",
        "Divide the class into parts, in each of which all can reach all by moves. Let the new vertex stand for just "
        "one part: both loose ends then lie in it, and can be joined. But this forces F only out of that part. Which "
        "part also forces F out of the class?",
        parts,
        "auxiliary",
        task=Choose(options),
    )
    yield wrong.screen(
        "wrong-part",
        "The wrong part lets F stay inside",
        f"Choose {name.set(other)}, and F may leave it by {name.edge(way_out)}, come straight back, and never leave "
        f"the class. So choose a part that no move leaves, here {name.set(sink)}. It is called a sink; following "
        "moves from part to part always ends in one. Cheap edges are moves, so a cheap edge out of a sink must leave "
        "the class too.",
        lambda: (
            _F(wrong, "F, if the wrong part is chosen")
            .edges(dict.fromkeys(pairwise(wrong.run.local.patches[0].walk), ""), role="walk")
            .region(other, "part")
            .region(sink, "sink")
            .mark(lines=[way_out, way_back], how="fault", fade_others=False)
        ),
        "patching",
        introduces=("sink",),
    )


def _F(graph: Example, title: str) -> Sketch:
    local = graph.run.local
    return graph.flow(title, dict.fromkeys(local.F, ""), "").region(local.partition[0], "class")


def _proof(graph: Example) -> Iterator[Step]:
    name, local = graph.name, graph.run.local
    trail, sink = follow_exit(local, 0), local.auxiliary[0].U
    away, back = ([(tail.v, head.v) for tail, head in edges] for edges in (trail.away, trail.back))

    def followed(edges: Sequence[Edge], new: Sequence[Edge]) -> Sketch:
        sketch = _F(graph, "F, on our first graph").region(sink, "sink")
        sketch.edges(dict.fromkeys(edges, ""), role="debt").mark(lines=edges, fade_others=False)
        return sketch.travel([new[0][0], *(head for _, head in new)], "debt")

    yield graph.screen(
        "sink-exit",
        "Could an expensive edge keep F inside?",
        f"Here F leaves the sink {name.set(sink)} by the expensive edge {name.edge(away[0])}, and is still in the "
        f"class. Follow that debt. It cannot be paid in the rest of the class: if {name(away[0][1])} were a terminal, "
        f"{name.edge(away[0])} would be a postpaid move out of the sink. So the debt leaves the class, as we want, or "
        "returns to the sink unpaid.",
        lambda: followed(away[:1], away[:1]).notes({away[0][1]: "no terminal"}),
        "patching",
        paper="Claims 8 and 9",
    )
    yield graph.screen(
        "sink-proof",
        "No: the debt drives F out",
        f"Here it returns, by {name.edge(away[-1])}, so F must go out of the sink once more. To stay in the class, it "
        "needs another expensive edge, and must first come down at a terminal. But from that terminal, this would be "
        f"a prepaid move out of the sink, and there is none. So F leaves the class, here by {name.edge(back[-1])}.",
        lambda: followed([*away, *back], [*away[1:], *back]),
        "patching",
        paper="Lemma 3.14",
    )
