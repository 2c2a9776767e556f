"""The flow theorem's proof, against brute force over cuts and orders."""

from collections import Counter
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise, permutations
from math import lcm
from random import Random

import pytest

from atsp_core.algorithm.flow_proof import MOST_TERMINALS, FlowProof, flow_proof
from atsp_core.algorithm.terminals import terminals, terminals_within
from atsp_core.drawing.layout import lay_out
from atsp_core.drawing.placement import placement_for
from atsp_core.examples.samples import load_sample, sample_names
from atsp_core.model.graph import Edge, Graph
from atsp_core.model.instance import make_instance
from atsp_core.model.records import Choices
from atsp_core.model.run import Run
from atsp_core.pipeline import revise
from atsp_core.story.flow_proof import proof_chapter
from tests.solved import solve_checked

S = -1  # the source
QUARTER = Fraction(1, 4)


def subsets(items: range) -> list[frozenset[int]]:
    return [frozenset(part) for size in range(len(items) + 1) for part in combinations(items, size)]


@dataclass(frozen=True, eq=False)
class Case:
    n: int
    x: dict[Edge, Fraction]
    expensive: frozenset[Edge]

    @property
    def T(self) -> tuple[int, ...]:
        return terminals(self.n, self.x, self.expensive).terminals

    @property
    def c(self) -> Counter[Edge]:
        capacity: Counter[Edge] = Counter()
        for (u, v), value in self.x.items():
            capacity[S if (u, v) in self.expensive else u, v] += value
        return capacity

    def proof(self) -> FlowProof:
        return flow_proof(self.n, self.x, self.expensive, self.T)

    def run(self) -> Run:
        weights = {e: Fraction(5 if e in self.expensive else 1) for e in self.x}
        return solve_checked(make_instance(Graph(tuple("abcdefghij"[: self.n]), weights, x=self.x)))


def entering(values: Counter[Edge], X: frozenset[int]) -> Fraction:
    return sum(value for (u, v), value in values.items() if u not in X and v in X)


def from_cycles(n: int, cycles: list[tuple[list[int], int]]) -> dict[Edge, Fraction]:
    """Their sum, scaled so that its minimum cut is 1."""
    amounts: Counter[Edge] = Counter()
    for cycle, amount in cycles:
        amounts.update(dict.fromkeys(pairwise([*cycle, cycle[0]]), amount))
    cut = min(entering(amounts, X) for X in subsets(range(n))[1:-1])
    return {e: Fraction(amount, cut) for e, amount in sorted(amounts.items())}


def tied_case(rng: Random) -> Case:
    """Few different values, so that terminals often tie."""
    n = rng.randint(5, 7)
    cycles = [(rng.sample(range(n), size), 1) for size in (n, n, rng.randint(2, n), rng.randint(2, n))]
    x = from_cycles(n, cycles)
    return Case(n, x, frozenset(e for e in x if rng.random() < 0.65))


def lopsided_case(rng: Random) -> Case:
    """Vertices that get little expensive flow and have next to no cheap way out, which makes small terminals."""
    n = rng.randint(5, 7)
    root, *others = rng.sample(range(n), n)
    leaves = others[: rng.randint(2, n - 2)]
    hubs = others[len(leaves) :]
    cycles = [([root, *rng.sample(hubs, rng.randint(0, len(hubs))), t], rng.randint(8, 14)) for t in leaves * 2]
    cycles.append(([root, *hubs, *leaves[: rng.randint(0, 3)]], 20))
    heavy = {e for cycle, _ in cycles for e in pairwise([*cycle, root])}
    cycles += [(rng.sample(range(n), rng.randint(2, 4)), rng.randint(1, 2)) for _ in range(n)]
    x = from_cycles(n, cycles)
    return Case(n, x, frozenset(e for e in x if (e[0] in leaves if e in heavy else rng.random() < 0.65)))


@cache
def cases() -> list[Case]:
    drawn = [make(Random(seed)) for make in (tied_case, lopsided_case) for seed in range(150)]
    return [case for case in drawn if sum(case.x[e] for e in case.expensive) >= 1]


def ranks(case: Case) -> dict[frozenset[int], int]:
    """The most that each set of vertices can take, as a minimum cut, in units of `unit(case)`."""
    scale = unit(case)
    c = Counter({e: int(value * scale) for e, value in case.c.items()})
    cuts = {X: entering(c, X) for X in subsets(range(case.n))}
    return {Y: min(value for X, value in cuts.items() if X >= Y) for Y in cuts}


