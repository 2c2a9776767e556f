"""Chapter 4: with one weight, a new vertex for each class and a patch give a light F."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from atsp_core.algorithm.rerouting import bypass_paths
from atsp_core.lesson.example import Example, rings
from atsp_core.lesson.rounds import ring_edges, with_rings
from atsp_core.model.records import AUX, FREE, Arc, Node
from atsp_core.scene.scene import DotKey, Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step
from atsp_core.scene.words import Number, num
from atsp_core.story.rerouting.bypass import partly_rerouted

A = Node(0, AUX)


def screens() -> Iterator[Step]:
    graph = rings(rung=1)
    run, name = graph.run, graph.name
    outer, _ = run.local.partition
    patch = run.local.patches[0]
    entry, exit_ = ((tail.v, head.v) for tail, head in (patch.entry, patch.exit))
    first, last, walk = patch.walk[0], patch.walk[-1], Counter(pairwise(patch.walk))
    # With two classes, whatever leaves one also leaves the other, so the lesson can do with one new vertex.
    rounded = Counter(run.local.F) - walk
    yield graph.screen(
        "equal-weights",
        "First, an easy case",
        f"Let all edges weigh {num(graph.instance.w0)}; every budget here is then {num(graph.budget([0]))}. x* is "
        "balanced: as much leaves each vertex as enters. As with max-flow, we can round it to whole numbers, so that "
        "each vertex carries at most its old flow, rounded up. That gives light cycles. But they may be the two "
        "rings, which never cross between the classes.",
        lambda: with_rings(
            graph,
            graph.G("One way to round x*")
            .edges(dict.fromkeys(ring_edges(graph), 1), "copies")
            .backdrop(graph.instance.weights)
            .counting("flow, after rounding"),
        ),
        "rerouting",
        introduces=("balanced",),
    )
    rerouted = partly_rerouted(graph, [0])
    crossing = [node.v for node in bypass_paths(run.local.bypasses[0])[0][0]]
    yield graph.screen(
        "new-vertex",
        "Force a way out",
        "Rounding controls the flow through a vertex, but not across a class's border. So we turn the border into a "
        f"vertex. Follow one unit of x* across {name.called('the outer class', outer)}: here along four paths like "
        f"{name.walk(crossing)}. Take it off those paths, and send it through a new vertex {name.node(A)} instead, "
        "drawn in the middle. All stays balanced. Every class gets one; we show just this.",
        lambda: _through_A(graph, "x*, with the outer class's rungs moved to A₁", rerouted, "flow"),
        "rerouting",
        introduces=("A",),
    )

    def arc(e: tuple[int, int]) -> Arc:
        tail, head = origin = Node(e[0], FREE), Node(e[1], FREE)
        return Arc(A if e == exit_ else tail, A if e == entry else head, origin)

    yield graph.screen(
        "round-through",
        "Round again",
        f"Now round, and demand a flow of exactly 1 through {name.node(A)}. That is a bound at a vertex, so rounding "
        "can keep it. All other flow may drop to 0, as it does on the outer ring in this result. One edge comes into "
        f"{name.node(A)}, from {name(entry[0])}, and one goes out, to {name(exit_[1])}.",
        lambda: _through_A(
            graph, "After rounding", {arc(e): copies for e, copies in rounded.items()}, "flow, after rounding"
        ),
        "rerouting",
    )

    def put_back(title: str) -> Sketch:
        return graph.flow(title, rounded, "flow, after rounding").region(outer, "class")

    yield graph.screen(
        "loose-ends",
        "Put the edges back",
        f"{name.node(A)} is not a real vertex, so its two edges go back to where they came from: {name.edge(entry)} "
        f"and {name.edge(exit_)}. Now an edge leaves the outer class, as we wanted. But the flow arrives at "
        f"{name(first)} and departs from {name(last)}. These two are no longer balanced: they are loose ends.",
        lambda: (
            put_back("The same edges, in the real graph")
            .mark([first, last], [entry, exit_], fade_others=False)
            .notes({first: "arrives", last: "departs"})
        ),
        "patching",
        introduces=("loose",),
    )
    yield graph.screen(
        "patch",
        "Patch it",
        "Assume for now that each class is connected. Then a path inside it joins the loose ends, here "
        f"{name.walk(patch.walk)}. This patch gives cycles again. A vertex with a budget of 1 is now entered at most "
        f"{graph.promise} times: by rounding, by an edge put back, and by the patch. It can pay for those edges, so F "
        "is light.",
        lambda: (
            put_back("F")
            .walk(walk, "walk", "F", labelled=False)
            .mark(fade_others=False)
            .travel(patch.walk, "walk", draws=True)
        ),
        "patching",
        introduces=("patch",),
        paper="Section 1.2",
    )


def _through_A(graph: Example, title: str, values: Mapping[Arc, Number], counted: str) -> Scene:
    """A flow on G′_sp drawn as on G, since the reader has not met copies yet, and with A in the middle of the rings."""
    outer, inner = graph.run.local.partition
    sketch = graph.split(title, values, "").counting(counted).region(outer, "class")
    panel = sketch.mark([A], [arc for arc in values if A in arc[:2]], fade_others=False).panel()

    def in_G(key: DotKey) -> DotKey:
        return key if key == A else (key[0], None)

    names = graph.instance.names
    dots = (
        replace(dot, among=inner) if dot.key == A else replace(dot, level=None, label=names[dot.v], tip=names[dot.v])
        for dot in panel.dots
    )
    arrows = (replace(arrow, tail=in_G(arrow.tail), head=in_G(arrow.head), origin=None) for arrow in panel.arrows)
    regions = (replace(region, members=tuple(map(in_G, region.members))) for region in panel.regions)
    return Scene((replace(panel, dots=tuple(dots), arrows=tuple(arrows), regions=tuple(regions)),))
