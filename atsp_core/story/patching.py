"""Steps from y′_sp to F: y_sp, y, the walks P_i, and why F is light and crosses every class."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import pairwise

from atsp_core.model.graph import Edge, VertexSet, weak_components
from atsp_core.model.records import DEBT, FREE
from atsp_core.story.run_view import RunView
from atsp_core.story.scene import Bar, Chart, Scene
from atsp_core.story.sketch import Sketch
from atsp_core.story.step import Question, Step, batches, lemma, yes_or_no
from atsp_core.story.words import at_most, count, listed, near, nth, num

PSEUDOCODE = (
    "yₛₚ ← y′ₛₚ, with Aᵢ's edges put back",
    "y ← yₛₚ, with v⁰ and v¹ made one",
    "for each i: Pᵢ ← fewest auxiliary edges from uᵢ to vᵢ,",
    "  by way of a terminal if debt enters and the exit starts at a free copy",
    "F ← y + all Pᵢ",
    "each component of F is light",
    "F leaves every class",
)
MOST_NAMED_ENDS = 8


def steps(view: RunView) -> Iterator[Step]:
    local = view.run.local
    loose = [i for i, patch in enumerate(local.patches) if patch.walk[0] != patch.walk[-1]]
    sinks = [graph.U for graph in local.auxiliary]
    moved = [e for i in view.spotlight for e in (local.patches[i].entry, local.patches[i].exit)]
    first = local.patches[view.spotlight[0]]

    def put_back() -> Scene:
        sketch = view.split("yₛₚ on Gₛₚ", local.y_sp, "yₛₚ").mark(lines=moved)
        for i in range(len(sinks)) if len(sinks) <= MOST_NAMED_ENDS else view.spotlight:
            sketch.region(sinks[i], "sink", nth("U", i), i)
        return sketch.scene()

    yield Step(
        "Back to Gₛₚ: yₛₚ",
        "The Aᵢ do not exist in G, so their edges go back to where they came from: "
        f"{view.name.split_edge(first.entry)} and {view.name.split_edge(first.exit)} for "
        f"{nth('A', view.spotlight[0])}. Each Uᵢ is now entered and left, but perhaps at different copies.",
        0,
        lemma("One edge in, one edge out", r"e_i^-\in X_i^-,\quad e_i^+\in X_i^+"),
        put_back,
        main=True,
    )
    if loose:
        i, walk = loose[0], local.patches[loose[0]].walk
        ends = (
            f"{nth('U', i)} is entered at {nth('u', i)} = {view.name(walk[0])} but left at {nth('v', i)} = "
            f"{view.name(walk[-1])}, so y is not yet a union of cycles."
        )
    else:
        ends = "Each Uᵢ happens to be left at the vertex where it is entered, so y is balanced already."
    yield Step(
        "Back to G: y",
        f"The two copies of each vertex become one again, since a tour knows nothing of debt. {ends}",
        1,
        lemma("Loose ends", r"y(\delta^-(u_i))=y(\delta^+(u_i))+1", r"\text{unless }u_i=v_i"),
        lambda: _y(view, range(len(sinks)) if len(sinks) <= MOST_NAMED_ENDS else loose[:MOST_NAMED_ENDS]).scene(),
        main=True,
    )
    yield from (_walk(view, i) for i in view.spotlight)
    added = Counter(e for patch in local.patches for e in pairwise(patch.walk))
    walks = f"All {len(local.patches)} walks" if len(local.patches) > 2 else "The two walks"
    effect = (
        f"together add {count(added.total(), 'edge')} to y. Every vertex is now"
        if added
        else "are empty, so nothing is added to y. Every vertex is"
    )
    yield Step(
        "The patched F",
        f"{walks} Pᵢ {effect} left as often as it is entered, so F is a union of cycles, of weight "
        f"{num(view.instance.weight(local.F))}.",
        4,
        lemma("F is Eulerian", r"\mathbf 1_F=y+\textstyle\sum_i\mathbf 1_{P_i}"),
        lambda: _F(view).scene(),
        main=True,
    )
    yield from _lightness(view)
    yield _crossing(view)


def _F(view: RunView) -> Sketch:
    return view.flow("F on G", view.run.local.F, "F")


def _y(view: RunView, classes: Sequence[int]) -> Sketch:
    local = view.run.local
    sketch = view.flow("y on G", local.y, "y")
    notes: dict[int, str] = {}
    for i in classes:
        u, v = local.patches[i].walk[0], local.patches[i].walk[-1]
        notes |= {u: nth("u", i), v: nth("v", i)} if u != v else {u: f"{nth('u', i)} = {nth('v', i)}"}
        if len(local.auxiliary[i].U) > 1:
            sketch.region(local.auxiliary[i].U, "sink", nth("U", i), i)
    return sketch.notes(notes).mark(notes)


def _walk(view: RunView, i: int) -> Step:
    run, name = view.run, view.name
    patch, P, U = run.local.patches[i], nth("P", i), nth("U", i)
    owes, free_exit = patch.entry[1].level == DEBT, patch.exit[0].level == FREE
    entry, exit_ = name.split_edge(patch.entry), name.split_edge(patch.exit)
    if not owes:
        why = f"{entry} brings no debt into {U}, so no terminal is needed."
    elif not free_exit:
        why = f"Debt enters {U} by {entry} and travels on by {exit_}, so no terminal is needed."
    else:
        how = "takes on a new debt" if patch.exit[1].level == DEBT else "carries none out"
        why = f"Debt enters {U} by {entry}, but the exit {exit_} {how}, so a terminal must pay what came in."
    if owes and free_exit and patch.terminal is None:
        met = next((v for v in patch.walk if v in run.routing.terminals), None)
        route = "The paper's wording asks for none here, " + (
            f"and {P} passes none."
            if met is None
            else f"so it is only by luck that {P} meets the terminal {name(met)}."
        )
    elif len(patch.walk) == 1:
        route = (
            f"{P} is empty, because it would start and end at {name(patch.walk[0])}"
            + (", itself a terminal" if patch.terminal is not None else "")
            + "."
        )
    elif patch.terminal is not None:
        route = f"{P} = {name.walk(patch.walk)} therefore takes in the terminal {name(patch.terminal)}."
    else:
        hops = listed([f"{hop.kind} {name.edge((hop.preimage[0], hop.preimage[-1]))}" for hop in patch.hops], 3)
        route = f"{P} = {name.walk(patch.walk)} joins the loose ends by the fewest auxiliary edges"
        route += "." if all(hop.kind == "cheap" for hop in patch.hops) else f": {hops}."
    edges = Counter(pairwise(patch.walk))
    weight, budget = view.instance.weight(edges), view.lb(set(patch.walk))
    rule = lemma("Lemma 3.17", r"w(P_i)\le 4\,\overline{\mathrm{lb}}(P_i)", at_most(weight, 40 * budget))
    question = None
    if view.light:
        why = f"{U} is strongly connected by cheap edges, so a shortest path inside it enters each vertex at most once."
        rule = lemma(
            "A path pays for itself",
            r"w(P_i)\le \alpha\cdot\mathrm{lb}(P_i)",
            at_most(weight, run.regime.alpha * budget),
        )
    else:
        question = Question(
            f"{U} is entered by {entry} and left by {exit_}. Must {P} pass a terminal?",
            lambda: (
                view.split("yₛₚ on Gₛₚ", run.local.y_sp, "yₛₚ")
                .region(run.local.auxiliary[i].U, "sink", U)
                .mark(lines=[patch.entry, patch.exit])
                .scene()
            ),
            yes_or_no(owes and free_exit, why),
        )
    title = f"The walk {P}" + (", through a terminal" if patch.terminal is not None else "")
    line = 2 if patch.terminal is None else 3

    def scene() -> Scene:
        ends = [(tail.v, head.v) for tail, head in (patch.entry, patch.exit)]
        return _y(view, [i]).mark(lines=ends).walk(edges, "walk", P).scene()

    return Step(title, f"{why} {route}", line, rule, scene, question=question)


def _lightness(view: RunView) -> Iterator[Step]:
    F, alpha = view.run.local.F, view.run.regime.alpha
    parts = weak_components(view.instance.n, F)
    home = {v: part for part in parts for v in part}
    edges: dict[VertexSet, dict[Edge, int]] = {}
    for e, copies in F.items():
        edges.setdefault(home[e[0]], {})[e] = copies
    weight, lb = {C: view.instance.weight(inside) for C, inside in edges.items()}, {C: view.lb(C) for C in edges}
    # The heaviest for its lb comes first.
    ranked = sorted(edges, key=lambda C: -weight[C] / lb[C] if lb[C] else -float("inf") if weight[C] else Fraction(0))

    def scene(batch: Sequence[VertexSet]) -> Scene:
        C = batch[0]
        bars = (
            Bar("lb(C)", float(lb[C]), num(lb[C])),
            Bar("w(C)", float(weight[C]), num(weight[C]), "focus" if weight[C] <= alpha * lb[C] else "fault"),
            Bar(f"{alpha}·lb(C)", float(alpha * lb[C]), num(alpha * lb[C])),
        )
        sketch = view.G("F on G").edges(F, "F")
        for k, each in enumerate(batch):
            sketch.region(each, "component", "" if k else "C", k)
        return sketch.scene(chart=Chart("Weight against budget", bars))

    for k, batch in enumerate(batches(ranked, 3)):
        C = batch[0]
        ratio = f", {near(weight[C] / lb[C], Fraction(alpha))} times as much" if lb[C] else ""
        if weight[C] > alpha * lb[C]:
            verdict = f"That breaks the promised {alpha}: it has expensive edges that none of its vertices can pay for."
        elif view.run.choices.natural_lb or (view.run.choices.literal_walks and not view.light):
            verdict = f"It stays within {alpha} here, but with this switch on, the proof does not promise that."
        elif view.light:
            verdict = f"It stays within {alpha} because the caps and the walks bring each vertex only a few edges."
        else:
            verdict = (
                f"It stays within {alpha} because each vertex is entered only a few times, and its terminals pay for "
                "any expensive edges."
            )
        who = (
            f"The component C = {view.name.set(C)}"
            if len(batch) == 1
            else f"The heaviest of the other {len(batch)} components for its budget"
        )
        yield Step(
            "Is it light?",
            f"{who} weighs {num(weight[C])} against lb = {num(lb[C])}{ratio}. {verdict}",
            5,
            lemma(
                f"{alpha}-lightness" if view.light else "Lemma 3.13",
                rf"w(C)\le {alpha}\cdot\mathrm{{lb}}(C)",
                at_most(weight[C], alpha * lb[C]),
            ),
            partial(scene, batch),
            main=k == 0,
        )


def _crossing(view: RunView) -> Step:
    local = view.run.local
    home = {v: i for i, part in enumerate(local.partition) for v in part}
    exits = {home[u]: (u, v) for u, v in reversed(list(local.F)) if home[u] != home[v]}
    missed = [i for i in range(len(local.partition)) if i not in exits]
    if missed:
        caption = (
            f"No edge of F leaves {nth('V', missed[0])}. The flow forced out of {nth('U', missed[0])} came straight "
            "back inside the class, which only a sink would have ruled out."
        )
    else:
        examples = listed([f"{nth('V', i)} by {view.name.edge(exits[i])}" for i in sorted(exits)[:3]])
        if not view.true_sinks:
            why = "That is luck: only a Uᵢ that is a sink would force it."
        elif all(part == graph.U for graph, part in zip(local.auxiliary, local.partition, strict=True)):
            why = "It has to: the edge out of Aᵢ leaves Uᵢ, which here is the whole class."
        else:
            why = (
                "It has to: it leaves each Uᵢ, and coming back without leaving Vᵢ would give an auxiliary edge out of "
                "a sink."
            )
        every = f"all {len(exits)} classes, such as " if len(exits) > 3 else ""
        caption = f"F leaves {every}{examples}. {why}"

    def scene() -> Scene:
        sketch = _F(view).regions(local.partition, "class", "V").mark(lines=exits.values())
        return sketch.mark([v for i in missed for v in local.partition[i]], how="fault").scene()

    rule = lemma(
        "Lemma 3.14",
        r"|\delta_F^+(V_i)|\ge 1",
        rf"\text{{for }}{len(exits)}\text{{ of }}{len(local.partition)}\text{{ classes}}",
    )
    return Step("Does it cross every class?", caption, 6, rule, scene, main=True)
