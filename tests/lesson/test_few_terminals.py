"""Each step of the side path's proof, on the lesson's graph and on seeded ones whose bottlenecks overlap."""

import random
from collections import Counter
from fractions import Fraction
from itertools import pairwise, product

from atsp_core.model.graph import Graph
from atsp_core.model.instance import make_instance
from atsp_core.model.records import DEBT
from atsp_core.pipeline import solve_instance
from tests.lesson.by_hand import SCREENS, into, run_of, subsets
from tests.lesson.test_numbers import numbers_in


def seeded_run(seed, n=8):
    """Its x is the average of three tours, so it meets the LP's conditions."""
    rng, x = random.Random(seed), Counter()
    for _ in range(3):
        order = rng.sample(range(n), n)
        x.update(dict.fromkeys(pairwise([*order, order[0]]), Fraction(1, 3)))
    weights = {e: Fraction(rng.choice((1, 1, 5))) for e in sorted(x)}
    return solve_instance(make_instance(Graph(tuple("abcdefgh"), weights, x=dict(sorted(x.items())))))


def bottleneck(run, t, extreme):
    def is_bottleneck(S):
        arrives = sum(x for e, x in run.x.items() if e in run.instance.expensive and e[1] in S)
        return arrives > sum(x for e, x in run.x.items() if e not in run.instance.expensive and crosses(e, S))

    others = set(range(run.instance.n)) - set(run.routing.terminals)
    return extreme(filter(is_bottleneck, ({t, *more} for more in subsets(sorted(others)))), key=len)


def crosses(e, S):
    return e[0] in S and e[1] not in S


def trips(run, private):
    """Walks in the split graph, with their amounts."""
    left, anywhere = Counter(run.x_sp), set().union(*private)
    for first in [(u, v) for u, v in run.x_sp if any(crosses((u.v, v.v), P) for P in private)]:
        while left[first]:
            walk = list(first)
            while walk[-1].v not in anywhere:
                head = next(v for (u, v), amount in left.items() if u == walk[-1] and amount)
                if head in walk[1:]:  # a cycle that meets no private set
                    cycle = list(pairwise([*walk[walk.index(head) :], head]))
                    left.subtract(dict.fromkeys(cycle, min(left[e] for e in cycle)))
                    walk = walk[: walk.index(head)]
                walk.append(head)
            amount = min(left[e] for e in pairwise(walk))
            left.subtract(dict.fromkeys(pairwise(walk), amount))
            yield walk, amount


def counted_at(run, S):
    """The debt that enters on cheap edges, and the debt-free flow that leaves."""
    f, cheap = run.routing.f, [e for e in run.x if e not in run.instance.expensive]
    return sum(f.get(e, 0) * crosses(e[::-1], S) + (run.x[e] - f.get(e, 0)) * crosses(e, S) for e in cheap)


def test_every_step_holds_however_the_bottlenecks_overlap():
    met = Counter()
    several = [run for run in map(seeded_run, range(40)) if len(run.routing.terminals) > 1]
    for run, extreme in product(several, (min, max)):
        sets = {t: bottleneck(run, t, extreme) for t in run.routing.terminals}
        depth = Counter(v for S in sets.values() for v in S)
        carried = Counter()
        for walk, amount in trips(run, [{v for v in S if depth[v] == 1} for S in sets.values()]):
            edges = [(u.v, v.v) for u, v in pairwise(walk)]
            for way in (edges, [e[::-1] for e in edges]):
                assert any(crosses(e, S) for e in way for S in sets.values())
            if run.instance.expensive.isdisjoint(edges):
                assert len({copy.level for copy in walk}) == 1
                carried["debt" if walk[0].level == DEBT else "free"] += amount
            else:
                carried["expensive"] += amount
        assert carried.total() >= len(sets) and carried["expensive"] <= run.regime.expensive_flow
        assert carried["debt"] + carried["free"] <= sum(counted_at(run, S) for S in sets.values())
        assert all(counted_at(run, S) < into(run.routing.f, t) for t, S in sets.items())
        met.update([*(+carried), *(["three deep"] if max(depth.values()) >= 3 else [])])
    assert met.keys() == {"expensive", "debt", "free", "three deep"}


def test_the_side_path_quotes_the_first_graph_rightly():
    run, game = run_of("overlap"), SCREENS["overlap"].game
    for_p, for_m = ({v for v, _ in region.members} for region in SCREENS["overlap"].scene().panels[0].regions)
    (p,) = for_p.intersection(run.routing.terminals)
    amounts = sorted(amount for _, amount in trips(run, [for_p - for_m, for_m - for_p]))
    assert sorted(bar.value for bar in game.at(3).scene().chart.bars) == amounts
    collects, arrives, enters, leaves = numbers_in(game.at(7).caption)
    assert arrives == sum(run.x[e] for e in run.instance.expensive & run.x.keys() if e[1] in for_p)
    assert collects == arrives + enters - leaves == into(run.routing.f, p)
    assert numbers_in(game.at(8).caption) == [arrives, leaves, counted_at(run, for_p) - enters]
