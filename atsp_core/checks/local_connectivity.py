"""What Local-Connectivity ATSP asks of any F: for the displayed partition, and in every round of the merge."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from atsp_core.checks.facts import Facts
from atsp_core.checks.graphs import Components, summed
from atsp_core.checks.ledger import Ledger
from atsp_core.checks.places import Place
from atsp_core.model.graph import Multiset, Partition, Vertex


def check_crossing(
    facts: Facts, ledger: Ledger, name: str, F: Multiset, partition: Partition, context: str = ""
) -> None:
    home = {v: i for i, part in enumerate(partition) for v in part}
    exits = summed((home[u], copies) for (u, v), copies in F.items() if home[u] != home[v])

    def place(i: int) -> Place:
        return facts.at.group(f"{context}V_{i + 1} =", partition[i], (e for e in F if home[e[0]] == i != home[e[1]]))

    ledger.compare(name, ((exits.get(i, 0), 1, i) for i in range(len(partition))), place)


class WeighedComponents:
    """The components of F, each with its weight and its lb."""

    def __init__(self, facts: Facts, F: Multiset, lb: Sequence[int], context: str = "") -> None:
        self._facts, self._F, self._context = facts, F, context
        self.components = Components(facts.n, F)
        self.weight = self.weights_of(F)
        self.lb = self.components.totals(enumerate(lb))

    def weights_of(self, copies: Multiset) -> dict[Vertex, int]:
        return self.components.totals((e[0], self._facts.w(e) * count) for e, count in copies.items())

    def place(self, C: Vertex) -> Place:
        edges = (e for e in self._F if self.components.of[e[0]] == C)
        return self._facts.at.group(f"{self._context}component", self.components.members[C], edges)

    def check_against_lb(self, ledger: Ledger, name: str, weight: Mapping[Vertex, int], factor: int) -> None:
        ledger.compare(
            name, ((weight[C], factor * lb, C) for C, lb in self.lb.items()), self.place, self._facts.weight_unit
        )

    def check_light(self, ledger: Ledger, name: str, alpha: int) -> None:
        def place(C: Vertex) -> Place:
            if self.lb[C] <= 0:
                return self.place(C)
            return self.place(C).that(f"has w/lb = {Fraction(self.weight[C], self.lb[C])} against α = {alpha}")

        ledger.compare(
            name, ((self.weight[C], alpha * lb, C) for C, lb in self.lb.items()), place, self._facts.weight_unit
        )
