"""Chapter 9, second part: why the flow is forced out of a sink, and why F then leaves the class."""

from collections.abc import Iterator, Sequence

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

    def parts() -> Sketch:
        sketch = graph.G("Another graph, and the moves inside one class").auxiliary_edges(moves)
        sketch.backdrop(graph.instance.weights.keys() - {move.preimage for move in moves if move.kind == "cheap"})
        return sketch.region(part, "class", "class").region(other, "part").region(sink, "part")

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
        "Third trap: ends that cannot be joined",
        f"No move leads from {name(sink[0])} back to the others: no terminal can pay for {name.edge(way_back)}. So "
        "some loose ends could not be patched. We therefore let the new vertex stand for just one part of the class, "
        "in which all can reach all by moves. That forces F out of the part. Which part also forces F out of the "
        "class?",
        parts,
        "auxiliary",
        task=Choose(options),
    )
    yield wrong.screen(
        "wrong-part",
        "The wrong part lets F stay inside",
        f"Choose {name.set(other)}, and F may leave it by {name.edge(way_out)} and come straight back by "
        f"{name.edge(way_back)}. It never leaves the class. So choose a part that no move leaves, here "
        f"{name.set(sink)}. Such a part is a sink, and every class has one. A cheap edge out of a sink must leave the "
        "class too.",
        lambda: (
            _F(wrong, "F, if the wrong part is chosen")
            .region(other, "part")
            .region(sink, "sink", "sink")
            .mark(lines=[way_out, way_back], how="fault", fade_others=False)
        ),
        "patching",
        introduces=("sink",),
    )


def _F(graph: Example, title: str) -> Sketch:
    local = graph.run.local
    return graph.flow(title, dict.fromkeys(local.F, ""), "").region(local.partition[0], "class", "class")


def _proof(graph: Example) -> Iterator[Step]:
    name, local = graph.name, graph.run.local
    trail, sink = follow_exit(local, 0), local.auxiliary[0].U
    away, back = ([(tail.v, head.v) for tail, head in edges] for edges in (trail.away, trail.back))

    def followed(edges: Sequence[Edge], new: Sequence[Edge]) -> Sketch:
        sketch = _F(graph, "F, on the first graph").region(sink, "sink", "sink")
        sketch.edges(dict.fromkeys(edges, ""), role="debt").mark(lines=edges)
        return sketch.travel([new[0][0], *(head for _, head in new)], "debt")

    yield graph.screen(
        "sink-exit",
        "Could an expensive edge keep F inside?",
        f"Here F leaves the sink {name.set(sink)} by the expensive edge {name.edge(away[0])}, and is still in the "
        "class. Follow that debt. Can it reach a terminal in the class, outside the sink? No: its way there would be a "
        "postpaid move out of the sink, and no move leaves a sink.",
        lambda: followed(away[:1], away[:1]),
        "patching",
        paper="Claims 8 and 9",
    )
    yield graph.screen(
        "sink-proof",
        "No: the debt drives F out",
        f"The debt may return to the sink, as by {name.edge(away[-1])}. Suppose that a terminal there pays it. F must "
        "leave the sink again. If it stayed in the class, that edge would be expensive, and end a prepaid move out of "
        f"the sink: impossible too. So F has to leave the class, here by {name.edge(back[-1])}.",
        lambda: followed([*away, *back], [*away[1:], *back]),
        "patching",
        paper="Lemma 3.14",
    )
