"""Chapter 9, first part: a patch may take an expensive edge only with a terminal, and must settle vanished debt."""

from collections.abc import Iterator
from itertools import pairwise

from atsp_core.algorithm.component_weights import accounts
from atsp_core.lesson.example import Example, sample, weight_against_budget
from atsp_core.scene.scene import Chart, Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step
from atsp_core.scene.words import num


def screens() -> Iterator[Step]:
    yield from _expensive_walk(sample("unpaid_walk"))
    yield from _skipped_terminal(sample("expensive_exit"))


def _weight(graph: Example) -> str:
    return num(accounts(graph.run)[0].weight)


def _budget(graph: Example) -> str:
    return num(accounts(graph.run)[0].budget)


def _chart(graph: Example) -> Chart:
    account = accounts(graph.run)[0]
    return weight_against_budget(account.weight, account.budget, "F", account.weight <= graph.promise * account.budget)


def _patched(graph: Example, title: str) -> Sketch:
    """F with its weights, and its patches set apart and travelled."""
    local = graph.run.local
    sketch = graph.weighed(title, local.y).regions([part for part in local.partition if len(part) > 1], "class")
    walks = [patch.walk for patch in local.patches if len(patch.walk) > 1]
    sketch.weights((e for walk in walks for e in pairwise(walk)), "walk")
    for k, walk in enumerate(walks):
        sketch.travel(walk, "walk", together=k > 0, draws=True)
    return graph.with_budgets(sketch)


def _expensive_walk(graph: Example) -> Iterator[Step]:
    shortest, name = graph.what_if("shortest_walks"), graph.name
    part, patch, auxiliary = graph.run.local.partition[1], graph.run.local.patches[1], graph.run.local.auxiliary[1]
    first, last, (terminal,) = patch.walk[0], patch.walk[-1], graph.run.routing.terminals
    short = shortest.run.local.patches[1].walk
    yield shortest.screen(
        "unpaid-walk",
        "First trap: an expensive patch",
        "Patching adds edges, and they too must be paid for. In this new graph the debt ends at the terminal "
        f"{name(terminal)}, and the class {name.set(part)} has the loose ends {name(first)} and {name(last)}. The "
        f"shortest patch is the expensive edge {name.walk(short)}. But then F misses the terminal. It weighs "
        f"{_weight(shortest)}, against a budget of {_budget(shortest)}.",
        lambda: _patched(shortest, "F, patched by the shortest path").mark(
            lines=pairwise(short), how="fault", fade_others=False
        ),
        "patching",
        chart=_chart(shortest),
    )
    assert auxiliary.edges is not None
    moves = auxiliary.edges
    prepaid = next(edge for edge in moves if edge.kind == "prepaid")
    postpaid = graph.path("b c b d")

    def path_with_terminal() -> Sketch:
        sketch = graph.weighed("A terminal, a cheap path, an expensive edge", list(pairwise(prepaid.preimage)))
        return (
            sketch.region(part, "class")
            .auxiliary_edges([prepaid], labelled=True)
            .travel(prepaid.preimage, "prepaid", draws=True)
        )

    yield graph.screen(
        "paid-moves",
        "Take the terminal along",
        "Let a patch take an expensive edge only as part of a path with a terminal, which pays. Call such a path a "
        "move. A prepaid move starts at a terminal, follows cheap edges, and ends with the expensive edge, like the "
        f"dotted {name.walk(prepaid.preimage)}. A postpaid move starts with the expensive edge, and follows cheap "
        f"edges to a terminal, like {name.walk(postpaid)}.",
        path_with_terminal,
        "auxiliary",
        introduces=("prepaid", "postpaid"),
        paper="Definition 3.10",
    )

    def moves_and_F() -> Scene:
        inside = (
            Sketch(graph.instance, "The auxiliary graph", [terminal])
            .vertices(part)
            .auxiliary_edges(moves, labelled=True)
        )
        return inside.mark(lines=patch.hops, fade_others=False).scene(_patched(graph, "F, with the new patch"))

    yield graph.screen(
        "paid-walk",
        "Patch by paid moves",
        "A cheap edge is a move too. The moves inside a class form its auxiliary graph, and a patch takes as few of "
        f"them as it can. Here it takes the cheap move to {name(terminal)} and then the prepaid one: "
        f"{name.walk(patch.walk)}. The terminal is now in the same component as the expensive edge. F weighs "
        f"{_weight(graph)}, and its budget is {_budget(graph)}.",
        moves_and_F,
        "patching",
        introduces=("auxiliary",),
    )


def _skipped_terminal(graph: Example) -> Iterator[Step]:
    literal, name = graph.what_if("literal_walks"), graph.name
    walk = graph.run.local.patches[0].walk
    yield literal.screen(
        "skipped-terminal",
        "Second trap: vanished debt",
        "Debt that vanishes at a new vertex is still unpaid. Here each of three classes is entered with debt, and F "
        "goes on from the same vertex by the next expensive edge. The loose ends coincide, so there seems to be "
        f"nothing to patch. But then F meets no terminal, and weighs {_weight(literal)} against a budget of "
        f"{_budget(literal)}.",
        lambda: _patched(literal, "F, with empty patches").mark(
            lines=literal.run.local.F, how="fault", fade_others=False
        ),
        "patching",
        chart=_chart(literal),
    )
    yield graph.screen(
        "detour",
        "Go by the terminal",
        f"So whenever debt vanishes, the patch makes a detour, as {name.walk(walk)} does. It goes by moves to the "
        "terminal upstream of the exit; taking one kind only ensured that there is one. Its last leg follows cheap "
        f"edges from there to the exit. F now weighs {_weight(graph)}, and its budget is {_budget(graph)}.",
        lambda: _patched(graph, "F, with patches by the terminals"),
        "patching",
        chart=_chart(graph),
        paper="Section 3.2, whose wording misses the case of an expensive exit, as here",
    )
