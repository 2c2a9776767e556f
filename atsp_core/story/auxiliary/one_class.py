"""Steps for one class: its auxiliary graph, built edge by edge in place, and the choice of its sink U_i."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from atsp_core.model.graph import VertexSet
from atsp_core.model.records import AuxEdge
from atsp_core.scene.games import Option, choice
from atsp_core.scene.markup import vertex_subject
from atsp_core.scene.scene import ArrowRole, Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Question, Step, batches, lemma
from atsp_core.scene.words import count, listed, nth
from atsp_core.story.class_names import class_name, sink_name, with_sink
from atsp_core.story.judging import judge_sink
from atsp_core.story.run_view import RunView

MOST_DRAWN_EDGES = 80
MOST_OPTIONS = 8

_CHEAP, _EXPENSIVE = r"\overset{w_0}{\longrightarrow}", r"\overset{w_1}{\longrightarrow}"


class ClassSteps:
    def __init__(self, view: RunView, i: int) -> None:
        self.view, self.name, self.i = view, view.name, i
        self.vertices, self.graph = view.run.local.partition[i], view.run.local.auxiliary[i]
        self.V = class_name(view, i)
        self.G_aux = rf"G_{{{i + 1}}}^{{\mathrm{{aux}}}}"
        edges = self.graph.edges or ()
        self.cheap = [edge for edge in edges if edge.kind == "cheap"]
        self.paid = [edge for edge in edges if edge.kind != "cheap"]

    def steps(self) -> Iterator[Step]:
        if self.graph.edges is not None:
            yield self._cheap_step()
        done = 0
        for edges in batches(self.paid, 5):
            done += len(edges)
            yield self._paid_step(edges[0], done) if len(edges) == 1 else self._more_paid_step(edges)
        yield from (self._components_step(), self._sink_step())

    def picture(self, done: int) -> Sketch:
        """The auxiliary graph with its first `done` paid edges, over the class's expensive edges."""
        inside, edges = set(self.vertices), self._drawn(done)
        title = f"The auxiliary graph of {self.V}"
        if len(edges) < len(self.cheap) + done:
            title += f" ({len(edges)} of {len(self.cheap) + done} edges)"
        preimages = {edge.preimage for edge in edges}
        sketch = self.view.G(title).auxiliary_edges(edges)
        sketch.backdrop(e for e in self.view.shown if inside.issuperset(e) and e not in preimages)
        return sketch.mark((v for v in range(self.view.instance.n) if v not in inside), how="faint")

    def _drawn(self, done: int) -> list[AuxEdge]:
        cheap = [edge for edge in self.cheap if edge.preimage in self.view.shown]
        return cheap + self.paid[: min(done, MOST_DRAWN_EDGES)]

    def _in_class(self, done: int) -> Sketch:
        return self.picture(done).region(self.vertices, "class", nth("V", self.i), self.i)

    def _cheap_step(self) -> Step:
        hops = [e for edge in self.cheap for e in pairwise(edge.preimage)]
        edges = self.name.called(count(len(self.cheap), "cheap edge"), edges=hops)
        kept = f"so we keep the {edges} in the class" if self.cheap else "but the class has none"
        rest = "An expensive edge, drawn pale, counts only as part of a path with a terminal at one end"
        if not any(map(set(self.vertices).issuperset, self.view.instance.expensive)):
            rest = "The class has no expensive edge inside, so that is all"
        elif self.view.no_debt:
            rest = "With no terminals, nobody could pay for an expensive edge, so those are left out"
        elif not self.paid:
            rest += ", and here that adds nothing"
        return Step(
            f"{self.V}: cheap edges",
            f"The auxiliary graph of {self.V} = {self.name.set(self.vertices)} lists the moves that a walk can pay "
            f"for. A cheap edge is paid for by its head, {kept}. {rest}.",
            line=1,
            lemma=lemma("Definition 3.10", rf"E_0\cap G[V_{{{self.i + 1}}}]\subseteq E({self.G_aux})"),
            scene=lambda: self._in_class(0).scene(),
            key=f"cheap-{self.i + 1}",
            checks=() if self.paid else ("aux_preimages", "aux_edges"),
        )

    def _paid_step(self, edge: AuxEdge, done: int) -> Step:
        name, path = self.name, edge.preimage
        ends, hops = name.edge((path[0], path[-1])), list(pairwise(path))
        role: ArrowRole = "postpaid" if edge.kind == "postpaid" else "prepaid"
        if role == "postpaid":
            line, t, shape = 2, name(path[-1]), rf"u{_EXPENSIVE}\cdot{_CHEAP}\cdots{_CHEAP}t"
            story = f"The expensive edge {ends} ends at the terminal {t}, which can pay for it afterwards."
            if len(hops) > 1:
                story = (
                    f"The path {name.walk(path)} starts with the expensive edge {name.edge(hops[0])} and goes on "
                    f"cheaply to the terminal {t}, which can pay afterwards."
                )
        else:
            line, t, shape = 3, name(path[0]), rf"t{_CHEAP}\cdots{_CHEAP}\cdot{_EXPENSIVE}v"
            story = f"The expensive edge {ends} starts at the terminal {t}."
            if len(hops) > 1:
                story = (
                    f"The path {name.walk(path)} starts at the terminal {t} and ends with the expensive edge "
                    f"{name.edge(hops[-1])}."
                )
            story += f" Any walk that goes this way passes {t}, so {t} can pay in advance, wherever f took the debt."
        becomes = f"So the auxiliary graph has it as a {edge.kind} edge."
        if len(hops) > 1:
            becomes = f"The path becomes the one {edge.kind} edge {ends}."

        def scene() -> Scene:
            on_path = [each for each in self._drawn(done) if each.preimage in hops]
            missing = [e for e in hops if all(each.preimage != e for each in on_path)]
            sketch = self._in_class(done).edges(dict.fromkeys(missing, ""))
            return sketch.mark(lines=[edge, *on_path, *missing]).travel(path, role).scene()

        return Step(
            f"{self.V}: {edge.kind} edge {ends}",
            f"{story} {becomes}",
            line=line,
            lemma=lemma(f"Definition 3.10: {edge.kind}, with t = {t}", shape),
            scene=scene,
            key=f"{edge.kind}-{path[0]}-{path[-1]}",
            checks=("aux_preimages",),
        )

    def _more_paid_step(self, edges: Sequence[AuxEdge]) -> Step:
        postpaid = sum(each.kind == "postpaid" for each in edges)
        return Step(
            f"{self.V}: {len(edges)} more paid edges",
            f"The same rules give {len(edges)} more edges: {postpaid} postpaid and {len(edges) - postpaid} prepaid. "
            "Each stands for a path with one expensive edge, and a terminal at one end to pay for it.",
            line=2 if postpaid else 3,
            lemma=lemma("Definition 3.10", rf"|E({self.G_aux})|={len(self.cheap) + len(self.paid)}"),
            scene=lambda: self._in_class(len(self.paid)).mark(lines=edges).scene(),
            key=f"more-paid-{self.i + 1}",
        )

    def _components(self) -> Scene:
        return self.picture(len(self.paid)).regions(self.graph.components, "component").scene()

    def _components_step(self) -> Step:
        parts = self.graph.components
        return Step(
            f"{self.V}: strong components",
            "Two loose ends in one strong component of this graph can always be joined by moves that are paid for. It "
            f"has {count(len(parts), 'strong component')}: {listed([self.name.set(part) for part in parts], 3)}.",
            line=4,
            lemma=lemma("Strong components", rf"\text{{their number in }}{self.G_aux}={len(parts)}"),
            scene=self._components,
            key=f"components-{self.i + 1}",
            checks=("aux_edges", "aux_components"),
        )

    def _sink_step(self) -> Step:
        graph, members = self.graph, self.name.set(self.graph.U)
        U = sink_name(self.view, self.i)
        if graph.U not in graph.sinks:
            caption = (
                f"What if F is forced through {U} = {members}, though an auxiliary edge leaves it? Then the flow out "
                f"of {U} may just circle inside {self.V}, and nothing makes F leave the class."
            )
        elif len(graph.components) == 1:
            caption = (
                f"F will be forced through one component that no auxiliary edge leaves, a sink, called {U}. Here that "
                f"is the whole class, so whatever leaves {U} leaves {self.V}."
            )
        else:
            caption = (
                f"F will be forced out of one component, and should not merely circle inside {self.V}. So we take a "
                f"sink, a component that no auxiliary edge leaves: {U} = {members}. From there no move that is paid "
                "for leads to the rest of the class."
            )
        question = None
        if len(graph.components) > 1:
            parts = sorted(sorted(graph.components, key=lambda part: part != graph.sinks[0])[:MOST_OPTIONS])
            prompt = "Which component is a sink, that is, one that no auxiliary edge leaves?"
            question = Question(prompt, self._components, choice([self._option(part) for part in parts]))
        sign = "=" if graph.U in graph.sinks else r"\ne"
        return Step(
            f"{self.V}: the sink {U}" if graph.U in graph.sinks else f"{self.V}: {U} is no sink",
            caption,
            line=5,
            lemma=lemma("A sink component", rf"\delta^+_{{\mathrm{{aux}}}}(U_{{{self.i + 1}}}){sign}\emptyset"),
            scene=lambda: with_sink(self.view, self._in_class(len(self.paid)), self.i).scene(),
            key=f"sink-{self.i + 1}",
            checks=("sink_component",) if graph.U not in graph.sinks or self.view.true_sinks else (),
            main=True,
            question=question,
        )

    def _option(self, part: VertexSet) -> Option:
        verdict = judge_sink(self.name, self.graph, part, move="auxiliary edge")
        return Option(self.name.set(part), verdict.correct, verdict.why, picks=tuple(map(vertex_subject, part)))
