"""Steps of Definition 3.10: G[V_i] beside its auxiliary graph, and the choice of U_i."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from atsp_core.model.graph import VertexSet
from atsp_core.model.records import AuxEdge
from atsp_core.story.run_view import RunView
from atsp_core.story.scene import Scene
from atsp_core.story.sketch import Sketch
from atsp_core.story.step import Option, Question, Step, batches, lemma
from atsp_core.story.words import count, listed, nth

PSEUDOCODE = (
    "for each class Vᵢ:",
    "  keep the cheap edges inside Vᵢ",
    "  add a postpaid edge for: expensive edge, cheap path, terminal",
    "  add a prepaid edge for: terminal, cheap path, expensive edge",
    "  find the strong components",
    "  Uᵢ ← one that no edge leaves",
)
MOST_DRAWN_EDGES = 80
MOST_OPTIONS = 8


def steps(view: RunView) -> Iterator[Step]:
    local = view.run.local
    partition, sinks = local.partition, [graph.U for graph in local.auxiliary]
    why = (
        "With no terminals to pay for anything else, only cheap edges count inside a class."
        if view.light
        else "Later we must walk inside a class, so we first work out which moves there can be paid for."
    )

    def classes() -> Sketch:
        return view.G("The classes").edges(dict.fromkeys(view.shown, "")).regions(partition, "class", "V")

    yield Step(
        "The partition",
        f"F must leave each of these {len(partition)} classes. {why}",
        0,
        lemma("The goal (Lemma 3.14)", rf"|\delta_F^+(V_i)|\ge 1,\quad 1\le i\le {len(partition)}"),
        lambda: classes().scene(),
    )
    shown = [i for i in view.spotlight if len(partition[i]) > 1]
    for i in shown:
        yield from _Class(view, i).steps()
    smaller = [i for i, part in enumerate(partition) if part != sinks[i]]
    if len(partition) == view.instance.n:
        caption = (
            "Every class is a single vertex, with no edges inside, so it is its own sink: Uᵢ = Vᵢ. Choose a coarser "
            "partition to see auxiliary edges."
        )
    else:
        parts = listed([nth("U", i) for i in smaller])
        sizes = (
            f"{parts} {'is smaller than its class' if len(smaller) == 1 else 'are smaller than their classes'}"
            if smaller
            else "here each is the whole class"
        )
        caption = f"Every class now has its Uᵢ; {sizes}. " + (
            "Forcing a unit of flow through Uᵢ is how we will make F leave Vᵢ."
            if view.true_sinks
            else "Where Uᵢ is not a sink, forcing a unit of flow through it may fail to make F leave Vᵢ."
        )
    yield Step(
        "The sets Uᵢ",
        caption,
        5,
        lemma(
            "Definition of Uᵢ" if view.true_sinks else "What the algorithm asks",
            r"U_i\subseteq V_i\text{ a sink of }G_i^{\mathrm{aux}}",
        ),
        lambda: (
            (classes() if smaller else view.G("The sets Uᵢ").edges(dict.fromkeys(view.shown, "")))
            .regions(sinks, "sink", "U")
            .scene()
        ),
        main=True,
    )


class _Class:
    def __init__(self, view: RunView, i: int) -> None:
        self.view, self.i, self.V = view, i, nth("V", i)
        self.vertices, self.graph = view.run.local.partition[i], view.run.local.auxiliary[i]
        edges = self.graph.edges or ()
        self.cheap = [edge for edge in edges if edge.kind == "cheap"]
        self.paid = [edge for edge in edges if edge.kind != "cheap"]

    def steps(self) -> Iterator[Step]:
        if self.graph.edges is not None:
            kept = (
                f"keeps the {count(len(self.cheap), 'cheap edge')} inside it, since each vertex can pay for a few"
                if self.cheap
                else "would keep any cheap edge inside it, but there is none"
            )
            rest = (
                "With no terminals, there are no edges of any other kind."
                if self.view.light
                else "An expensive edge counts only on a path whose terminal pays for it."
            )
            yield Step(
                f"{self.V}: cheap edges",
                f"The auxiliary graph of {self.V} = {self.view.name.set(self.vertices)} {kept}. {rest}",
                1,
                lemma(
                    "Definition 3.10",
                    rf"E_0\cap G[V_{{{self.i + 1}}}]\subseteq E(G_{{{self.i + 1}}}^{{\mathrm{{aux}}}})",
                ),
                lambda: self.pair(self.cheap, 0),
            )
        done = 0
        for edges in batches(self.paid, 5):
            done += len(edges)
            yield self.paid_step(edges, done)
        parts = self.graph.components
        yield Step(
            f"{self.V}: strong components",
            f"The auxiliary graph has {count(len(parts), 'strong component')}: "
            f"{listed([self.view.name.set(part) for part in parts], 3)}. Inside one, any vertex reaches any other by "
            "moves that are paid for, which is what patching will need.",
            4,
            lemma("Strong components", rf"\text{{their number in }}G_{{{self.i + 1}}}^{{\mathrm{{aux}}}}={len(parts)}"),
            self.components,
        )
        yield self.sink_step()

    def paid_step(self, edges: Sequence[AuxEdge], done: int) -> Step:
        name, edge = self.view.name, edges[0]
        path = edge.preimage
        ends, expensive_edge = (
            name.edge((path[0], path[-1])),
            next(e for e in pairwise(path) if e in self.view.instance.expensive),
        )
        post = edge.kind == "postpaid"
        if len(edges) > 1:
            postpaid = sum(each.kind == "postpaid" for each in edges)
            title = f"{self.V}: {len(edges)} more paid edges"
            caption = (
                f"The same rules give {count(len(edges), 'more edge')}: {postpaid} postpaid and "
                f"{len(edges) - postpaid} prepaid. Each stands for a path with one expensive edge, and a terminal at "
                "one end to pay for it."
            )
        else:
            title = f"{self.V}: {edge.kind} edge {ends}"
            story = (
                f"starts with the expensive edge {name.edge(expensive_edge)} and ends at the terminal "
                f"{name(path[-1])}, which pays afterwards"
                if post
                else f"starts at the terminal {name(path[0])}, which pays in advance for its last edge, the expensive "
                f"{name.edge(expensive_edge)}"
            )
            caption = f"The path {name.walk(path)} {story}. So it is safe to use, and becomes the one edge {ends}."
            if len(path) == 2:
                story = (
                    f"ends at the terminal {name(path[1])}, which pays for it afterwards"
                    if post
                    else f"starts at the terminal {name(path[0])}, which pays for it in advance"
                )
                caption = f"The expensive edge {ends} {story}. So it is safe to use, and joins the auxiliary graph."
        shape = (
            r"u\xrightarrow{w_1}\cdot\xrightarrow{w_0}\cdots\xrightarrow{w_0}t"
            if post
            else r"t\xrightarrow{w_0}\cdots\xrightarrow{w_0}\cdot\xrightarrow{w_1}v"
        )
        rule = lemma(f"Definition 3.10: {edge.kind}, with t = {name(path[-1 if post else 0])}", shape)
        return Step(title, caption, 2 if post else 3, rule, lambda: self.pair(edges, done))

    def sink_step(self) -> Step:
        name, graph, U = self.view.name, self.graph, nth("U", self.i)
        if graph.U not in graph.sinks:
            caption = (
                f"What if {U} = {name.set(graph.U)}, though an auxiliary edge leaves it? Then the flow forced out of "
                f"{U} may just circle inside {self.V}, and nothing makes F leave the class."
            )
        elif len(graph.components) == 1:
            caption = (
                f"The whole class is one component, so {U} = {self.V}. Whatever leaves {U} therefore leaves the class."
            )
        else:
            caption = (
                f"No auxiliary edge leaves {name.set(graph.U)}, so it becomes {U}. Flow forced out of it cannot just "
                f"circle inside {self.V}, since that would take a cheap or paid-for edge out of {U}."
            )
        question = None
        if len(graph.components) > 1:
            parts = sorted(sorted(graph.components, key=lambda part: part != graph.sinks[0])[:MOST_OPTIONS])
            question = Question(
                "Which component is a sink of the auxiliary graph?", self.components, tuple(map(self.option, parts))
            )
        sign = "=" if graph.U in graph.sinks else r"\ne"
        return Step(
            f"{self.V}: the sink {U}",
            caption,
            5,
            lemma("A sink component", rf"\delta^+_{{\mathrm{{aux}}}}(U_{{{self.i + 1}}}){sign}\emptyset"),
            lambda: (
                self.inside()
                .region(graph.U, "sink", U)
                .scene(self.auxiliary(len(self.paid)).region(graph.U, "sink", U))
            ),
            main=True,
            question=question,
        )

    def option(self, part: VertexSet) -> Option:
        text = self.view.name.set(part)
        if part in self.graph.sinks:
            return Option(
                text,
                True,
                f"No auxiliary edge leaves {text}"
                + (", and any sink would do" if len(self.graph.sinks) > 1 else "")
                + ".",
            )
        ends = ((edge.preimage[0], edge.preimage[-1]) for edge in self.graph.edges or ())
        out = next((" " + self.view.name.edge(e) for e in ends if e[0] in part and e[1] not in part), "")
        return Option(text, False, f"An auxiliary edge{out} leaves {text}.")

    def sketch(self, title: str) -> Sketch:
        return Sketch(self.view.instance, title, self.view.run.routing.terminals).vertices(self.vertices)

    def inside(self) -> Sketch:
        members = set(self.vertices)
        return self.sketch(f"G[{self.V}]").edges({e: "" for e in self.view.shown if members.issuperset(e)})

    def auxiliary(self, done: int) -> Sketch:
        edges = [
            *(edge for edge in self.cheap if edge.preimage in self.view.shown),
            *self.paid[: min(done, MOST_DRAWN_EDGES)],
        ]
        total = len(self.cheap) + done
        return self.sketch(
            "Its auxiliary graph" + (f" ({len(edges)} of {total} edges)" if len(edges) < total else "")
        ).auxiliary_edges(edges)

    def pair(self, edges: Sequence[AuxEdge], done: int) -> Scene:
        preimages = [e for edge in edges for e in pairwise(edge.preimage)]
        inside = self.inside().edges(dict.fromkeys(preimages if len(edges) == 1 else (), ""))
        return inside.mark(lines=preimages).scene(self.auxiliary(done).mark(lines=edges))

    def components(self) -> Scene:
        return self.inside().scene(self.auxiliary(len(self.paid)).regions(self.graph.components, "component"))
