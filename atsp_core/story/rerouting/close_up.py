"""G′_sp with more A_i than an eye can follow: a picture shows one place with its neighbours, and lets it be chosen."""

from collections.abc import Callable, Collection, Mapping

from atsp_core.model.records import AUX, Arc, Node
from atsp_core.scene.games import Game, Move, Position
from atsp_core.scene.markup import node_subject
from atsp_core.scene.scene import Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import Names, Number, listed, nth
from atsp_core.story.run_view import ROOMY, RunView

MOST_NEAR = 14  # edges at a place and its neighbours; with more, only its own are drawn
MOST_CHOSEN = 40  # classes; an export holds a picture for each that can be chosen


def is_tangled(view: RunView) -> bool:
    return len(view.run.local.bypasses) > ROOMY


def example_A(view: RunView) -> Node:
    """One that has had no steps of its own, if there is one."""
    return Node(next((i for i in range(len(view.run.local.bypasses)) if i not in view.spotlight), 0), AUX)


def close_up(view: RunView, values: Mapping[Arc, Number], symbol: str, centres: Collection[Node]) -> Sketch:
    """The edges at `centres`, marked, and if they are few those at their neighbours.

    An A_i that none of them meets is left out, unless earlier steps have shown it.
    """
    own = [arc for arc in values if arc.tail in centres or arc.head in centres]
    near = {*centres, *(node for arc in own for node in arc[:2])}
    shown = {arc: value for arc, value in values.items() if arc.tail in near or arc.head in near}
    if len(shown) > MOST_NEAR:
        shown = {arc: values[arc] for arc in own}
    ends = {node for arc in shown for node in arc[:2]} | {Node(i, AUX) for i in view.spotlight}
    place = listed(list(map(Names(view.instance.names).node, centres)))
    sketch = view.split(f"{symbol} on the part of G′ₛₚ round {place}", {}, symbol)
    for i in sorted(node.v for node in ends if node.level == AUX):
        sketch.A(i, view.run.local.bypasses[i].level)
    return sketch.split_edges(shown, symbol).mark(ends - near, how="faint").mark(centres, own)


def choosing(view: RunView, part: Callable[[Node], Scene], whole: Callable[[], Scene]) -> Game | None:
    """Moves the picture from the example to any A_i, or shows all of it. The state is that i, or None."""
    if not is_tangled(view):
        return None
    classes, start = len(view.run.local.bypasses), example_A(view).v

    def position(i: int | None) -> Position:
        if i is None:
            return Position("", moves=(Move("all", f"All {classes} Aᵢ", to=start, pressed=True),), scene=whole)
        moves, words = [Move("all", f"All {classes} Aᵢ", to=None)], ""
        if classes <= MOST_CHOSEN:
            following, words = (i + 1) % classes, "Click an Aᵢ to see the edges round it."
            moves.append(Move("next", f"On to {nth('A', following)}", to=following))
            moves += [Move(f"A{j}", "", to=j, picks=(node_subject(Node(j, AUX)),)) for j in range(classes) if j != i]
        return Position(words, moves=tuple(moves), scene=lambda: part(Node(i, AUX)))

    return Game(start, position)
