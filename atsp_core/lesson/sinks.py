"""Chapter 9, second part: why the flow is forced out of a sink, and why F then leaves the class."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from atsp_core.algorithm.crossing_proof import rounded_cycle
from atsp_core.lesson.example import Example, sample
from atsp_core.model.graph import Vertex, VertexSet
from atsp_core.model.records import DEBT, FREE, AuxEdge, Node, SplitEdge
from atsp_core.scene.games import Option, choice
from atsp_core.scene.markup import vertex_subject
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step
from atsp_core.story.run_view import leaving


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
        f"Suppose that a patch must lead from {name(way_back[0])} to {name(way_back[1])}. Inside the class, the only "
        "way is an expensive edge. It cannot be prepaid, as the patch has no way to the class's terminal first. It "
        "cannot be postpaid, as no cheap edges lead on to that terminal. So these loose ends could not be joined. We "
        "must keep such ends from arising.",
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
        "Divide the auxiliary graph into strongly connected parts: within one, moves lead from each vertex to every "
        "other. Let the new vertex stand for just one part. Both loose ends then lie in it, and can be joined. But "
        "this forces F only out of that part. Which part also forces F out of the class?",
        parts,
        "auxiliary",
        game=choice(options),
    )
    yield wrong.screen(
        "wrong-part",
        "The wrong part lets F stay inside",
        f"Choose {name.set(other)}, and F may leave it by {name.edge(way_out)}, come straight back, and never leave "
        f"the class. So choose a part that no move leaves, here {name.set(sink)}. It is called a sink, and there "
        "always is one. A cheap edge out of a sink must leave the class too: if it stayed inside, it would be a move.",
        lambda: (
            _F(wrong, "F, with the wrong part")
            .edges(dict.fromkeys(pairwise(wrong.run.local.patches[0].walk), ""), role="walk")
            .region(other, "part")
            .region(sink, "sink")
            .mark(lines=[way_out, way_back], how="fault", fade_others=False)
            .scene(
                _F(graph, "F, with the sink")
                .region(sink, "sink")
                .mark(lines=leaving(graph.run.local.F, part), fade_others=False)
            )
        ),
        "patching",
        introduces=("sink",),
    )


def _F(graph: Example, title: str) -> Sketch:
    local = graph.run.local
    return graph.flow(title, dict.fromkeys(local.F, ""), "").region(local.partition[0], "class")


def _proof(graph: Example) -> Iterator[Step]:
    name, local = graph.name, graph.run.local
    sink, part = local.auxiliary[0].U, local.partition[0]
    trail = [arc.origin for arc in rounded_cycle(local, 0) if arc.origin[0].v in part]
    away, back = ([(tail.v, head.v) for tail, head in edges] for edges in (trail[:2], trail[2:]))

    def followed(done: Sequence[SplitEdge], new: Sequence[SplitEdge]) -> Sketch:
        sketch = Sketch(graph.instance, "What really happens to this debt", graph.run.routing.terminals)
        sketch.copies(Node(v, level) for v in (*part, back[-1][1]) for level in (FREE, DEBT))
        sketch.split_edges(dict.fromkeys([*done, *new], ""), "").region(part, "class").region(sink, "sink")
        return sketch.travel([new[0][0], *(head for _, head in new)], "debt", draws=True)

    tail, head = away[0]
    (other,) = set(sink) - {tail}

    def supposing(terminal: Vertex, move: AuxEdge) -> Sketch:
        sketch = Sketch(graph.instance, f"Impossible: a terminal at {name(terminal)}", [terminal]).vertices(part)
        sketch.backdrop(e for e in graph.instance.weights if set(e) <= set(part) and e != move.preimage)
        sketch.auxiliary_edges([move], labelled=True).mark(lines=[move], how="fault", fade_others=False)
        return sketch.region(part, "class").region(sink, "sink")

    yield graph.screen(
        "sink-exit",
        "With a sink, F must leave the class",
        f"Suppose that it does not. On our first graph, take the class {name.set(part)} and its sink {name.set(sink)}. "
        f"F must leave the sink by an expensive edge, like {name.edge(away[0])}, and that debt must come down inside "
        f"the class. First case: it comes down outside the sink, say at {name(head)}. Then a postpaid move would leave "
        "the sink, as in red. But none does.",
        lambda: followed([], trail[:1]).scene(supposing(head, AuxEdge("postpaid", (tail, head)))),
        "patching",
        paper="Claims 8 and 9",
    )
    yield graph.screen(
        "sink-proof",
        "The debt drives F out",
        "Second case: the debt returns, and comes down in the sink. F is balanced, so it leaves the sink again, by an "
        f"expensive edge. Upstream of that lies a terminal, say {name(other)}, even if the debt vanished at the new "
        "vertex. Then a prepaid move would leave the sink. Both cases are impossible, so F leaves the class: here the "
        f"debt goes on to {name(back[-1][1])}.",
        lambda: followed(trail[:1], trail[1:]).scene(supposing(other, AuxEdge("prepaid", (other, tail, head)))),
        "patching",
        paper="Lemma 3.14",
    )
