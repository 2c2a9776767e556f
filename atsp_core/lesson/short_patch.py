"""Chapter 10's screen on patches: with the fewest moves, a patch passes no vertex often (Claims 6 and 7)."""

from collections.abc import Sequence
from itertools import pairwise

from atsp_core.algorithm.auxiliary import ClassGraphs
from atsp_core.algorithm.component_weights import WALK_SHARE
from atsp_core.lesson.example import lettered
from atsp_core.model.records import AuxEdge
from atsp_core.scene.scene import Bar, Chart
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step

# Vertices are dropped from T in this order, which leaves s and t.
POSITIONS = {"v": (0.0, 0.0), "b": (1.0, -1.0), "t": (-1.0, -1.0), "s": (0.0, 1.3)}
WEIGHTS = {"tv": 1, "sv": 1, "bt": 1, "vs": 100, "vb": 100}
ENTRIES = ("inside a prepaid move", "inside a postpaid move", "at a move's end", "on a last leg")


def screen() -> Step:
    graph = lettered("Two terminals", POSITIONS, WEIGHTS)
    name, (t, s, v, b) = graph.name, graph.path("t s v b")
    moves = ClassGraphs(graph.instance, graph.run.routing.terminals, (tuple(range(graph.instance.n)),))
    long, short = (moves.edges_from(t)[s], moves.edges_from(s)[b]), moves.fewest_hops(t, b)

    def patch(title: str, hops: Sequence[AuxEdge]) -> Sketch:
        walk = [t, *(stop for hop in hops for stop in hop.preimage[1:])]
        sketch = graph.weighed(title, {}).weights(pairwise(walk), "walk")
        return sketch.mark([v]).travel(walk, "walk", draws=True)

    first, second, only = (name.walk(hop.preimage) for hop in (*long, *short))
    return graph.screen(
        "four",
        f"Patches cost at most {WALK_SHARE} budgets",
        f"A patch has the fewest moves. So it never passes {name(v)} in two prepaid moves, like {first} and {second}: "
        f"the single move {only} would do. Likewise for postpaid ones. With a detour's last leg, that leaves "
        f"{WALK_SHARE} ways to enter a vertex. And a terminal pays for at most 2 expensive edges: in the move that "
        "ends there, and in the next.",
        lambda: patch("Two prepaid moves", long).scene(patch("One is enough", short)),
        "auxiliary",
        chart=Chart("Most entries by a patch", tuple(Bar(way, 1, "1") for way in ENTRIES), full_length=WALK_SHARE),
        paper="Lemma 3.17",
    )