def unit(case: Case) -> int:
    return lcm(*(value.denominator for value in case.x.values()))


def test_the_sequence_is_the_largest_over_all_orders() -> None:
    ties_mattered = 0
    for case in cases():
        rank, T = ranks(case), case.T
        gains = [
            [rank[frozenset(order[: i + 1])] - rank[frozenset(order[:i])] for i in range(len(T))]
            for order in permutations(T)
        ]
        best = max(sorted(gain, reverse=True) for gain in gains)
        assert [z * unit(case) for z in case.proof().z] == best

        served, first_of_ties = frozenset[int](), []
        while len(served) < len(T):
            more = max((served | {t} for t in T if t not in served), key=rank.__getitem__)
            first_of_ties.append(rank[more] - rank[served])
            served = more
        ties_mattered += first_of_ties != best
    assert ties_mattered >= 2


def residual_of(case: Case, proof: FlowProof) -> Counter[Edge]:
    """D_f from the proof's flow alone, once that is known to be a flow with the stated imbalances."""
    c = case.c
    f = Counter({**proof.flows[-1], **{e: value for e, value in c.items() if e[0] == S}})
    assert all(0 < value <= c[e] for e, value in f.items())
    z = dict(zip(proof.order, proof.z, strict=True))
    assert sorted(z) == sorted(case.T) and min(proof.z) > 0
    for v in range(case.n):
        assert sum(value * ((head == v) - (tail == v)) for (tail, head), value in f.items()) == z.get(v, 0)
    room = c.copy()
    for (u, v), value in f.items():
        room[u, v] -= value
        room[v, u] += value
    return room


def check_claims(case: Case, proof: FlowProof) -> None:
    room, z = residual_of(case, proof), dict(zip(proof.order, proof.z, strict=True))
    T, everything = frozenset(z), frozenset([S, *range(case.n)])

    def between(X: frozenset[int], Y: frozenset[int]) -> Fraction:
        return sum(value for (u, v), value in room.items() if u in X and v in Y)

    for X in Random(0).sample(subsets(range(case.n)), 8):
        into, out = between(everything - X, X), between(X, everything - X)
        assert (proof.residual.into(X), proof.residual.out_of(X)) == (into, out)
        assert into + 2 * sum(z[t] for t in T & X) >= out  # Claim 1
        assert len(T & X) != 1 or into >= 1 - z[min(T & X)]  # Claim 2

    large = frozenset(t for t in T if z[t] >= QUARTER)
    A, large_sum, k, ell = frozenset(proof.A), sum(z[t] for t in large), len(T), len(large)
    assert (proof.large, proof.large_sum) == (ell, large_sum)
    assert large == A & T and between(everything - A, A) == 0  # Claim 3
    assert [small.i for small in proof.smalls] == list(range(ell, k))
    B_star = frozenset(v for one, other in combinations(proof.smalls, 2) for v in set(one.B) & set(other.B))
    assert (frozenset(proof.B_star), proof.alpha_star) == (B_star, between(A, B_star))
    for small in proof.smalls:
        t, B = proof.order[small.i], frozenset(small.B)
        assert {t} == B & T and not B & A and frozenset(small.own) == B - B_star
        assert small.leak == between(everything - A - B, B) < QUARTER - z[t]  # Claim 4
        assert (small.alpha, small.beta) == (between(A, B - B_star), between(B_star, B - B_star))
        assert small.alpha + small.beta > Fraction(3, 4)  # Claim 5
    fed = between(A, frozenset(v for small in proof.smalls for v in small.B))
    assert 2 * large_sum >= between(A, everything - A) >= proof.alpha_sum == fed >= Fraction(k - ell, 2)  # (2)
    assert QUARTER * (k - ell) <= large_sum  # Lemma 2.2
    assert k <= 8 * sum(case.x[e] for e in case.expensive)


def test_every_claim_holds_when_recomputed() -> None:
    seen: Counter[str] = Counter()
    for case in cases():
        proof = case.proof()
        check_claims(case, proof)
        seen.update(
            lone=len(proof.smalls) == 1,
            several=len(proof.smalls) > 1,
            overlap=bool(proof.B_star),
            leak=any(small.leak for small in proof.smalls),
        )
    assert min(seen.values()) >= 5, seen


