"""Steps of Lemma 3.14: F leaves every class, even where the exit of U_i does not.

The argument goes by the kind of A_i. It is ours, and shorter than the paper's; docs/algorithm.md has it in full.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from atsp_core.algorithm.crossing_proof import exits_inside, rounded_cycle
from atsp_core.model.records import SplitEdge
from atsp_core.scene.scene import Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Link, Step, batches, lemma
from atsp_core.scene.words import listed, nth
from atsp_core.story.class_names import class_name, sink_name, with_sink
from atsp_core.story.run_view import RunView

MOST_NAMED_EDGES = 6  # of a cycle, in a caption
OUR_PROOF = "Lemma 3.14, by our own shorter proof"
TO_LESSON = Link("In the lesson: why F leaves the class", "lesson", "sink-exit")


def steps(view: RunView, line: int) -> Iterator[Step]:
    exits = [_Exit(view, i, line) for i in exits_inside(view.run.local)]
    if proved := [each for each in exits if _is_proved(view, each.i)]:
        example = min(proved, key=lambda each: (len(each.jumps), len(each.edges)))
        exits.remove(example)
        yield from example.proof()
    for first, *others in batches(exits, 2):
        yield first.in_brief(others)
    yield _every_class(view, line)


def _is_sink(view: RunView, i: int) -> bool:
    graph = view.run.local.auxiliary[i]
    return graph.U in graph.sinks


def _is_proved(view: RunView, i: int) -> bool:
    """Whether the proof applies to that class, with the switches that are on."""
    choices = view.run.choices
    return _is_sink(view, i) and (view.no_debt or not (choices.no_split_graph or choices.mixed_kinds))


class _Exit:
    """An exit of U_i that stays in V_i, and the rounded cycle that it begins."""

    def __init__(self, view: RunView, i: int, line: int) -> None:
        self.view, self.i, self.line, self.name = view, i, line, view.name
        self.U, self.V, self.A = sink_name(view, i), class_name(view, i), nth("A", i)
        arcs = rounded_cycle(view.run.local, i)
        self.edges = [arc.origin for arc in arcs]
        self.exit, self.entry = self.edges[0], self.edges[-1]
        self.leaving = [e for e in self.edges if e[1].v not in view.run.local.partition[i]][:1]
        # Where the cycle passes another A_j, its edges need not meet once they are put back.
        self.jumps = [arc.head.v for arc, after in pairwise(arcs) if arc.origin[1] != after.origin[0]]
        self.out_of_sink = rf"U_{{{i + 1}}}\to V_{{{i + 1}}}\,\backslash\,U_{{{i + 1}}}"

    def proof(self) -> Iterator[Step]:
        yield from (self._expensive(), self._not_debt(), self._cycle(), self._moves())

    def _expensive(self) -> Step:
        return Step(
            f"Why must F leave {self.V}?",
            f"The exit {self.name.split_edge(self.exit)} leaves {self.U} but stays in {self.V}, so we must look "
            f"further. Such an edge has to be expensive, since a cheap one would be an auxiliary edge out of the sink "
            f"{self.U}. So it starts on the free level.",
            line=self.line,
            lemma=lemma("Claim 8", rf"e:\ {self.out_of_sink}", r"\Rightarrow\ e\in E_1"),
            scene=lambda: self._sketch().mark(lines=[self.exit]).travel(self.exit).scene(),
            key=f"exit-{self.i + 1}",
            links=(TO_LESSON,),
        )

    def _not_debt(self) -> Step:
        return Step(
            f"{self.A} cannot have taken debt",
            f"To reach {self.name.node(self.exit[0])}, a debt would have come down at a terminal in {self.U} and gone "
            "on by cheap edges (Fact 3.11). With the exit, that path would be a prepaid edge out of the sink. So "
            f"{self.A} took free flow, here by {self.name.split_edge(self.entry)}.",
            line=self.line,
            lemma=lemma(
                OUR_PROOF,
                rf"\text{{no prepaid edge }}{self.out_of_sink}",
                rf"\Rightarrow\ A_{{{self.i + 1}}}\text{{ is free}}",
            ),
            scene=lambda: self._sketch().mark([self.exit[0]], [self.entry, self.exit]).scene(),
            key=f"entry-{self.i + 1}",
        )

    def _cycle(self) -> Step:
        first, last = self.exit[0], self.entry[0]

        def scene() -> Scene:
            sketch = self._sketch().notes({first: "first edge starts", last: "last edge starts"})
            return self._followed(sketch.mark([first, last], self.edges)).scene()

        return Step(
            f"A rounded cycle through {self.A}",
            f"From the exit of {self.U}, the rounded flow leads back to its entry along {self._way()}. The first edge "
            f"starts on the free level inside {self.U}, at {self.name.node(first)}. The last starts on the free level "
            f"outside {self.U}, at {self.name.node(last)}.",
            line=self.line,
            lemma=lemma(OUR_PROOF, rf"y'_{{\mathrm{{sp}}}}\text{{ has a cycle through }}A_{{{self.i + 1}}}"),
            scene=scene,
            key=f"return-{self.i + 1}",
        )

    def _moves(self) -> Step:
        def scene() -> Scene:
            so_far = self.edges[: self.edges.index(self.leaving[0]) + 1]
            stops = [self.exit[0], *(head for _, head in so_far)]
            return self._sketch().mark([stops[-1]], so_far).travel(stops).scene()

        return Step(
            f"It cannot stay in {self.V}",
            "From free level to free level, a walk consists of cheap edges and of arches: up, along, and down at a "
            f"terminal. If all stayed in {self.V}, they would be cheap or postpaid auxiliary edges, and one would "
            f"leave the sink. So the cycle leaves {self.V}, here by {self.name.split_edge(self.leaving[0])}.",
            line=self.line,
            lemma=lemma(
                OUR_PROOF,
                rf"\text{{no auxiliary edge }}{self.out_of_sink}",
                rf"\Rightarrow\ |\delta_F^+(V_{{{self.i + 1}}})|\ge 1",
            ),
            scene=scene,
            key=f"moves-{self.i + 1}",
        )

    def in_brief(self, others: Sequence["_Exit"]) -> Step:
        opening = f"The exit {self.name.split_edge(self.exit)} leaves {self.U} but stays in {self.V}"
        if others:
            opening += f", and the same happens in {listed([other.V for other in others], 3)}"
        ending = f"leaves {self.V}" if self.leaving else f"closes a cycle inside {self.V}"
        if _is_proved(self.view, self.i):
            why = "It has to, by the same argument."
        elif _is_sink(self.view, self.i):
            why = "The proof that it must leave tells free flow from debt, and this switch does not."
        else:
            opening_words = "That is luck: only" if self.leaving else "Only"
            why = f"{opening_words} a sink would force it out, and an auxiliary edge leaves {self.U}."

        def scene() -> Scene:
            sketch = self._sketch()
            for each in (self, *others):
                sketch.mark(lines=each.edges, how="focus" if each.leaving else "fault")
            return self._followed(sketch).scene()

        return Step(
            f"Following the exit of {self.U}",
            f"{opening}. Followed along {self._way()}, the rounded flow {ending}. {why}",
            line=self.line,
            lemma=lemma("What Lemma 3.14 needs", rf"|\delta_F^+(V_{{{self.i + 1}}})|\ge 1"),
            scene=scene,
            key="trail-rest" if others else f"trail-{self.i + 1}",
        )

    def _sketch(self) -> Sketch:
        """y_sp, with V_i and U_i."""
        sketch = self.view.y_sp().region(self.view.run.local.partition[self.i], "class", nth("V", self.i), self.i)
        return with_sink(self.view, sketch, self.i)

    def _followed(self, sketch: Sketch) -> Sketch:
        """With a token that runs along the cycle, and jumps where that passes another A_j."""
        for stretch in _stretches(self.edges):
            sketch.travel([stretch[0][0], *(head for _, head in stretch)])
        return sketch

    def _way(self) -> str:
        if not self.jumps and len(self.edges) <= MOST_NAMED_EDGES:
            return self.name.split_walk([self.exit[0], *(head for _, head in self.edges)])
        marked = self.name.called("the marked edges", split_edges=self.edges)
        sinks = listed([sink_name(self.view, j) for j in self.jumps], 3)
        return f"{marked}, with a jump inside {sinks}" if sinks else marked


def _stretches(edges: Sequence[SplitEdge]) -> list[list[SplitEdge]]:
    """The edges, cut wherever one does not start at the end of the one before."""
    stretches = [[edges[0]]]
    for before, after in pairwise(edges):
        if before[1] != after[0]:
            stretches.append([])
        stretches[-1].append(after)
    return stretches


def _every_class(view: RunView, line: int) -> Step:
    local = view.run.local
    classes = range(len(local.partition))
    home = {v: i for i, part in enumerate(local.partition) for v in part}
    exits = {home[u]: (u, v) for u, v in reversed(list(local.F)) if home[u] != home[v]}
    missed = [i for i in classes if i not in exits]
    if missed:
        i = missed[0]
        cure = "keeping track of its debt" if _is_sink(view, i) else "a sink"
        caption = (
            f"No edge of F leaves {class_name(view, i)}. The flow forced out of {sink_name(view, i)} came back "
            f"without leaving the class, which only {cure} would have ruled out."
        )
    else:
        examples = listed([f"{class_name(view, i)} by {view.name.edge(exits[i])}" for i in sorted(exits)[:3]])
        smaller = [i for i in classes if local.partition[i] != local.auxiliary[i].U]
        if not smaller:
            why = "It has to: the edge out of Aᵢ leaves Uᵢ, which here is the whole class."
        elif not all(_is_proved(view, i) for i in smaller):
            why = "That is luck: with this switch on, nothing forces it."
        else:
            why = (
                "It has to: a rounded cycle through Aᵢ leaves Uᵢ, and if it never left Vᵢ, an auxiliary edge would "
                "leave that sink."
            )
        every = f"all {len(exits)} classes, such as " if len(exits) > 3 else ""
        caption = f"F leaves {every}{examples}. {why}"

    def scene() -> Scene:
        sketch = view.flow("F on G", local.F, "F").regions(local.partition, "class", "V").mark(lines=exits.values())
        return sketch.mark([v for i in missed for v in local.partition[i]], how="fault").scene()

    rule = lemma(
        "Lemma 3.14",
        r"|\delta_F^+(V_i)|\ge 1",
        rf"\text{{for }}{len(exits)}\text{{ of }}{len(local.partition)}\text{{ classes}}",
    )
    return Step(
        "Does it cross every class?",
        caption,
        line=line,
        lemma=rule,
        scene=scene,
        key="crossing",
        checks=("lemma_3_14",),
        main=True,
    )
