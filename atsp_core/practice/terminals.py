"""Choosing a minimal set of terminals, and working out a budget."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from math import ceil, floor

from atsp_core.algorithm.lower_bound import inflow, lb_bar
from atsp_core.algorithm.terminals import terminals_within
from atsp_core.model.cuts import in_units
from atsp_core.model.graph import Edge, Vertex, VertexSet
from atsp_core.practice.decision import Clicks, Decision, Target, switched_on
from atsp_core.practice.work import Work
from atsp_core.scene.games import Verdict
from atsp_core.scene.markup import vertex_subject
from atsp_core.scene.scene import Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import num
from atsp_core.story.debt import debts_and_exits

AMOUNTS_OFFERED = 6


def with_debt(work: Work, title: str) -> Sketch:
    """The flow that is rounded, with the debt on it dashed."""
    x = work.regime.x_prime
    owing = {e: num(debt) if debt == x[e] else f"{num(debt)} of {num(x[e])}" for e, debt in work.routing.f.items()}
    symbol = "x*" if x == work.x else "x′"
    return work.G(title).edges(x, symbol).edges(owing, "debt", "debt")


def _with_tokens(work: Work, title: str) -> Sketch:
    sketch = with_debt(work, title)
    for debt in work.routing.paths:
        sketch.travel(debt.path, label=num(debt.amount), together=True)
    return sketch


class Terminals(Decision):
    title = "The terminals"
    prompt = (
        "This is x*. What it sends over an expensive edge arrives as debt. Debt may go on along cheap edges, on each "
        "at most its x*, and must end at a terminal. Pick terminals that can take all the debt, and of which none can "
        "be dropped."
    )

    @property
    def is_asked(self) -> bool:
        return self.work.has_debt

    def sketch(self, clicks: Clicks) -> Sketch:
        return self.work.G("x*").edges(self.work.x, "x*")

    def targets(self, clicks: Clicks) -> Iterable[Target]:
        return self.vertex_targets(range(self.work.instance.n), switched_on(clicks))

    def spelt(self, clicks: Clicks) -> str:
        return self.name.set(switched_on(clicks))

    def hint(self, sketch: Sketch) -> str:
        work, trap = self.work, self._vertices(self._traps[0])
        arriving = inflow(work.instance.n, {e: x for e, x in work.x.items() if e in work.instance.expensive})
        sketch.notes({v: f"debt {num(debt)}" for v, debt in enumerate(arriving) if debt}).region(trap, "cut")
        return f"{self._trapped(trap)} So a terminal must be in there. Look for more such sets."

    def judge(self, clicks: Clicks) -> Verdict:
        T, name = switched_on(clicks), self.name
        work = self.applied(clicks)
        if work.T == T:
            why = f"All the debt reaches {name.set(T)}, and with any terminal fewer some would be stuck."
            return Verdict(True, why, scene=lambda: _with_tokens(work, "The debt, on its way to the terminals").scene())
        chosen = replace(work, routing=replace(work.routing, terminals=T))
        if set(work.T) < set(T):
            spare = next(t for t in T if t not in work.T)
            why = f"That is enough, but {name(spare)} can be dropped: all the debt can go to the others, as drawn."
            return Verdict(False, why, (vertex_subject(spare),), lambda: _with_tokens(chosen, "One to spare").scene())
        trap = next(inside for inside in map(self._vertices, self._traps) if set(inside).isdisjoint(T))
        why = f"{self._trapped(trap)} With no terminal in there, some debt is stuck."
        return Verdict(False, why, scene=lambda: self._stuck(chosen, trap))

    def candidates(self) -> Iterable[Clicks]:
        """Terminals can take all the debt just if they meet every trap."""
        minimal: list[int] = []
        for T in range(1, 2**self.work.instance.n):
            if all(T & trap for trap in self._traps) and not any(T & smaller == smaller for smaller in minimal):
                minimal.append(T)
                yield self._vertices(T)

    def applied(self, clicks: Clicks) -> Work:
        work, instance = self.work, self.work.instance
        return replace(work, routing=terminals_within(instance.n, work.x, instance.expensive, switched_on(clicks)))

    @cached_property
    def _traps(self) -> list[int]:
        """The minimal sets at which more debt arrives than cheap edges can take out, a bit for each vertex."""
        instance, (whole, _) = self.work.instance, in_units(self.work.x)
        debts = [(1 << v, x) for (u, v), x in whole.items() if (u, v) in instance.expensive]
        cheap = [(1 << u, 1 << v, x) for (u, v), x in whole.items() if (u, v) not in instance.expensive]
        traps: list[int] = []
        for S in range(1, 2**instance.n):
            if not any(S & trap == trap for trap in traps):
                arriving = sum(x for head, x in debts if S & head)
                if arriving > sum(x for tail, head, x in cheap if S & tail and not S & head):
                    traps.append(S)
        return sorted(traps, key=int.bit_count)

    def _vertices(self, bits: int) -> VertexSet:
        return tuple(v for v in range(self.work.instance.n) if bits >> v & 1)

    def _trapped(self, trap: VertexSet) -> str:
        x = self.work.x
        arriving, room = (sum(x[e] for e in edges) for edges in debts_and_exits(self.work.instance, x, trap))
        way_out = f"cheap edges can take only {num(room)} out" if room else "no cheap edge takes any out"
        return f"Debt {num(arriving)} arrives in {self.name.set(trap)}, and {way_out}."

    def _stuck(self, chosen: Work, trap: VertexSet) -> Scene:
        debts, exits = debts_and_exits(chosen.instance, chosen.x, trap)
        sketch = chosen.G("The debt is stuck").edges(chosen.x, "x*").region(trap, "cut")
        return sketch.mark(lines=debts, how="fault").mark(lines=exits).scene()


class Budget(Decision):
    title = "A budget"

    @cached_property
    def vertex(self) -> Vertex:
        """A terminal if there is any, and one whose debt must be rounded if possible."""
        work, n = self.work, self.work.instance.n
        entering, debts = inflow(n, work.regime.x_prime), inflow(n, work.routing.f)
        return max(work.T or range(n), key=lambda v: (debts[v].denominator > 1, entering[v], debts[v]))

    @cached_property
    def entering(self) -> Fraction:
        return inflow(self.work.instance.n, self.work.regime.x_prime)[self.vertex]

    @cached_property
    def debt(self) -> Fraction:
        return inflow(self.work.instance.n, self.work.routing.f)[self.vertex]

    @property
    def prompt(self) -> str:
        work, v = self.work, self.name(self.vertex)
        w0, w1 = num(work.instance.w0), num(work.instance.w1)
        if work.has_debt:
            return (
                f"The debt is dashed. Every vertex gets w₀ = {w0} for each unit of x* that enters it, dashed or not. A "
                f"terminal also gets w₁ = {w1} for each unit of its debt, rounded up to whole units. What is the "
                f"budget of the terminal {v}?"
            )
        opening = "x* uses no expensive edge"
        if work.regime.detours:
            opening = "x* puts less than 1 on expensive edges. That flow now goes round by cheap edges, as drawn"
        return (
            f"{opening}, so there is no debt and no terminal. Every vertex gets w₀ = {w0} for each unit of flow that "
            f"enters it. What is the budget of {v}?"
        )

    @cached_property
    def _amounts(self) -> list[tuple[Fraction, str]]:
        """The right amount and those of likely slips, ascending, each with what is wrong with it."""
        instance, entering, debt = self.work.instance, self.entering, self.debt
        right, plain = lb_bar(instance, entering, debt), lb_bar(instance, entering)
        replies = {right: ""}
        slips = [
            (plain, "That leaves out the debt."),
            (plain + instance.w1 * debt, "The debt must be rounded up to whole units."),
            (lb_bar(instance, entering, floor(debt)), "The debt is rounded up, not down."),
            (lb_bar(instance, entering - debt, debt), "w₀ is given for all the flow that enters, dashed or not."),
            (lb_bar(instance, 0, debt), "That leaves out w₀ for the flow that enters."),
            (lb_bar(instance, 2 * entering, debt), "Only the flow that enters counts, not what leaves."),
            *((right + k * (instance.w1 or 1), "That is too much.") for k in range(1, AMOUNTS_OFFERED)),
        ]
        # Some amounts are left out, or else the right one would always stand at the same place in the row.
        for amount, reply in slips[:2] + slips[2 + self.vertex % 4 :]:
            if len(replies) < AMOUNTS_OFFERED:
                replies.setdefault(amount, reply)
        return sorted(replies.items())

    def sketch(self, clicks: Clicks) -> Sketch:
        return with_debt(self.work, "x* and its debt" if self.work.has_debt else "The flow").mark([self.vertex])

    def targets(self, clicks: Clicks) -> Iterable[Target]:
        return [Target(k, self.spelt((k,)), pressed=clicks[-1:] == (k,)) for k in range(len(self._amounts))]

    def spelt(self, clicks: Clicks) -> str:
        amount, _ = self._amounts[clicks[-1]]
        return num(amount)

    def hint(self, sketch: Sketch) -> str:
        sketch.mark(lines=self._edges_in)
        of_which = f", and {num(self.debt)} of that is debt" if self.work.has_debt else ""
        return f"In all, {num(self.entering)} enters {self.name(self.vertex)}{of_which}."

    def judge(self, clicks: Clicks) -> Verdict:
        amount, slip = self._amounts[clicks[-1]]
        if slip:
            return Verdict(False, slip, scene=lambda: self.sketch(clicks).mark(lines=self._edges_in).scene())
        instance, v = self.work.instance, self.name(self.vertex)
        total, of_which = f"{num(instance.w0)} × {num(self.entering)}", ""
        if self.work.has_debt:
            total += f" + {num(instance.w1)} × {ceil(self.debt)}"
            of_which = f", of which {num(self.debt)} is debt"
        equation = f"{total} = {num(amount)}".replace(" ", "\N{NO-BREAK SPACE}")
        return Verdict(True, f"{num(self.entering)} enters {v}{of_which}. So its budget is {equation}.")

    def candidates(self) -> Iterable[Clicks]:
        return [(k,) for k in range(len(self._amounts))]

    @property
    def _edges_in(self) -> list[Edge]:
        return [e for e in self.work.regime.x_prime if e[1] == self.vertex]
