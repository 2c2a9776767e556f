"""An experiment on a family of graphs: so many of each size."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

from atsp_core.examples.families import FAMILIES, family_graph
from atsp_core.examples.generators import GENERATORS
from atsp_core.experiments.table import MOST_GRAPHS, Row, check_sizes, row
from atsp_core.model import progress
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph
from atsp_core.model.instance import plain


@dataclass(frozen=True)
class Series:
    family: str = "random"
    sizes: tuple[int, ...] = (8, 12, 16, 20, 30)
    count: int = 20  # of each size, with the seeds from `seed` on
    seed: int = 1
    w0: Fraction = Fraction(1)
    w1: Fraction = Fraction(5)
    fractional: bool = True  # search each seed for a graph with a fractional x*
    optimum: bool = True

    @property
    def is_seeded(self) -> bool:
        return self.family in GENERATORS

    @property
    def members(self) -> list[tuple[int, int]]:
        """The size and the seed of each graph."""
        seeds = range(self.seed, self.seed + (self.count if self.is_seeded else 1))
        return list(product(self.sizes, seeds))

    def check(self) -> None:
        """Raise now what running it would raise later."""
        if not self.sizes:
            raise InputError("Give at least one size.")
        if not 1 <= self.count <= MOST_GRAPHS:
            raise InputError(f"An experiment takes 1 to {MOST_GRAPHS:,} graphs of each size, not {self.count:,}.")
        check_sizes(self.sizes)
        check_sizes([n for n, _ in self.members])
        for n in self.sizes:
            family_graph(self.family, n, self.seed, w0=self.w0, w1=self.w1, fractional=False)

    def run(self) -> Iterator[tuple[Graph, Row]]:
        members = self.members
        for number, (n, seed) in enumerate(members, 1):
            progress.report("experiment", f"graph {number} of {len(members)}")
            with progress.muted():
                graph = family_graph(self.family, n, seed, w0=self.w0, w1=self.w1, fractional=self.fractional)
                cells = row(graph, self.optimum)
            yield graph, cells

    def description(self, rows: list[Row]) -> str:
        """What a plot of these rows must say about how their graphs were chosen."""
        opening = f"{FAMILIES[self.family]}, weights {plain(self.w0)} and {plain(self.w1)}"
        if not self.is_seeded:
            is_optimal = self.family == "two_rings" or self.w0 == self.w1
            optimal = "an optimal x" if is_optimal else "an x that is not optimal, in place of x*"
            return f"{opening}. One graph of each size, which pins {optimal}."
        debt = " with x*(E₁) ≥ 1" if self.w0 < self.w1 else ""
        chosen = f"Filtered for a fractional x*{debt}" if self.fractional else "Not filtered"
        fractional = sum(bool(cells["fractional"]) for cells in rows)
        return f"{opening}. {chosen}; x* is fractional in {fractional} of {len(rows)}."
