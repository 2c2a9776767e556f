"""The stages in a few plain sentences: what each is for, and what it came to in one run."""

from atsp_core.model.records import DEBT
from atsp_core.model.run import Run
from atsp_core.scene.words import Names, count, nth, num
from atsp_core.story.run_view import RunView

PROBLEM = (
    "The asymmetric TSP asks for the lightest closed walk through every vertex of a directed graph. An LP gives a "
    "lower bound and a fractional answer, but making that whole and connected is hard. With one weight, each vertex "
    "can pay for rounding up its own edges. With two weights it may not, since the LP may put a hundredth on an edge "
    "that costs a thousand. Svensson, Tarnawski and Végh showed how to stay within a constant factor all the same."
)
PURPOSES = {
    "held_karp": "An LP gives a fractional tour x*, and a lower bound.",
    "terminals": "The flow on expensive edges is passed on to a few vertices, which get the budget to pay for them.",
    "split_graph": "Two levels make every cycle with an expensive edge pass one of those vertices.",
    "auxiliary": "In each class of a partition we find a part that paid-for moves cannot leave.",
    "rerouting": "The flow is rounded to whole edges, and is forced through each such part.",
    "patching": "Short walks join the loose ends. The cycles leave every class and pay for themselves.",
    "tour": "Rounds of this, each on the components so far, give one tour.",
}


def instance(run: Run) -> str:
    graph, expensive = run.instance, len(run.instance.expensive)
    others = f"{count(expensive, 'expensive edge')} of weight {num(graph.w1)}" if expensive else "no expensive ones"
    return (
        f"This graph has {graph.n} vertices, {count(len(graph.weights) - expensive, 'cheap edge')} of weight "
        f"{num(graph.w0)} and {others}. The stage pages follow one partition, into {len(run.local.partition)} classes."
    )


def held_karp(run: Run) -> str:
    lp = run.held_karp
    own = f" In the graph's own weights the bound is {num(run.own_bound.value)}." if run.instance.rounded else ""
    return (
        "The LP asks for the lightest balanced flow with at least 1 leaving every cut. After "
        f"{count(len(lp.rounds), 'round')} of cuts its optimum is {num(lp.value)}, on {count(len(lp.x), 'edge')}, and "
        f"no tour weighs less.{own}"
    )


def terminals(run: Run) -> str:
    view, debt = RunView(run), num(run.regime.expensive_flow)
    routing = (
        f"Expensive edges carry {debt}, which is less than 1, so the algorithm for one weight applies and needs no "
        "terminals."
        if view.no_debt
        else f"The {debt} of flow on expensive edges is routed, within {view.x_symbol}, to "
        f"{count(len(run.routing.terminals), 'terminal')}, which will pay for such edges."
    )
    total = num(view.budget(range(run.instance.n)))
    return f"{routing} The budgets lb̄ come to {total}, against {view.bound} = {num(view.w_x)}."


def split_graph(run: Run) -> str:
    debt_copies = {head for _, head in run.x_sp if head.level == DEBT}
    if not run.routing.terminals:
        return (
            "There is no debt, so there is no debt level: the later stages work on the "
            f"{len(run.x_sp)} cheap edges that carry flow."
        )
    if run.choices.no_split_graph:
        return (
            f"The split graph is switched off: the later stages work on the {len(run.x_sp)} edges of G that carry flow."
        )
    return (
        "Gₛₚ keeps flow on the debt level from an expensive edge until a terminal pays for it. Here it has "
        f"{len(run.x_sp)} edges, and flow passes {count(len(debt_copies), 'debt copy', 'debt copies')}."
    )


def auxiliary(run: Run) -> str:
    local = run.local
    moves = "cheap edges, and expensive ones that a terminal pays for" if run.routing.terminals else "cheap edges"
    smaller = sum(part != graph.U for part, graph in zip(local.partition, local.auxiliary, strict=False))
    return (
        f"Loose ends will be joined by a walk inside their class, which may use {moves}. Uᵢ should be a strong "
        f"component that no such move leaves; it is smaller than its class in {smaller} of these "
        f"{len(local.partition)}."
    )


def classes(run: Run) -> list[dict[str, str | int]]:
    """A row for each class and its auxiliary graph."""
    name = Names(run.instance.names)
    return [
        {
            "class": nth("V", i),
            "vertices": name.set(run.local.partition[i]),
            "components": len(graph.components),
            "sinks": len(graph.sinks),
            "Uᵢ": name.set(graph.U),
        }
        for i, graph in enumerate(run.local.auxiliary)
    ]


def tour(run: Run) -> str:
    phases = run.merge.phases
    own = f" in the graph's own weights, where the bound is {num(run.own_bound.value)}" if run.instance.rounded else ""
    return (
        f"The merge took {count(sum(len(phase.rounds) for phase in phases), 'round')}, each with an F of its own, and "
        f"{count(len(phases) - 1, 'restart')}. Its tour weighs {num(run.tour.weight)}, against an LP bound of "
        f"{num(run.held_karp.value)}. Polished, it weighs {num(run.polished.weight)}{own}."
    )


def rounds(run: Run) -> list[str]:
    """A line for each round of the merge."""
    every = [each for phase in run.merge.phases for each in phase.rounds]
    return [
        f"Round {number}: {len(each.partition)} classes, {count(len(each.cycles), 'cycle')}"
        + (", then a restart" if each.restart else "")
        for number, each in enumerate(every, 1)
    ]


FLOW_THEOREM = (
    "Theorem 2.1 says that if x*(E₁) ≥ 1, any minimal set of terminals has at most 8·x*(E₁) members. The algorithm "
    "only uses the result; the steps above follow its proof on this instance. The proof has most to say where some "
    "terminal takes in less than 1/4, as in the sample “Small terminals”."
)
