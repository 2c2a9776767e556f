"""Steps of Definition 3.6: G rises into two levels, and its debt is lifted path by path."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from atsp_core.algorithm.walks import path_to, search, successors
from atsp_core.model.graph import Path, strong_components
from atsp_core.model.records import DEBT, FREE, DebtPath, Node, SplitEdge
from atsp_core.scene.games import Option, choice, yes_or_no
from atsp_core.scene.scene import Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Link, Question, Step, lemma
from atsp_core.scene.words import LB_BAR, num, tex
from atsp_core.story.debt import MOST_TOKENS, flow_of, held, path_batches
from atsp_core.story.run_view import RunView

PSEUDOCODE = (
    "give each v a free copy v⁰ and a debt copy v¹",
    "for each path of f: climb to the debt level by its expensive edge, and come down by t¹→t⁰ at its terminal",
    "leave the rest, x* − f, on the free level",
    "x*ₛₚ ← the two together",
)
CHECKS = ("definition_3_6", "fact_3_7", "fact_3_8", "fact_3_9")
X_SP = r"x^*_{\mathrm{sp}}"


def steps(view: RunView) -> Iterator[Step]:
    yield _goal(view)
    if view.no_debt:
        yield _nothing_to_split(view)
        return
    cycle = unpaid_cycle(view)
    yield _in_G(view, cycle) if cycle else _none_in_G(view)
    if view.run.choices.no_split_graph:
        yield _left_unsplit(view)
        return
    yield _two_levels(view)
    for done, paths in path_batches(view):
        yield _lift(view, done, paths)
    yield from (_rest(view), _whole(view))
    if cycle:
        yield _in_split_graph(view, cycle)


def unpaid_cycle(view: RunView) -> Path | None:
    """A cycle within x* that starts with an expensive edge and meets no terminal."""
    n, T = view.instance.n, set(view.run.routing.terminals)
    edges = [e for e in view.run.x if T.isdisjoint(e)]
    home = {v: part[0] for part in strong_components(n, edges) for v in part}
    for u, v in edges:
        if (u, v) in view.instance.expensive and home[u] == home[v]:
            tree, _ = search(successors(n, edges).__getitem__, [v])
            return (u, *path_to(tree, u))
    return None


def lifted(debt: DebtPath) -> list[Node]:
    """The copies that a path of f passes in G_sp."""
    path = debt.path
    return [Node(path[0], FREE), *(Node(v, DEBT) for v in path[1:]), Node(path[-1], FREE)]


def partly_lifted(view: RunView, done: int) -> Sketch:
    """x* on the two levels, once the first `done` paths of f have left the free one."""
    paths = view.run.routing.paths[:done]
    f = flow_of(paths)
    flow = {(Node(u, FREE), Node(v, FREE)): value - f.get((u, v), 0) for (u, v), value in view.run.x.items()}
    for debt in paths:
        for e in pairwise(lifted(debt)):
            flow[e] = flow.get(e, Fraction(0)) + debt.amount
    title = "Gₛₚ so far" if done else f"{view.x_symbol} on the free level"
    return view.split(title, {e: value for e, value in flow.items() if value}, "x*ₛₚ").counting("flow")


def _G(view: RunView) -> Sketch:
    return view.G(f"{view.x_symbol} on G").edges(view.run.x, view.x_symbol)


def _goal(view: RunView) -> Step:
    payers = "Where there are terminals, only they" if view.no_debt else "Only terminals"
    return Step(
        "The goal: every cycle can pay",
        f"Rounding will turn the flow into cycles, and each cycle must be paid for by its own vertices. {payers} are "
        "meant to pay for expensive edges. So we want a graph in which every cycle that takes one also passes a "
        "terminal.",
        line=0,
        lemma=lemma("What every cycle C should meet", r"C\cap E_1\ne\emptyset\ \Rightarrow\ C\text{ meets }T"),
        scene=lambda: _G(view).scene(stage_map=("x_sp",)),
        key="goal",
    )


def _in_G(view: RunView, cycle: Path) -> Step:
    edges = list(pairwise(cycle))
    weight, budget = view.instance.weight(dict.fromkeys(edges, 1)), view.budget(cycle[1:])
    growth = "" if view.run.choices.natural_lb else ", and only the weight grows with w₁"

    def scene() -> Scene:
        budgets = {v: f"lb̄ = {num(view.budget([v]))}" for v in cycle}
        return _G(view).notes(budgets).mark(cycle, edges, "fault").travel(cycle, "cycle").scene()

    return Step(
        "G is not such a graph",
        f"The cycle {view.name.walk(cycle, 7)} takes the expensive edge {view.name.edge(edges[0])} and misses every "
        f"terminal. It weighs {num(weight)} against a budget of {num(budget)}{growth}. Yet nothing in G keeps rounding "
        "from choosing a cycle like this.",
        line=0,
        lemma=lemma("A cycle C without a terminal", rf"w(C)={tex(weight)}", rf"{LB_BAR}(C)={tex(budget)}"),
        scene=scene,
        key="unpaid-cycle",
    )


def _none_in_G(view: RunView) -> Step:
    T = view.run.routing.terminals
    return Step(
        "G need not be such a graph",
        f"Within this {view.x_symbol}, every cycle with an expensive edge happens to pass "
        f"{view.name.called('a terminal', T)}. That is luck: on other graphs a cycle takes one and misses them all, "
        "and nothing in G keeps rounding from choosing it.",
        line=0,
        lemma=lemma("Without a terminal, a cycle C may have", rf"w(C)\ge w_1\gg{LB_BAR}(C)"),
        scene=lambda: _G(view).mark(T, view.instance.expensive).scene(),
        key="unpaid-cycle",
        links=(Link("See such a cycle, on two rings", "split_graph", "unpaid-cycle", {"sample": "two_rings"}),),
    )


def _two_levels(view: RunView) -> Step:
    return Step(
        "Two copies of each vertex",
        "G cannot tell flow that is in debt from flow that is not. So each vertex v gets a round free copy v⁰ and a "
        f"square debt copy v¹, on two levels. For now all of {view.x_symbol} still lies on the free level.",
        line=0,
        lemma=lemma("Definition 3.6", r"V(G_{\mathrm{sp}})=\{v^0,v^1: v\in V\}"),
        scene=lambda: partly_lifted(view, 0).scene(),
        key="two-levels",
    )


def _lift(view: RunView, done: int, paths: Sequence[DebtPath]) -> Step:
    name, routing = view.name, view.run.routing
    edges = [e for debt in paths for e in pairwise(lifted(debt))]
    amount, ends = sum(debt.amount for debt in paths), sorted({debt.path[-1] for debt in paths})

    def scene() -> Scene:
        sketch = partly_lifted(view, done + len(paths)).mark(lines=edges)
        for debt in paths[:MOST_TOKENS]:
            sketch.travel(lifted(debt), label=num(debt.amount), together=True)
        return sketch.scene()

    if len(paths) > 1:
        title, key = f"Lift {len(paths)} more paths", "more-lifts"
        caption = (
            f"{name.called('The remaining debt', split_edges=edges)}, {num(amount)}, is lifted the same way. Now every "
            "expensive edge climbs, and the debt level carries f and nothing else."
        )
    else:
        title, key = f"Lift {name.walk(paths[0].path, 6)}", f"lift-{done + 1}"
        stays = (
            " and stays on the debt level until it reaches a terminal" if len(edges) > 2 else ", straight to a terminal"
        )
        caption = (
            f"A debt of {num(amount)} climbs by the expensive edge {name.split_edge(edges[0])}{stays}. There "
            f"{name(ends[0])} pays, so the flow comes down by {name.split_edge(edges[-1])}, a new edge of weight 0."
        )
    so_far = sum(held(flow_of(routing.paths[: done + len(paths)]), ends).values())
    rule = lemma(
        f"Definition 3.6, for t = {name.list(ends)}",
        rf"{X_SP}(t^1,t^0)=f(\delta^-(t))",
        rf"{tex(so_far)}\text{{ so far, out of }}{tex(sum(held(routing.f, ends).values()))}",
    )
    return Step(
        title,
        caption,
        line=1,
        lemma=rule,
        scene=scene,
        key=key,
        question=None if done else _which_levels(view, edges[0]),
    )


def _which_levels(view: RunView, climb: SplitEdge) -> Question:
    u, v = climb[0].v, climb[1].v
    replies = {
        (FREE, FREE): "The flow would stay free, and the next cycle could still avoid every terminal.",
        (FREE, DEBT): "The flow is free before the edge, and in debt after it.",
        (DEBT, DEBT): "Flow could then take one expensive edge after another, and pay only once.",
        (DEBT, FREE): "That would end a debt with nobody paying, just where a new one should begin.",
    }
    options = tuple(
        Option(view.name.split_edge((Node(u, tail), Node(v, head))), (tail, head) == (FREE, DEBT), why)
        for (tail, head), why in replies.items()
    )
    return Question(
        f"Which copies should the expensive edge {view.name.edge((u, v))} join, so that a terminal must pay for it?",
        lambda: partly_lifted(view, 0).mark(lines=[(Node(u, FREE), Node(v, FREE))]).scene(),
        choice(options),
    )


def _rest(view: RunView) -> Step:
    free = {e: value for e, value in view.run.x_sp.items() if e[0].level == e[1].level == FREE}
    rest = sum(free.values(), Fraction(0))
    what = (
        f"{view.name.called(f'What {view.x_symbol} has beyond f', split_edges=free)}, {num(rest)} in all, is not in "
        "debt, so it stays on the free level."
        if free
        else f"Whatever {view.x_symbol} has beyond f stays on the free level, though here that is nothing."
    )
    return Step(
        "The rest stays free",
        f"{what} Each debt path left that level where it began and came back where it ended, so every copy is "
        "balanced.",
        line=2,
        lemma=lemma(
            "Fact 3.8: a circulation",
            rf"{X_SP}(u^0,v^0)=({view.x_tex}-f)(u,v)",
            rf"({view.x_tex}-f)(E_0)={tex(rest)}",
        ),
        scene=lambda: view.x_sp().mark(lines=free).scene(),
        key="free-flow",
        checks=("fact_3_8",),
    )


def _whole(view: RunView) -> Step:
    a_terminal = view.name.called("a terminal", view.run.routing.terminals)
    why = f"Every expensive edge climbs from the free level, and the only way down is at {a_terminal}."
    return Step(
        "The split graph",
        f"This is the split graph Gₛₚ, with its flow x*ₛₚ. {why} So every cycle pays for one expensive edge before it "
        "can take the next, and at least 1 still leaves every cut of G.",
        line=3,
        lemma=lemma(
            "Facts 3.7 and 3.9",
            rf"\textstyle\sum_{{t\in T}}{X_SP}(t^1,t^0)={tex(view.run.regime.expensive_flow)}",
            rf"{X_SP}(\delta^+(S))\ge 1",
        ),
        scene=lambda: view.x_sp().scene(),
        key="split-graph",
        checks=CHECKS,
        main=True,
        question=Question(
            "Does this graph have a cycle that takes an expensive edge and passes no terminal?",
            lambda: view.x_sp().scene(),
            yes_or_no(yes=False, why=why),
        ),
    )


def _in_split_graph(view: RunView, cycle: Path) -> Step:
    name, nodes = view.name, [Node(cycle[0], FREE), Node(cycle[1], DEBT)]
    for blocked in [*pairwise(cycle[1:]), (cycle[0], cycle[1])]:
        onward = Node(blocked[1], DEBT)
        if (nodes[-1], onward) not in view.run.x_sp:
            break
        nodes.append(onward)
    reason = (
        "is expensive, so it starts on the free level only"
        if blocked in view.instance.expensive
        else "carries no debt, so it is missing from the debt level"
    )
    return Step(
        "The unpaid cycle is gone",
        f"Try the cycle {name.walk(cycle, 7)} again. It climbs by {name.split_walk(nodes[:2])} and gets stuck at "
        f"{name.node(nodes[-1])}: its next edge, {name.edge(blocked)}, {reason}. The only way on leads to a terminal.",
        line=3,
        lemma=lemma("Fact 3.7", r"v^1\to v^0\ \text{ only if }\ v\in T"),
        scene=lambda: (
            view.x_sp().mark(lines=pairwise(nodes)).mark(nodes[-1:], how="fault").travel(nodes, "cycle").scene()
        ),
        key="cycle-is-gone",
    )


def _left_unsplit(view: RunView) -> Step:
    expensive = [e for e in view.run.x_sp if (e[0].v, e[1].v) in view.instance.expensive]
    return Step(
        "No split graph",
        f"What if we round {view.x_symbol} on G all the same? All flow stays on the free level, "
        f"{view.name.called('the expensive edges', split_edges=expensive)} too. Nothing then leads a cycle that takes "
        "one to a terminal, so F may be too heavy for its budget.",
        line=2,
        lemma=lemma("In place of Definition 3.6", rf"{X_SP}(u^0,v^0)={view.x_tex}(u,v)"),
        scene=lambda: (
            view.split("Free copies only", view.run.x_sp, view.x_symbol).mark(lines=expensive, how="fault").scene()
        ),
        key="no-split-graph",
        checks=CHECKS,
        main=True,
    )


def _nothing_to_split(view: RunView) -> Step:
    x = "x′" if view.run.regime.detours else view.x_symbol
    return Step(
        "Nothing to split",
        f"Here {x} runs on cheap edges only, so no cycle within it takes an expensive edge, and there is no debt to "
        f"keep apart. Each vertex v needs only its free copy v⁰, and the split graph Gₛₚ is just the part of G that "
        f"{x} uses.",
        line=2,
        lemma=lemma("No terminals and no debt", r"T=\emptyset,\quad f=0"),
        scene=lambda: view.split("Gₛₚ: free copies only", view.run.x_sp, x).scene(),
        key="nothing-to-split",
        checks=CHECKS,
        main=True,
    )
