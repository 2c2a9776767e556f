"""Steps of Definition 3.6: G beside G_sp, which fills path by path."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from atsp_core.model.records import DEBT, FREE, DebtPath, Node, SplitEdge
from atsp_core.story.run_view import RunView
from atsp_core.story.scene import Scene
from atsp_core.story.sketch import Sketch
from atsp_core.story.step import Step, batches, lemma
from atsp_core.story.words import num, tex

PSEUDOCODE = (
    "give each v a free copy v⁰ and a debt copy v¹",
    "for each path of f: climb to the debt level by its expensive edge, and come down by t¹→t⁰ at its terminal",
    "put the rest, x* − f, on the free level",
    "x*ₛₚ ← the two together",
)


def steps(view: RunView) -> Iterator[Step]:
    run, x = view.run, view.x_symbol
    if view.light:
        yield _instead(view)
        return
    yield Step(
        "Two copies of each vertex",
        "Rounding could take an expensive edge and then miss every terminal. To forbid that, flow that owes will run "
        "through square debt copies v¹, and the rest through round free copies v⁰; unused copies are not drawn.",
        0,
        lemma("Definition 3.6", r"V(G_{\mathrm{sp}})=\{v^0,v^1: v\in V\}"),
        lambda: _G(view).scene(view.split("Gₛₚ", {}, "").mark(node for node in view.nodes if node.level == DEBT)),
    )
    done = 0
    for paths in batches(run.routing.paths, 5):
        done += len(paths)
        yield _lift(view, paths, done)
    free = {e: value for e, value in run.x_sp.items() if e[0].level == e[1].level == FREE}
    rest = sum(free.values(), Fraction(0))
    yield Step(
        "The rest stays free",
        f"What {x} has beyond f, {num(rest)} in all, owes nothing, so it runs between free copies. Every copy is "
        "now balanced, because each debt path left the free level and came back to it.",
        2,
        lemma(
            "Fact 3.8: a circulation",
            rf"x^*_{{\mathrm{{sp}}}}(u^0,v^0)=({view.x_tex}-f)(u,v)",
            rf"({view.x_tex}-f)(E_0)={tex(rest)}",
        ),
        lambda: (
            _G(view)
            .mark(lines=[(u.v, v.v) for u, v in free])
            .scene(view.split("x*ₛₚ on Gₛₚ", run.x_sp, "x*ₛₚ").mark(lines=free))
        ),
    )
    yield Step(
        "The split graph",
        f"The only way down from the debt level is at a terminal ({view.name.list(run.routing.terminals)}), and "
        "expensive edges start on the free level. So any walk here pays for one expensive edge before it can take "
        "the next.",
        3,
        lemma(
            "Fact 3.7: all debt comes down at T",
            rf"\textstyle\sum_{{t\in T}}x^*_{{\mathrm{{sp}}}}(t^1,t^0)={view.x_tex}(E_1)"
            f"={tex(run.regime.expensive_flow)}",
        ),
        lambda: view.split("x*ₛₚ on Gₛₚ", run.x_sp, "x*ₛₚ").scene(),
        main=True,
    )


def _G(view: RunView) -> Sketch:
    x = view.run.x
    return (
        view.G(f"{view.x_symbol} on G")
        .edges(x, view.x_symbol)
        .edges({e: x[e] for e in view.run.routing.f}, view.x_symbol, "debt")
    )


def _lifted(debt: DebtPath) -> list[SplitEdge]:
    path = debt.path
    return list(pairwise([Node(path[0], FREE), *(Node(v, DEBT) for v in path[1:]), Node(path[-1], FREE)]))


def _lift(view: RunView, paths: Sequence[DebtPath], done: int) -> Step:
    def scene() -> Scene:
        so_far: dict[SplitEdge, Fraction] = {}
        for debt in view.run.routing.paths[:done]:
            for e in _lifted(debt):
                so_far[e] = so_far.get(e, 0) + debt.amount
        lifted = view.split("Gₛₚ so far", so_far, "x*ₛₚ").mark(lines=[e for debt in paths for e in _lifted(debt)])
        return _G(view).mark(lines=[e for debt in paths for e in pairwise(debt.path)]).scene(lifted)

    ends = {debt.path[-1] for debt in paths}
    held = sum(value for (_, v), value in view.run.routing.f.items() if v in ends)
    total = r"\textstyle\sum_t " if len(ends) > 1 else ""
    amount, edges = sum(debt.amount for debt in paths), _lifted(paths[0])
    if len(paths) > 1:
        title = f"Lift {len(paths)} more paths"
        caption = (
            f"The remaining debt, {num(amount)}, is lifted the same way, so that all of f, and nothing else, runs "
            "on the debt level."
        )
    else:
        title = f"Lift {view.name.walk(paths[0].path, 6)}"
        caption = (
            f"A debt of {num(amount)} climbs by the expensive edge {view.name.split_edge(edges[0])} and stays on the "
            f"debt level as long as it owes. It comes down by {view.name.split_edge(edges[-1])}, which weighs "
            f"nothing, because {view.name(paths[0].path[-1])} pays."
        )
    return Step(
        title,
        caption,
        1,
        lemma(
            f"Definition 3.6, for t = {view.name.list(sorted(ends))}",
            r"x^*_{\mathrm{sp}}(t^1,t^0)=f(\delta^-(t))",
            rf"{total}f(\delta^-(t))={tex(held)},\ \text{{with }}{tex(amount)}\text{{ here}}",
        ),
        scene,
    )


def _instead(view: RunView) -> Step:
    case = view.run.regime
    x = "x′" if case.detours else view.x_symbol
    return Step(
        "Nothing to split",
        f"The split graph keeps track of debt, and {x} runs on cheap edges only, so there is none. Only the free "
        f"copies exist, and Gₛₚ is just the part of G that {x} uses.",
        2,
        lemma(f"The {case.alpha}-light regime", r"T=\emptyset,\quad f=0"),
        lambda: view.flow(f"{x} on G", case.x_prime, x).scene(view.split("Gₛₚ: free copies only", view.run.x_sp, x)),
        main=True,
    )
