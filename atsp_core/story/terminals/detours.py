"""Steps of Lemma 3.3: with less than a unit on expensive edges, that flow goes round them and needs no terminals."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from atsp_core.model.graph import Edge
from atsp_core.scene.scene import Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step, batches, lemma
from atsp_core.scene.words import at_most, listed, num, tex
from atsp_core.story.debt import MOST_TOKENS
from atsp_core.story.run_view import RunView

LINE = 0  # of the pseudocode


def steps(view: RunView) -> Iterator[Step]:
    case, x = view.run.regime, view.x_symbol
    flow = f"{view.x_tex}(E_1)={tex(case.expensive_flow)}"
    yield Step(
        "No terminals are needed",
        f"{x} puts only {num(case.expensive_flow)} on {view.name.called('expensive edges', edges=case.detours)}, and "
        "at least 1 leaves every cut. So a cheap edge leaves every cut too, and we can go round the expensive ones. "
        "Then we need no terminals, which are the vertices that would pay for them."
        if case.detours
        else f"{x} uses no expensive edge, so we need no terminals, which are the vertices that would pay for those. "
        "The simpler algorithm for one weight takes over, in which each vertex pays for the edges that enter it.",
        line=LINE,
        lemma=lemma("Lemma 3.3", f"0<{flow}<1" if case.detours else flow),
        scene=lambda: _marking(view, list(case.detours)).scene(),
        key="no-terminals",
        checks=("no_terminals",),
        main=True,
    )
    for edges in batches(list(case.detours), 3):
        yield _go_round(view, edges)
    if case.detours:
        weight = view.instance.weight(case.x_prime)
        yield Step(
            "The cheap flow x′",
            f"Less than one unit went round, by fewer than {view.instance.n} edges, and {x} had {view.instance.n} or "
            f"more units already. So the weight at most doubles: x′ weighs {num(weight)}, against {num(view.w_x)}. "
            "As x′ uses cheap edges only, the simpler algorithm for one weight applies to it.",
            line=LINE,
            lemma=lemma("Lemma 3.3", rf"w(x')\le 2\,w({view.x_tex})", at_most(weight, 2 * view.w_x)),
            scene=lambda: view.flow("x′ on G", case.x_prime, "x′").scene(),
            key="cheap-flow",
            checks=("x_prime", "lemma_3_3"),
            main=True,
        )


def _marking(view: RunView, edges: Sequence[Edge]) -> Sketch:
    x = view.x_symbol
    return view.G(f"{x} on G").edges(view.run.x, x).backdrop([*view.shown, *edges]).mark(lines=edges)


def _go_round(view: RunView, edges: Sequence[Edge]) -> Step:
    name, x, detours, first = view.name, view.run.x, view.run.regime.detours, edges[0]
    others = ", and the others do likewise" if len(edges) > 1 else ""

    def scene() -> Scene:
        sketch = _marking(view, [*edges, *(step for e in edges for step in pairwise(detours[e]))])
        for e in edges[:MOST_TOKENS]:
            sketch.travel(detours[e], "walk", num(x[e]), together=True)
        return sketch.scene()

    return Step(
        f"Go round {listed([name.edge(e) for e in edges], 3)}",
        f"The {num(x[first])} on {name.edge(first)} takes the cheap path {name.walk(detours[first])} instead{others}. "
        "The ends are the same, so the flow stays balanced and still leaves every cut.",
        line=LINE,
        lemma=lemma(
            "Lemma 3.3", rf"x'={view.x_tex}|_{{E_0}}+\textstyle\sum_{{e\in E_1}}{view.x_tex}_e\,\mathbf 1_{{P(e)}}"
        ),
        scene=scene,
        key=f"detour-{first[0]}-{first[1]}",
        checks=("detours",),
    )
