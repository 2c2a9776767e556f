"""Find the worst: a seeded local search over small graphs, which now and then takes a step for the worse."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from random import Random
from typing import NamedTuple

from atsp_core.algorithm.held_karp import held_karp
from atsp_core.examples.generators import check_weights, generate
from atsp_core.experiments.measures import MEASURES
from atsp_core.experiments.subsets import optimum_by_subsets
from atsp_core.model import progress
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Edge, Flow, Graph, is_fractional, strong_components
from atsp_core.model.instance import make_instance
from atsp_core.pipeline import solve_instance

GOALS = {"gap": "Integrality gap"} | {name: measure.title for name, measure in MEASURES.items()}
FEWEST_VERTICES, MOST_VERTICES, MOST_STEPS = 4, 12, 20_000

# These were chosen by how soon the gap reaches 5/4, on 8 vertices with the weights 0 and 1.
TEMPERATURE = 0.016  # a step that loses this share of the value is taken with probability 1/e
FRACTIONAL_BONUS = 0.08  # nearly all graphs have a whole x* and the gap 1, and a walk would get lost among them
MOVES = {"prune": 5, "move an end": 30, "switch": 20, "add": 45}  # how often each is made
PATIENCE = 150  # steps without a new height; then the search starts afresh, from another random graph


class Record(NamedTuple):
    graph: Graph
    value: Fraction
    step: int


class _Tried(NamedTuple):
    graph: Graph
    value: Fraction | None  # None if the graph has no such measure
    x: Flow

    @property
    def score(self) -> float:
        return math.log(self.value) + FRACTIONAL_BONUS * is_fractional(self.x) if self.value else -math.inf


def _chance(loss: float) -> float:
    return math.exp(-loss / TEMPERATURE)


@dataclass(frozen=True)
class Search:
    worst: str = "gap"  # one of GOALS
    n: int = 8
    steps: int = 6_000
    seed: int = 1
    w0: Fraction = Fraction(0)
    w1: Fraction = Fraction(1)

    def check(self) -> None:
        if self.worst not in GOALS:
            raise InputError(f"There is no measure named {self.worst[:40]!r}. Choose from {', '.join(GOALS)}.")
        if not FEWEST_VERTICES <= self.n <= MOST_VERTICES:
            raise InputError(f"The search takes {FEWEST_VERTICES} to {MOST_VERTICES} vertices, not {self.n:,}.")
        if not 1 <= self.steps <= MOST_STEPS:
            raise InputError(f"The search takes 1 to {MOST_STEPS:,} steps, not {self.steps:,}.")
        check_weights(self.w0, self.w1)

    def run(self) -> Iterator[Record]:
        """Each graph that is worse than all before it, or as bad with fewer edges."""
        best, tries = (Fraction(0), 0), self._walk(Random(f"worst {self.seed}"))
        for step in range(1, self.steps + 1):
            progress.report("search", f"step {step} of {self.steps}")
            with progress.muted():
                tried = next(tries)
            if tried.value and (rank := (tried.value, -len(tried.graph.weights))) > best:
                best = rank
                title = f"{GOALS[self.worst]} {tried.value}, seed {self.seed}"
                yield Record(replace(tried.graph, title=title), tried.value, step)

    def _walk(self, rng: Random) -> Iterator[_Tried]:
        """Every graph that is tried, without end."""
        while True:
            start = generate("random", self.n, rng.getrandbits(32), w0=self.w0, w1=self.w1)
            yield (current := self._try(replace(start, notes=())))
            height, idle = current.score, 0
            while idle < PATIENCE:
                yield (tried := self._try(self._neighbour(current, rng)))
                idle = 0 if tried.score > height else idle + 1
                height = max(height, tried.score)
                if tried.score >= current.score or rng.random() < _chance(current.score - tried.score):
                    current = tried

    def _try(self, graph: Graph) -> _Tried:
        if self.worst in MEASURES:
            run = solve_instance(make_instance(graph))
            return _Tried(graph, MEASURES[self.worst].of(run), run.x)
        lp = held_karp(graph.n, graph.weights)
        return _Tried(graph, optimum_by_subsets(graph) / lp.value if lp.value else None, lp.x)

    def _neighbour(self, current: _Tried, rng: Random) -> Graph:
        while True:
            weights = self._moved(dict(current.graph.weights), current.x, rng)
            if len(strong_components(self.n, weights)) == 1:
                return replace(current.graph, weights=dict(sorted(weights.items())))

    def _moved(self, weights: dict[Edge, Fraction], x: Flow, rng: Random) -> dict[Edge, Fraction]:
        tail, head = rng.choice(list(weights))
        match rng.choices(list(MOVES), list(MOVES.values()))[0]:
            case "prune":  # the LP keeps its value, and the optimum can only rise
                return {e: weights[e] for e in x}
            case "move an end":
                other = rng.choice([v for v in range(self.n) if v not in (tail, head)])
                weights[rng.choice([(tail, other), (other, head)])] = weights.pop((tail, head))
            case "switch":
                weights[tail, head] = self.w1 if weights[tail, head] == self.w0 else self.w0
            case "add":
                tail, head = rng.sample(range(self.n), 2)
                weights[tail, head] = rng.choice([self.w0, self.w1])
        return weights
