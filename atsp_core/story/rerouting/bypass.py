"""Steps for one class at a time: X_i⁻, g_i and X_i⁺ are found, and A_i takes them over."""

from collections.abc import Collection, Iterable, Iterator
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from atsp_core.algorithm.rerouting import bypass_paths, rerouted
from atsp_core.model.graph import Vertex
from atsp_core.model.records import AUX, DEBT, FREE, Arc, Bypass, Node, SplitEdge, SplitFlow
from atsp_core.scene.games import Option, choice
from atsp_core.scene.scene import Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Question, Step, lemma
from atsp_core.scene.words import listed, nth, num, tex
from atsp_core.story.class_names import sink_name, with_sink
from atsp_core.story.run_view import RunView

MOST_TOKENS = 6
MOST_NAMED_COPIES = 8  # of g_i, in a caption
KINDS = {FREE: "free", DEBT: "debt"}
_UNTOUCHED = Bypass(FREE, {}, {}, {})


def steps(view: RunView, amount: Fraction) -> Iterator[Step]:
    kinds_asked = set()
    has_kinds = not (view.no_debt or view.run.choices.mixed_kinds or view.run.choices.no_split_graph)
    for k, i in enumerate(view.spotlight):
        one = _Class(view, i, view.spotlight[:k], amount)
        yield one.entering_step(ask=has_kinds and one.bypass.level not in kinds_asked)
        yield one.leaving_step()
        yield one.takeover_step(ask=i == view.spotlight[-1])
        kinds_asked.add(one.bypass.level)


def partly_rerouted(view: RunView, done: Collection[int]) -> dict[Arc, Fraction]:
    """The flow once the classes in `done` have their A_i."""
    bypasses = view.run.local.bypasses
    return rerouted(view.run.x_sp, [each if i in done else _UNTOUCHED for i, each in enumerate(bypasses)])


def entering_flow(view: RunView, i: int) -> dict[SplitEdge, Fraction]:
    """All of x*_sp that enters U_i."""
    U = set(view.run.local.auxiliary[i].U)
    return {(tail, head): value for (tail, head), value in view.run.x_sp.items() if head.v in U and tail.v not in U}


