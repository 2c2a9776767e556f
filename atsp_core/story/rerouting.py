"""Steps from x*_sp to y′_sp: X_i⁻, g_i and X_i⁺, the vertices A_i, and the rounding."""

from collections import Counter
from collections.abc import Collection, Iterator
from fractions import Fraction

from atsp_core.algorithm.local_connectivity import share
from atsp_core.algorithm.rerouting import rerouted
from atsp_core.algorithm.rounding import degree_caps
from atsp_core.model.records import AUX, DEBT, FREE, Arc, Bypass, Node, SplitFlow
from atsp_core.story.run_view import RunView
from atsp_core.story.scene import MOST_ARCS, Scene
from atsp_core.story.step import Step, lemma
from atsp_core.story.words import count, listed, nth, num, tex

PSEUDOCODE = (
    "for each Uᵢ:",
    "  Xᵢ⁻ ← 1/2 of entering flow, all free or all debt",
    "  follow it (gᵢ) until it leaves (Xᵢ⁺)",
    "  send it through a new vertex Aᵢ",
    "x′ₛₚ ← the result",
    "y′ₛₚ ← the lightest whole circulation with 1 at each Aᵢ, within the caps",
)
LIGHT_PSEUDOCODE = (PSEUDOCODE[0], "  Xᵢ⁻ ← 1 unit of entering flow", *PSEUDOCODE[2:])
_UNTOUCHED = Bypass(FREE, {}, {}, {})


def steps(view: RunView) -> Iterator[Step]:
    local, amount = view.run.local, share(view.run.routing.terminals)
    for k, i in enumerate(view.spotlight):
        yield from _class(view, i, view.spotlight[:k], amount)
    others = len(local.bypasses) - len(view.spotlight)
    opening = f"The same is done for {count(others, 'more class', 'more classes')}, so" if others else "Now"
    fits = (
        "This flow already meets the bounds of the next step, so that step has a solution."
        if view.light
        else "Doubled, this flow meets the bounds of the next step, so that step has a solution."
    )

    def whole() -> Scene:
        sketch, nodes = view.split("x′ₛₚ on G′ₛₚ", local.x_prime_sp, "x′ₛₚ"), range(len(local.bypasses))
        if len(local.x_prime_sp) <= MOST_ARCS:
            return sketch.mark(Node(i, AUX) for i in nodes).scene()
        # No eye can follow so many edges, so one Aᵢ stands for all and the rest recedes.
        node = Node(next((i for i in nodes if i not in view.spotlight), 0), AUX)
        sketch.title += f", with the edges at {view.name.node(node)} marked"
        return sketch.mark([node], [arc for arc in local.x_prime_sp if node in arc[:2]]).scene()

    yield Step(
        "The rerouted flow x′ₛₚ",
        f"{opening} {num(amount)} passes every Aᵢ and all vertices are balanced. {fits}",
        4,
        lemma("x′ₛₚ is a circulation", rf"x'_{{\mathrm{{sp}}}}(\delta^-(A_i))={tex(amount)}"),
        whole,
        main=True,
    )
    yield _rounded(view, amount)


def _partly(view: RunView, done: Collection[int]) -> dict[Arc, Fraction]:
    """The flow once the classes in `done` have their A_i."""
    return rerouted(
        view.run.x_sp, [each if i in done else _UNTOUCHED for i, each in enumerate(view.run.local.bypasses)]
    )


