"""Steps from x*_sp to y′_sp: X_i⁻, g_i and X_i⁺, the vertices A_i, and the rounding."""

from collections import Counter
from collections.abc import Collection, Iterator
from fractions import Fraction

from atsp_core.algorithm.local_connectivity import share
from atsp_core.algorithm.rerouting import rerouted
from atsp_core.algorithm.rounding import degree_caps
from atsp_core.records import AUX, DEBT, FREE, Arc, Bypass, Node, SplitFlow
from atsp_core.story.scene import MOST_ARCS, Scene
from atsp_core.story.step import Step, lemma
from atsp_core.story.teller import Teller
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


def steps(tell: Teller) -> Iterator[Step]:
    local, amount = tell.run.local, share(tell.run.routing.terminals)
    for k, i in enumerate(tell.spotlight):
        yield from _class(tell, i, tell.spotlight[:k], amount)
    others = len(local.bypasses) - len(tell.spotlight)
    opening = f"The same is done for {count(others, 'more class', 'more classes')}, so" if others else "Now"
    fits = (
        "This flow already meets the bounds of the next step, so that step has a solution."
        if tell.light
        else "Doubled, this flow meets the bounds of the next step, so that step has a solution."
    )

    def whole() -> Scene:
        sketch, nodes = tell.split("x′ₛₚ on G′ₛₚ", local.x_prime_sp, "x′ₛₚ"), range(len(local.bypasses))
        if len(local.x_prime_sp) <= MOST_ARCS:
            return sketch.mark(Node(i, AUX) for i in nodes).scene()
        # No eye can follow so many edges, so one Aᵢ stands for all and the rest recedes.
        node = Node(next((i for i in nodes if i not in tell.spotlight), 0), AUX)
        sketch.title += f", with the edges at {tell.name.node(node)} marked"
        return sketch.mark([node], [arc for arc in local.x_prime_sp if node in arc[:2]]).scene()

    yield Step(
        "The rerouted flow x′ₛₚ",
        f"{opening} {num(amount)} passes every Aᵢ and all vertices are balanced. {fits}",
        4,
        lemma("x′ₛₚ is a circulation", rf"x'_{{\mathrm{{sp}}}}(\delta^-(A_i))={tex(amount)}"),
        whole,
        main=True,
    )
    yield _rounded(tell, amount)


def _partly(tell: Teller, done: Collection[int]) -> dict[Arc, Fraction]:
    """The flow once the classes in `done` have their A_i."""
    return rerouted(
        tell.run.x_sp, [each if i in done else _UNTOUCHED for i, each in enumerate(tell.run.local.bypasses)]
    )


def _class(tell: Teller, i: int, earlier: list[int], amount: Fraction) -> Iterator[Step]:
    bypass, members = tell.run.local.bypasses[i], tell.run.local.auxiliary[i].U
    U, A, kind = nth("U", i), nth("A", i), ("free", "debt")[bypass.level]

    def taken(*parts: SplitFlow) -> Scene:
        # Drawn on G_sp itself: there an edge is still in one piece, so its part can be named.
        chosen = {e: value for part in parts for e, value in part.items()}
        x_sp = tell.run.x_sp
        labels = {e: f"{num(value)} of {num(x_sp[e])}" for e, value in chosen.items() if value != x_sp[e]}
        sketch = tell.split("x*ₛₚ on Gₛₚ", x_sp, "x*ₛₚ").split_edges(labels, "taken")
        return sketch.region(members, "sink", U).mark(lines=chosen).scene()

    def edges(part: SplitFlow) -> str:
        return listed([tell.name.split_edge(e) for e in part], 3)

    def inside() -> str:
        """g_i as one path, if that is what it is."""
        step, path = dict(bypass.inside.keys()), [next(iter(bypass.entering))[1]]
        while path[-1] in step:
            path.append(step.pop(path[-1]))
        whole = len(path) == len(bypass.inside) + 1 <= 8
        return "→".join(map(tell.name.node, path)) if whole else edges(bypass.inside)

    def with_A() -> Scene:
        flow, node = _partly(tell, [*earlier, i]), Node(i, AUX)
        sketch = tell.split("G′ₛₚ so far", flow, "x′ₛₚ").region(members, "sink", U)
        return sketch.mark([node], [arc for arc in flow if node in arc[:2]]).scene()

    within = set(members)
    entering = {e: value for e, value in tell.run.x_sp.items() if e[1].v in within and e[0].v not in within}
    free = sum(value for e, value in entering.items() if e[1].level == FREE)
    if tell.light:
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


def _rounded(tell: Teller, amount: Fraction) -> Step:
    local, caps = tell.run.local, degree_caps(tell.run.x_sp, amount)
    degree = Counter[Node]()
    for arc, copies in local.y_prime_sp.items():
        degree[arc.head] += copies
    fullest = max(caps, key=lambda node: Fraction(degree[node], caps[node]))
    factor = "" if tell.light else "2"
    inflow = sum(value for e, value in tell.run.x_sp.items() if e[1] == fullest)
    scaled = tex(inflow) if tell.light else rf"2\cdot {tex(inflow)}"

    def scene() -> Scene:
        # On a crowded picture the caps of unused copies say little.
        notes = {node: f"{degree[node]} ≤ {cap}" for node, cap in caps.items() if degree[node] or len(caps) <= 14}
        return tell.split("y′ₛₚ on G′ₛₚ, with in-degree ≤ cap", local.y_prime_sp, "y′ₛₚ").notes(notes).scene()

    return Step(
        "Rounding to y′ₛₚ",
        "A flow problem with whole bounds and a fractional solution also has a whole one; this is the lightest. "
        f"Exactly 1 passes each Aᵢ, and no copy is entered more often than its cap, ⌈{factor and '2·'}flow in⌉, so "
        "that lb can still pay.",
        5,
        lemma(
            f"Lemma 3.12, at v = {tell.name.node(fullest)}",
            rf"y'_{{\mathrm{{sp}}}}(\delta^-(v))\le\lceil {factor}x^*_{{\mathrm{{sp}}}}(\delta^-(v))\rceil",
            rf"{degree[fullest]}\le\lceil {scaled}\rceil={caps[fullest]}",
        ),
        scene,
        main=True,
    )
