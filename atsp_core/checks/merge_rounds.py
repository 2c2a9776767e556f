"""The rounds of one phase of the merge, replayed from its Eulerian partition."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from atsp_core.checks.cheapest_cycle import cheapest_cycle
from atsp_core.checks.facts import Facts
from atsp_core.checks.graphs import Unions, entering, leaving, summed
from atsp_core.checks.ledger import Ledger
from atsp_core.checks.local_connectivity import WeighedComponents, check_crossing
from atsp_core.checks.places import Place
from atsp_core.model.graph import Edge, Multiset, Vertex
from atsp_core.model.records import Cycle, MergeRound, Subgraph


def eulerian_faults(facts: Facts, edges: Multiset) -> Iterator[Place]:
    yield from facts.strays(edges)
    into, out = entering(edges), leaving(edges)
    if into == out:
        return
    for v in {**into, **out}:
        if into.get(v) != out.get(v):
            yield facts.at.vertex(v).that(f"has in-degree {into.get(v, 0)} and out-degree {out.get(v, 0)}")


class Replay:
    """E* and what it has been charged. Components are unions of H's indices, so each is known by its low."""

    def __init__(
        self, facts: Facts, ledger: Ledger, alpha: int, lb: list[int], H: Sequence[Subgraph], context: str
    ) -> None:
        self._facts, self._ledger, self._phase = facts, ledger, context
        self.alpha, self.lb, self.H, self.context = alpha, lb, H, context
        self.index = {v: i for i, part in enumerate(H) for v in part.vertices}
        self.lb_of = [sum(lb[v] for v in part.vertices) for part in H]
        # s = ε·lb(V)/n and the allowances are whole in multiples of 1/(scale·weight_unit).
        self.scale = facts.n * facts.epsilon.denominator
        self.s = facts.epsilon.numerator * sum(lb)
        self.edges = {e: copies for part in H for e, copies in part.edges.items()}
        self.group_edges: dict[Edge, int] = {}  # of the group that caused the restart
        self._charges: dict[str, list[tuple[int, int]]] = {"charges_x": [], "charges_f": []}  # (index, weight)

    def fault(self, what: str) -> bool:
        return self._ledger.faults("merge_steps", [Place(what).within(self.context)])

    def play(self, rounds: Sequence[MergeRound]) -> bool:
        """Whether the records could be followed to their end."""
        for k, step in enumerate(rounds, 1):
            self.context = f"{self._phase}, round {k}"
            if step.restart and k < len(rounds):
                return self.fault("the phase goes on after a restart")
            if not self._round(step):
                return False
        if not (rounds and rounds[-1].restart) and any(map(self._joined(self.edges).find, range(len(self.H)))):
            return self.fault("the phase ends while E* is disconnected")
        return True

    def check_charges(self) -> None:
        facts = self._facts
        budget = (3 + facts.epsilon) * self.alpha * sum(self.lb)
        for name, charges in self._charges.items():
            if charges:
                self._ledger.single(name, sum(weight for _, weight in charges), budget, unit=facts.weight_unit)

    def _allowance(self, i: int) -> int:
        return 3 * self.scale * self.lb_of[i] + self.s

    def _joined(self, edges: Iterable[Edge]) -> Unions:
        unions = Unions(len(self.H))
        for u, v in edges:
            unions.join(self.index[u], self.index[v])
        return unions

    def _round(self, step: MergeRound) -> bool:
        facts, ledger = self._facts, self._ledger
        unions = self._joined(self.edges)
        classes: dict[int, list[Vertex]] = {}
        for v in range(facts.n):
            classes.setdefault(unions.find(self.index[v]), []).append(v)
        if len(classes) < 2 or sorted(step.partition) != list(map(tuple, classes.values())):
            return self.fault("the classes are not the components of a disconnected E*")

        ledger.faults("round_eulerian", (place.within(self.context) for place in eulerian_faults(facts, step.F)))
        check_crossing(facts, ledger, "round_crosses", step.F, step.partition, f"{self.context}: ")
        weighed = WeighedComponents(facts, step.F, self.lb, f"{self.context}: ")
        weighed.check_light(ledger, "round_light", self.alpha)
        low = {
            C: min(self.index[v] for v in members)
            for C, members in weighed.components.members.items()
            if len({unions.find(self.index[v]) for v in members}) > 1
        }
        for u, v in step.F:
            unions.join(self.index[u], self.index[v])

        last = self._cycles(step.cycles, unions)
        if last is None:
            return False
        if tuple(v for v in range(facts.n) if unions.find(self.index[v]) == last) != step.S:
            return self.fault("S is not the component with the largest low")
        groups: dict[int, list[Vertex]] = {}
        for C, i in low.items():
            if unions.find(i) == last:
                groups.setdefault(i, []).append(C)
        cycles = [cycle for cycle in step.cycles if cycle.taken and unions.find(cycle.low) == last]
        return self._restart(step, weighed, groups) if step.restart else self._grow(step, weighed, groups, cycles)

    def _cycles(self, cycles: Sequence[Cycle], unions: Unions) -> int | None:
        """Steps 2 and 3. Returns low(S) at their end, or None if the records cannot be followed."""
        facts, ledger, unit = self._facts, self._ledger, self.scale * self._facts.weight_unit
        last = len(self.H) - 1
        taken = []
        for k, cycle in enumerate([*cycles, None], 1):
            while unions.find(last) != last:
                last -= 1
            if cycle is None:
                break
            walk, weight, limit = cycle.walk, facts.walk_weight(cycle.walk), self.alpha * self._allowance(last)
            sides = [unions.find(self.index[v]) == last for v in walk[:2]]
            closed = sides == [True, False] and walk[0] == walk[-1] and all(e in facts.edges for e in pairwise(walk))
            if not closed or cycle.low != last or cycle.weight * facts.weight_unit != weight:
                self.fault(f"cycle {k} is not a cycle out of S with its stated weight and low")
                return None
            if not cycle.taken and k < len(cycles):
                self.fault(f"cycles follow the refused cycle {k}")
                return None
            if k == 1 or cycle.limit * unit != limit:
                ledger.single("cycle_limits", cycle.limit, Fraction(limit, unit), self._cycle_place(cycle))
            if cycle.taken:
                taken.append((weight * self.scale, limit, cycle))
                for v in walk:
                    unions.join(self.index[walk[0]], self.index[v])
            else:
                self._refusal(cycle, {v for v, i in self.index.items() if unions.find(i) == last}, weight, limit)
        ledger.compare("cycles_taken", taken, self._cycle_place, unit)
        if last > 0 and all(cycle.taken for cycle in cycles):
            self.fault("the search for cycles stops though none was refused and S is not V")
            return None
        return last

    def _refusal(self, cycle: Cycle, S: set[Vertex], weight: int, limit: int) -> None:
        place = self._cycle_place(cycle)
        if weight * self.scale > limit and (least := cheapest_cycle(self._facts, S, limit // self.scale)) is not None:
            weight, place = least, self._facts.at.group("a cheaper cycle leaves S =", S).within(self.context)
        self._ledger.single("cycles_refused", weight * self.scale, limit, place, self.scale * self._facts.weight_unit)

    def _cycle_place(self, cycle: Cycle) -> Place:
        return self._facts.at.walk("cycle", cycle.walk).within(self.context)

    def _weigh_groups(self, name: str, weighed: WeighedComponents, groups: dict[int, list[Vertex]]) -> None:
        def place(i: int) -> Place:
            W = (v for C in groups[i] for v in weighed.components.members[C])
            return self._facts.at.group(f"the group of H_{i + 1}, W =", W).within(self.context)

        rows = ((self.scale * sum(weighed.lb[C] for C in group), self._allowance(i), i) for i, group in groups.items())
        self._ledger.compare(name, rows, place, self.scale * self._facts.weight_unit)

    def _restart(self, step: MergeRound, weighed: WeighedComponents, groups: dict[int, list[Vertex]]) -> bool:
        restart = step.restart
        group = groups.get(restart.low, []) if restart else []
        W = {v for C in group for v in weighed.components.members[C]}
        if not restart or not group or tuple(sorted(W)) != restart.W or step.added:
            return self.fault("the restart's W is not the group of its H_i, or the round adds edges as well")
        self._weigh_groups("restart_needed", weighed, {restart.low: group})
        self.group_edges = {e: copies for e, copies in step.F.items() if e[0] in W}
        return True

    def _grow(
        self, step: MergeRound, weighed: WeighedComponents, groups: dict[int, list[Vertex]], cycles: list[Cycle]
    ) -> bool:
        """Step 4 without a restart: F and X inside S join E*, and are charged to their lows."""
        facts = self._facts
        self._weigh_groups("groups_within", weighed, groups)
        inside = {C for group in groups.values() for C in group}
        pieces = [(e, copies) for e, copies in step.F.items() if weighed.components.of[e[0]] in inside]
        pieces += [(e, 1) for cycle in cycles for e in pairwise(cycle.walk)]
        if summed(pieces) != step.added:
            return self.fault("what joins E* is not the edges of F and X inside S")
        self.edges = summed([*self.edges.items(), *pieces])
        self._charges["charges_x"] += [(cycle.low, facts.walk_weight(cycle.walk)) for cycle in cycles]
        self._charges["charges_f"] += [(i, sum(weighed.weight[C] for C in group)) for i, group in groups.items()]
        for charges in self._charges.values():
            self._ledger.compare(
                "charged_once",
                ((times, 1, i) for i, times in Counter(i for i, _ in charges).items()),
                lambda i: facts.at.group(f"H_{i + 1} =", self.H[i].vertices).within(self._phase),
            )
        return True