def test_a_spare_terminal_is_the_first_that_the_others_can_do_without() -> None:
    answers = set()
    for case in cases()[::4]:
        rank = ranks(case)
        for T in (case.T, terminals(case.n, case.x, case.expensive, minimal=False).terminals):
            spare = next((t for t in T if rank[frozenset(T) - {t}] == rank[frozenset(T)]), None)
            needed = terminals_within(case.n, case.x, case.expensive, T).terminals
            assert next((t for t in T if t not in needed), None) == spare
            answers.add(spare is None)
    assert answers == {True, False}


@cache
def sample(name: str) -> Run:
    return solve_checked(make_instance(load_sample(name)))


def test_small_terminals_has_two_whose_sets_overlap() -> None:
    run = sample("small_terminals")
    case = Case(run.instance.n, dict(run.x), run.instance.expensive)
    proof, (a, h, p, q) = case.proof(), range(4)
    check_claims(case, proof)
    assert (proof.order, proof.z) == ((a, p, q), (Fraction(29, 16), Fraction(3, 16), Fraction(1, 16)))
    assert (proof.A, [small.B for small in proof.smalls], proof.B_star) == ((a,), [(h, p), (h, q)], (h,))
    assert all(check.holds for check in run.checks)
    shown = {step.lemma.name.partition(",")[0] for step in proof_chapter(run).steps}
    assert shown >= {*(f"Claim {i}" for i in range(1, 6)), "Inequality (2)", "Lemma 2.2", "Theorem 2.1"}


def test_spare_terminals_breaks_both_bounds_only_with_its_switch() -> None:
    run = sample("spare_terminals")
    assert all(check.holds for check in run.checks)
    spare = revise(run, choices=Choices(spare_terminals=True))
    assert len(spare.routing.terminals) > 8 * spare.regime.expensive_flow
    assert sum(spare.lb) > spare.instance.weight(spare.x)
    (step,) = proof_chapter(spare).steps
    assert step.title == "T is not minimal" and "fails, with 11 against 8" in step.caption


def test_the_switch_does_not_stop_the_proof_if_T_is_minimal_anyway() -> None:
    run = revise(sample("small_terminals"), choices=Choices(spare_terminals=True))
    assert proof_chapter(run).steps[-1].title == "So T is small"


def expensive_ring(n: int) -> Run:
    """Every vertex is a terminal, and all tie. The one cheap edge makes two weights."""
    weights = {(v, (v + 1) % n): Fraction(5) for v in range(n)}
    graph = Graph(tuple(map(str, range(n))), weights | {(1, 0): Fraction(1)}, x=dict.fromkeys(weights, Fraction(1)))
    return solve_checked(make_instance(graph))


@pytest.mark.parametrize(
    ("n", "title"), [(MOST_TERMINALS, "No small terminals: done"), (MOST_TERMINALS + 1, "Too many terminals to follow")]
)
def test_the_limit_on_terminals(n: int, title: str) -> None:
    last = proof_chapter(expensive_ring(n)).steps[-1]
    assert last.title == title and "Small terminals" in last.caption


@pytest.mark.parametrize(
    ("name", "reason"), [("unit_weights", "no expensive edge"), ("few_expensive", "needs at least 1"), ("", "single")]
)
def test_a_run_without_terminals_says_why(name: str, reason: str) -> None:
    run = sample(name) if name else solve_checked(make_instance(Graph(("a",), {})))
    (step,) = proof_chapter(run).steps
    assert reason in step.caption and "Small terminals" in step.caption
    assert len(lay_out(step.scene(), placement_for(run)).discs) == run.instance.n


def test_every_step_can_be_shown() -> None:
    kinds = {(min(len(proof.smalls), 3), bool(proof.B_star)): case for case in cases() for proof in [case.proof()]}
    for run in [*map(sample, sample_names()), *(case.run() for case in kinds.values())]:
        chapter, placement = proof_chapter(run), placement_for(run)
        assert max(map(len, chapter.pseudocode)) < 45
        lines = [step.line for step in chapter.steps]
        assert lines == sorted(lines) and lines[-1] < len(chapter.pseudocode)
        for step in chapter.steps:
            assert len(step.caption) <= 275, step.caption
            assert len(lay_out(step.scene(), placement).discs) == run.instance.n


def test_formulas_hold_no_vertex_names() -> None:
    graph = replace(load_sample("small_terminals"), names=("$NAME", "NAME}", "\\NAME", "NAME%"))
    steps = proof_chapter(solve_checked(make_instance(graph))).steps
    assert "$NAME" in steps[0].caption
    assert not any("NAME" in line for step in steps for line in step.lemma.lines)
