"""Steps for the walks P_i, which join the loose ends."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from atsp_core.algorithm.component_weights import leaves_debt, walk_edges
from atsp_core.model.records import DEBT, Patch
from atsp_core.scene.games import yes_or_no
from atsp_core.scene.scene import Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Question, Step, lemma
from atsp_core.scene.words import nth, tex
from atsp_core.story.class_names import sink_name, walk_name, with_sink
from atsp_core.story.run_view import RunView


def steps(view: RunView) -> Iterator[Step]:
    patches = view.run.local.patches
    longest = max(view.spotlight, key=lambda i: len(patches[i].walk))
    owing = max(view.spotlight, key=lambda i: leaves_debt(patches[i]))
    for k, i in enumerate(view.spotlight):
        checks = ["walks", "walks_shortest"] if i == longest else []
        if i == owing and not view.no_debt:
            checks.append("walk_rule")
        yield _walk(view, i, view.spotlight[:k], tuple(checks))


def with_loose_ends(view: RunView, sketch: Sketch, classes: Iterable[int]) -> Sketch:
    """A picture of G, with u_i, v_i and U_i named for those classes."""
    local = view.run.local
    notes: dict[int, str] = {}
    for i in classes:
        u, v = local.patches[i].walk[0], local.patches[i].walk[-1]
        notes |= {u: nth("u", i), v: nth("v", i)} if u != v else {u: f"{nth('u', i)} = {nth('v', i)}"}
        if len(local.auxiliary[i].U) > 1:
            with_sink(view, sketch, i)
    return sketch.notes(notes).mark(notes)


def _walk(view: RunView, i: int, earlier: Sequence[int], checks: tuple[str, ...]) -> Step:
    local = view.run.local
    patch, number = local.patches[i], i + 1

    def scene() -> Scene:
        so_far = sum((walk_edges(local.patches[j]) for j in earlier), Counter(local.y))
        title = "y on G" if so_far == local.y else "y and the walks so far, on G"
        sketch = with_loose_ends(view, view.flow(title, so_far, "copies"), [i])
        sketch.mark(lines=[(tail.v, head.v) for tail, head in (patch.entry, patch.exit)])
        return sketch.walk(walk_edges(patch), "walk", nth("P", i)).travel(patch.walk, "walk", draws=True).scene()

    by_terminal = r"\to t" if patch.terminal is not None else ""
    return Step(
        f"The walk {walk_name(view, i)}" + (", through a terminal" if by_terminal else ""),
        f"{_reason(view, i)} {_route(view, i)}",
        line=3 if by_terminal else 2,
        lemma=lemma(
            "Joining the loose ends",
            rf"P_{{{number}}}:\ u_{{{number}}}{by_terminal}\to v_{{{number}}}",
            rf"w(P_{{{number}}})={tex(view.instance.weight(walk_edges(patch)))}",
        ),
        scene=scene,
        key=f"walk-{number}",
        checks=checks,
        main="walks" in checks,
        question=None if view.no_debt or view.run.choices.no_split_graph else _question(view, i),
    )


def _reason(view: RunView, i: int) -> str:
    """Whether the walk has a debt to settle."""
    patch, U = view.run.local.patches[i], sink_name(view, i)
    entry, exit_ = view.name.split_edge(patch.entry), view.name.split_edge(patch.exit)
    if view.no_debt and len(view.run.local.auxiliary[i].U) == 1:
        return f"{U} is a single vertex, so it has no loose ends to join."
    if view.no_debt:
        return f"{U} is strongly connected by cheap edges, so its loose ends can be joined cheaply."
    if view.run.choices.no_split_graph:
        return f"Without the split graph, we cannot tell whether {entry} brings a debt into {U}."
    if patch.entry[1].level != DEBT:
        return f"{entry} brings no debt into {U}, so none is left behind there."
    if not leaves_debt(patch):
        return f"Debt enters {U} by {entry} and travels on by {exit_}, so none is left behind."
    how = "takes on a new debt" if patch.exit[1].level == DEBT else "carries none out"
    return f"Debt enters {U} by {entry}, but the exit {exit_} {how}, so a terminal must pay what came in."


def _route(view: RunView, i: int) -> str:
    patch, name, P = view.run.local.patches[i], view.name, walk_name(view, i)
    if leaves_debt(patch) and patch.terminal is None:
        return _debt_unpaid(view, patch, P)
    if len(patch.walk) == 1:
        itself = ", itself a terminal" if patch.terminal is not None else ""
        return f"{P} is empty, because it would start and end at {name(patch.walk[0])}{itself}."
    walk = f"{P} = {name.walk(patch.walk)}"
    if not patch.hops and patch.terminal != patch.walk[0]:
        return f"With this switch, {walk} takes the lightest way through the class, whether or not anyone can pay."
    if patch.terminal is not None:
        return f"So {walk} goes by way of the terminal {name(patch.terminal)}."
    joins = f"{walk} joins the loose ends by {'a path in the class' if view.no_debt else 'the fewest auxiliary edges'}."
    hop = next((hop for hop in patch.hops if hop.kind != "cheap"), None)
    if hop is None:
        return joins
    edge = next(e for e in pairwise(hop.preimage) if e in view.instance.expensive)
    payer = hop.preimage[0] if hop.kind == "prepaid" else hop.preimage[-1]
    return f"{joins} Its own expensive edge {name.edge(edge)} is {hop.kind} by the terminal {name(payer)}."


def _debt_unpaid(view: RunView, patch: Patch, P: str) -> str:
    """Only a what-if switch leads here."""
    if view.run.choices.literal_walks and patch.exit[1].level == DEBT:
        cause = "The paper's wording asks for none here"
    else:
        cause = "With mixed kinds, no terminal there has a cheap path to the exit"
    met = next((v for v in patch.walk if v in view.run.routing.terminals), None)
    if met is None:
        return f"{cause}, and {P} passes none."
    return f"{cause}, so it is only by luck that {P} meets the terminal {view.name(met)}."


def _question(view: RunView, i: int) -> Question:
    patch, name = view.run.local.patches[i], view.name
    return Question(
        f"{sink_name(view, i)} is entered by {name.split_edge(patch.entry)} and left by "
        f"{name.split_edge(patch.exit)}. Is a debt left behind there, for a terminal to pay?",
        lambda: with_sink(view, view.y_sp(), i).mark(lines=[patch.entry, patch.exit]).scene(),
        yes_or_no(leaves_debt(patch), _reason(view, i)),
    )