def _class(view: RunView, i: int, earlier: list[int], amount: Fraction) -> Iterator[Step]:
    bypass, members = view.run.local.bypasses[i], view.run.local.auxiliary[i].U
    U, A, kind = nth("U", i), nth("A", i), ("free", "debt")[bypass.level]

    def taken(*parts: SplitFlow) -> Scene:
        # Drawn on G_sp itself: there an edge is still in one piece, so its part can be named.
        chosen = {e: value for part in parts for e, value in part.items()}
        x_sp = view.run.x_sp
        labels = {e: f"{num(value)} of {num(x_sp[e])}" for e, value in chosen.items() if value != x_sp[e]}
        sketch = view.split("x*ₛₚ on Gₛₚ", x_sp, "x*ₛₚ").split_edges(labels, "taken")
        return sketch.region(members, "sink", U).mark(lines=chosen).scene()

    def edges(part: SplitFlow) -> str:
        return listed([view.name.split_edge(e) for e in part], 3)

    def inside() -> str:
        """g_i as one path, if that is what it is."""
        step, path = dict(bypass.inside.keys()), [next(iter(bypass.entering))[1]]
        while path[-1] in step:
            path.append(step.pop(path[-1]))
        whole = len(path) == len(bypass.inside) + 1 <= 8
        return "→".join(map(view.name.node, path)) if whole else edges(bypass.inside)

    def with_A() -> Scene:
        flow, node = _partly(view, [*earlier, i]), Node(i, AUX)
        sketch = view.split("G′ₛₚ so far", flow, "x′ₛₚ").region(members, "sink", U)
        return sketch.mark([node], [arc for arc in flow if node in arc[:2]]).scene()

    within = set(members)
    entering = {e: value for e, value in view.run.x_sp.items() if e[1].v in within and e[0].v not in within}
    free = sum(value for e, value in entering.items() if e[1].level == FREE)
    if view.light:
        why = (
            f"At least 1 enters {U}, as it does any set, and with no debt all edges are of one kind. So we can take a "
            f"whole unit, on {edges(bypass.entering)}."
        )
    else:
        cause = (
            f"Free edges bring {f'only {num(free)}' if free else 'nothing'}, so we take debt"
            if bypass.level == DEBT
            else f"Free edges bring {num(free)}, which is enough"
        )
        why = (
            f"At least 1 enters {U}, so we can take 1/2 that is all free or all debt, and know whether it owes. "
            f"{cause}: {edges(bypass.entering)}."
        )
    yield Step(
        f"{U}: the entering edges {nth('X', i)}⁻",
        why,
        1,
        lemma(
            f"Fact 3.9; all of {nth('X', i)}⁻ is {kind}",
            rf"x^*_{{\mathrm{{sp}}}}(\delta^-(U_{{{i + 1}}}^{{\mathrm{{sp}}}}))={tex(sum(entering.values()))}\ge 1",
            rf"x^*_{{\mathrm{{sp}}}}(X_{{{i + 1}}}^-)={tex(amount)}",
        ),
        lambda: taken(bypass.entering),
    )
    route = (
        f"runs along {inside()} (this is {nth('g', i)}) and leaves"
        if bypass.inside
        else f"takes no edge inside {U} and leaves at once"
    )
    yield Step(
        f"{U}: {nth('g', i)} and the leaving edges {nth('X', i)}⁺",
        f"That flow {route} by {edges(bypass.leaving)}. We follow the very same flow so that taking it out "
        "leaves every vertex balanced.",
        2,
        lemma(
            "What enters must leave",
            rf"x^*_{{\mathrm{{sp}}}}(X_{{{i + 1}}}^+)=x^*_{{\mathrm{{sp}}}}(X_{{{i + 1}}}^-)={tex(amount)}",
        ),
        lambda: taken(bypass.entering, bypass.inside, bypass.leaving),
    )
    yield Step(
        f"{A} appears",
        f"The new {kind} vertex {A} takes that flow over from {U}. Rounding can promise a unit through one vertex but "
        f"not across a set, so {A} is how we force an edge out of {U}.",
        3,
        lemma(f"{A} is a {kind} vertex", rf"x'_{{\mathrm{{sp}}}}(\delta^-(A_{{{i + 1}}}))={tex(amount)}"),
        with_A,
    )


def _rounded(view: RunView, amount: Fraction) -> Step:
    local, caps = view.run.local, degree_caps(view.run.x_sp, amount)
    degree = Counter[Node]()
    for arc, copies in local.y_prime_sp.items():
        degree[arc.head] += copies
    fullest = max(caps, key=lambda node: Fraction(degree[node], caps[node]))
    factor = "" if view.light else "2"
    inflow = sum(value for e, value in view.run.x_sp.items() if e[1] == fullest)
    scaled = tex(inflow) if view.light else rf"2\cdot {tex(inflow)}"

    def scene() -> Scene:
        # On a crowded picture the caps of unused copies say little.
        notes = {node: f"{degree[node]} ≤ {cap}" for node, cap in caps.items() if degree[node] or len(caps) <= 14}
        return view.split("y′ₛₚ on G′ₛₚ, with in-degree ≤ cap", local.y_prime_sp, "y′ₛₚ").notes(notes).scene()

    return Step(
        "Rounding to y′ₛₚ",
        "A flow problem with whole bounds and a fractional solution also has a whole one; this is the lightest. "
        f"Exactly 1 passes each Aᵢ, and no copy is entered more often than its cap, ⌈{factor and '2·'}flow in⌉, so "
        "that lb can still pay.",
        5,
        lemma(
            f"Lemma 3.12, at v = {view.name.node(fullest)}",
            rf"y'_{{\mathrm{{sp}}}}(\delta^-(v))\le\lceil {factor}x^*_{{\mathrm{{sp}}}}(\delta^-(v))\rceil",
            rf"{degree[fullest]}\le\lceil {scaled}\rceil={caps[fullest]}",
        ),
        scene,
        main=True,
    )
