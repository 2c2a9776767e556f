"""Steps from x*_sp to y′_sp: why the A_i are needed, the flow x′_sp through them, and the rounding."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from atsp_core.algorithm.local_connectivity import share
from atsp_core.model.records import AUX, Node
from atsp_core.scene.scene import MOST_ARCS, Scene
from atsp_core.scene.step import Step, lemma
from atsp_core.scene.words import count, num, tex
from atsp_core.story.class_names import sink_name, with_sink, with_sinks
from atsp_core.story.rerouting import bypass, rounding
from atsp_core.story.rerouting.close_up import choosing, close_up, example_A, is_tangled
from atsp_core.story.run_view import RunView

PSEUDOCODE = (
    "for each Uᵢ:",
    "  Xᵢ⁻ ← 1/2 of entering flow, all free or all debt",
    "  follow it (gᵢ) until it leaves (Xᵢ⁺)",
    "  send it through a new vertex Aᵢ",
    "x′ₛₚ ← the result; double it",
    "cap each v at ⌈2·x*ₛₚ into v⌉",
    "y′ₛₚ ← the lightest whole circulation with 1 at each Aᵢ, within the caps",
)
LIGHT_PSEUDOCODE = (
    PSEUDOCODE[0],
    "  Xᵢ⁻ ← 1 unit of entering flow",
    *PSEUDOCODE[2:4],
    "x′ₛₚ ← the result",
    "cap each v at ⌈x*ₛₚ into v⌉",
    PSEUDOCODE[6],
)


def steps(view: RunView) -> Iterator[Step]:
    amount = share(view.run.routing.terminals, view.run.choices)
    yield _goal(view)
    yield _why_new_vertices(view)
    classes = list(bypass.steps(view, amount))
    if not view.no_debt:
        has_example = any("fact_3_11" in step.checks for step in classes)
        yield _why_one_kind(view, checks=() if has_example else ("fact_3_11",))
    yield from classes
    yield _rerouted(view, amount)
    yield from rounding.steps(view, amount)


def _goal(view: RunView) -> Step:
    return Step(
        "The goal: whole edges out of every Uᵢ",
        "F must consist of whole edges, so this stage rounds x*ₛₚ to a whole circulation. To stay light, that may "
        "enter no vertex much more often than x*ₛₚ does. It must also leave every Uᵢ.",
        line=0,
        lemma=lemma("What rounding must give", r"\text{whole numbers on the edges}", r"\text{an edge out of each }U_i"),
        scene=lambda: with_sinks(view, view.x_sp()).scene(stage_map=("x_prime_sp", "y_prime_sp")),
        key="goal",
    )


def _why_new_vertices(view: RunView) -> Step:
    sinks = [graph.U for graph in view.run.local.auxiliary]
    i = max(view.spotlight, key=lambda i: len(sinks[i]))
    U = set(sinks[i])
    a_set = f"a set such as {sink_name(view, i)}" if len(U) > 1 else "a set of several vertices, as Uᵢ may be"
    boundary = [(tail, head) for tail, head in view.run.x_sp if (tail.v in U) != (head.v in U)]
    return Step(
        "Why new vertices are needed",
        f"Rounding can keep a bound at a single vertex, but it cannot promise that anything enters or leaves {a_set}. "
        "So some of the flow across each Uᵢ will pass a new vertex Aᵢ instead, and we will ask for exactly 1 there.",
        line=0,
        lemma=lemma("A bound that rounding can keep", r"\text{flow through }A_i=1"),
        scene=lambda: with_sink(view, view.x_sp(), i).mark(lines=boundary).scene(),
        key="why-reroute",
        main=True,
    )


def _why_one_kind(view: RunView, checks: tuple[str, ...]) -> Step:
    choices = view.run.choices
    entering = {i: bypass.entering_flow(view, i) for i in view.spotlight}
    i = max(entering, key=lambda i: len({head.level for _, head in entering[i]}))
    danger = "bring a debt in and send it out as free flow, with no terminal in Uᵢ to pay"
    if choices.no_split_graph:
        caption = (
            f"The algorithm lets Aᵢ take free flow or debt but never both, or rounding could {danger}. Without the "
            "split graph all flow counts as free, so that care is wasted."
        )
    elif choices.mixed_kinds:
        caption = (
            f"What if Aᵢ takes a whole unit, free flow and debt alike? Then rounding can {danger}. The algorithm "
            "avoids that by taking only 1/2, all of one kind."
        )
    else:
        caption = (
            f"If Aᵢ took both free flow and debt, rounding could {danger}. With one kind only, a debt that ends "
            "in Uᵢ has a terminal there (Fact 3.11). At least 1 enters Uᵢ, so one of the two kinds brings at least 1/2."
        )
    return Step(
        "Why half a unit, of one kind",
        caption,
        line=1,
        lemma=lemma("Fact 3.9", r"\text{free}+\text{debt}\ge 1", r"\max(\text{free},\text{debt})\ge\tfrac12"),
        scene=lambda: with_sink(view, view.x_sp(), i).mark(lines=entering[i]).scene(),
        key="why-half",
        checks=checks,
        main=True,
    )


def _rerouted(view: RunView, amount: Fraction) -> Step:
    local = view.run.local
    others = len(local.bypasses) - len(view.spotlight)
    opening = f"The same is done for {count(others, 'more class', 'more classes')}. " if others else ""

    node = example_A(view)

    def part(centre: Node) -> Scene:
        return close_up(view, local.x_prime_sp, "x′ₛₚ", [centre]).scene()

    def whole() -> Scene:
        sketch, classes = view.split("x′ₛₚ on G′ₛₚ", local.x_prime_sp, "x′ₛₚ"), range(len(local.bypasses))
        if len(local.x_prime_sp) <= MOST_ARCS:
            return sketch.mark(Node(i, AUX) for i in classes).scene()
        # No eye can follow so many edges, so one Aᵢ stands for all and the rest recedes.
        sketch.title += f", with the edges at {view.name.node(node)} marked"
        return sketch.mark([node], [arc for arc in local.x_prime_sp if node in arc[:2]]).scene()

    return Step(
        "The rerouted flow x′ₛₚ",
        f"{opening}Now {num(amount)} passes every Aᵢ, and every vertex is still balanced. We call this flow x′ₛₚ, and "
        "the graph with the new vertices G′ₛₚ.",
        line=4,
        lemma=lemma("x′ₛₚ is a circulation", rf"x'_{{\mathrm{{sp}}}}(\delta^-(A_i))={tex(amount)}"),
        scene=partial(part, node) if is_tangled(view) else whole,
        game=choosing(view, part, whole),
        key="rerouted",
        checks=("x_prime_sp_balanced",),
        main=True,
    )