class _Class:
    def __init__(self, view: RunView, i: int, earlier: list[int], amount: Fraction) -> None:
        self.view, self.i, self.earlier, self.amount = view, i, earlier, amount
        self.bypass, self.A = view.run.local.bypasses[i], Node(i, AUX)
        self.paths = bypass_paths(self.bypass)
        self.U = sink_name(view, i)
        self.X_in = view.name.called(nth("X", i) + "⁻", split_edges=self.bypass.entering)
        self.X_out = view.name.called(nth("X", i) + "⁺", split_edges=self.bypass.leaving)
        self.g = view.name.called(nth("g", i), split_edges=self.bypass.inside)
        self.entering = entering_flow(view, i)

    @cached_property
    def before(self) -> dict[Arc, Fraction]:
        return partly_rerouted(self.view, self.earlier)

    def entering_step(self, ask: bool) -> Step:
        taken, free = self.named(self.bypass.entering), self.brought(FREE)
        levels = {head.level for _, head in self.bypass.entering}
        kind = KINDS[self.bypass.level] if len(levels) == 1 else "mixed"
        if self.view.no_debt:
            reason = f"At least 1 enters {self.U}, as it does any set, and with no debt it is all of one kind."
            what = "a whole unit"
        else:
            enough = "which is enough" if free >= self.amount else "which is too little"
            reason = f"Free edges bring {num(free)} into {self.U}, {enough}." if free else f"Only debt enters {self.U}."
            what = f"{num(self.amount)} of " + {"free": "free flow", "debt": "debt", "mixed": "both kinds"}[kind]
        number = self.i + 1
        return Step(
            f"{self.U}: the entering edges {self.X_in}",
            f"{reason} So we take {what}, on {taken}, and call it {self.X_in}.",
            line=1,
            lemma=lemma(
                f"Fact 3.9; {self.X_in} is {kind}",
                rf"x^*_{{\mathrm{{sp}}}}(\delta^-(U_{{{number}}}^{{\mathrm{{sp}}}}))"
                rf"={tex(sum(self.entering.values()))}\ge 1",
                rf"x^*_{{\mathrm{{sp}}}}(X_{{{number}}}^-)={tex(self.amount)}",
            ),
            scene=lambda: self.taken(self.bypass.entering).scene(),
            key=f"enter-{number}",
            checks=("bypass_edges", "bypass_amount"),
            question=self.which_kind() if ask else None,
        )

    def leaving_step(self) -> Step:
        name, exits = self.view.name, f"{self.named(self.bypass.leaving)} ({self.X_out})"
        (first, _), *others = self.paths
        if not self.bypass.inside:
            route = f"It takes no edge inside {self.U}, and leaves at once by {exits}."
        elif others or len(first) - 2 > MOST_NAMED_COPIES:
            route = f"It crosses {self.U} on the marked edges ({self.g}), and leaves by {exits}."
        else:
            route = f"It runs along {name.split_walk(first[1:-1])} ({self.g}), and leaves by {exits}."
        terminal = self.last_payoff()
        if terminal is not None:
            route += f" Debt that leaves from a free copy has passed a terminal, here {name(terminal)}."

        def scene() -> Scene:
            sketch = self.taken({**self.bypass.entering, **self.bypass.inside, **self.bypass.leaving})
            for path, part in self.paths[:MOST_TOKENS]:
                start, end = self.outer_ends(path)
                sketch.travel((start, *path[1:-1], end), "walk", num(part), together=True)
            return sketch.scene()

        number = self.i + 1
        return Step(
            f"{self.U}: {self.g} and the leaving edges {self.X_out}",
            f"To take that flow out and keep every vertex balanced, we follow it. {route}",
            line=2,
            lemma=lemma(
                "What enters must leave" if terminal is None else "What enters must leave; Fact 3.11",
                rf"x^*_{{\mathrm{{sp}}}}(X_{{{number}}}^+)=x^*_{{\mathrm{{sp}}}}(X_{{{number}}}^-)={tex(self.amount)}",
            ),
            scene=scene,
            key=f"follow-{number}",
            checks=("bypass_flow",) if terminal is None else ("bypass_flow", "fact_3_11"),
        )

    def takeover_step(self, ask: bool) -> Step:
        A, kind = self.view.name.node(self.A), KINDS[self.bypass.level]
        drained = f" {self.g} is no longer needed, and is taken out." if self.bypass.inside else ""

        def scene() -> Scene:
            flow = partly_rerouted(self.view, [*self.earlier, self.i])
            sketch = self.sketch(flow, begun=True).mark([self.A], [arc for arc in flow if self.A in arc[:2]])
            for path, part in self.paths[:MOST_TOKENS]:
                start, end = self.outer_ends(path)
                sketch.travel((start, self.A, end), "walk", num(part), together=True)
            return sketch.scene()

        return Step(
            f"{A} takes that flow over",
            f"{self.X_in} now ends at the new {kind} vertex {A}, and {self.X_out} starts there.{drained} Whatever "
            f"passes {A} uses one edge that enters {self.U} and one that leaves it.",
            line=3,
            lemma=lemma(
                f"{A} is a {kind} vertex", rf"x'_{{\mathrm{{sp}}}}(\delta^-(A_{{{self.i + 1}}}))={tex(self.amount)}"
            ),
            scene=scene,
            key=f"reroute-{self.i + 1}",
            checks=("x_prime_sp",),
            question=self.what_remains() if ask else None,
        )

    def which_kind(self) -> Question:
        def option(text: str, level: int) -> Option:
            enough = self.brought(level) >= self.amount
            verdict = "so they can" if enough else "which is less than 1/2"
            return Option(text, enough, f"{text} bring {num(self.brought(level))} into {self.U}, {verdict}.")

        return Question(
            f"Which edges into {self.U} can supply 1/2 by themselves?",
            lambda: self.taken(self.entering).scene(),
            choice([option("Free edges", FREE), option("Debt edges", DEBT)]),
        )

    def what_remains(self) -> Question:
        _, node = next(iter(self.bypass.entering))
        moved = {**self.bypass.entering, **self.bypass.inside}
        now = sum((value for (_, head), value in self.view.run.x_sp.items() if head == node), Fraction(0))
        gone = sum(part for (_, head), part in moved.items() if head == node)
        copy, A = self.view.name.node(node), self.view.name.node(self.A)
        why = (
            f"The marked flow brings it {num(gone)}, which is taken away: {num(now)} − {num(gone)} = {num(now - gone)}."
        )
        return Question(
            f"{num(now)} enters {copy}. How much will, once a new vertex {A} has taken the marked flow over?",
            lambda: self.taken({**moved, **self.bypass.leaving}).mark([node]).scene(),
            choice([Option(num(value), value == now - gone, why) for value in (now - gone, now, now + gone)]),
        )

    def brought(self, level: int) -> Fraction:
        return sum((value for (_, head), value in self.entering.items() if head.level == level), Fraction(0))

    def last_payoff(self) -> Vertex | None:
        """Fact 3.11's terminal, for the first path that enters as debt and leaves from a free copy."""
        for path, _ in self.paths:
            if path[1].level == DEBT and path[-2].level == FREE:
                return [tail.v for tail, head in pairwise(path) if tail.v == head.v][-1]
        return None

    def pieces(self, edges: Iterable[SplitEdge]) -> list[Arc]:
        """Those edges as they are drawn: an earlier A_j may have taken an end of one, or of a part of one."""
        wanted = set(edges)
        return [arc for arc in self.before if arc.origin in wanted]

    def named(self, edges: Iterable[SplitEdge]) -> str:
        name = self.view.name
        return listed(
            [name.called(name.split_edge(arc[:2]), split_edges=[arc.origin]) for arc in self.pieces(edges)], 3
        )

    def outer_ends(self, path: tuple[Node, ...]) -> tuple[Node, Node]:
        """Where a path of `paths` starts and ends in the picture."""
        return self.pieces([(path[0], path[1])])[0].tail, self.pieces([(path[-2], path[-1])])[0].head

    def sketch(self, flow: dict[Arc, Fraction], begun: bool) -> Sketch:
        title, symbol = ("x′ₛₚ on G′ₛₚ, so far", "x′ₛₚ") if begun else ("x*ₛₚ on Gₛₚ", "x*ₛₚ")
        return with_sink(self.view, self.view.split(title, flow, symbol), self.i)

    def taken(self, parts: SplitFlow) -> Sketch:
        """The flow so far, with those parts of it marked. Each piece of an edge gives its share."""
        arcs, x_sp = self.pieces(parts), self.view.run.x_sp
        shares = {arc: self.before[arc] * parts[arc.origin] / x_sp[arc.origin] for arc in arcs}
        partial = {arc: part for arc, part in shares.items() if part < self.before[arc]}
        labels = {arc: f"{num(part)} of {num(self.before[arc])}" for arc, part in partial.items()}
        sketch = self.sketch(self.before, begun=bool(self.earlier))
        return sketch.split_edges(labels, "taken").mark(lines=arcs)
