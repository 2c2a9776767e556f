"""The grid, on which a restart meets two older pieces."""

from atsp_core.lesson.diagram import Diagram, both_ways, lettered
from atsp_core.model.graph import Vertex
from atsp_core.scene.scene import Bar, Chart, Scene
from atsp_core.scene.sketch import Sketch

GRID = Diagram(
    lettered(
        {name: (1.2 * (k % 4), -1.0 * (k // 4)) for k, name in enumerate("abcdefghijklmnop")},
        cheap=both_ways("abcd efgh ijkl mnop aeim bfjn cgko dhlp be lo"),
    )
)
OLD_LEADER, OLD_OTHER, LONG_CYCLE = "a e f b a", "k o p l k", "b c d h g k l o n m i j f e b"
SQUARES, ROUND_TRIP = [OLD_LEADER, "c g h d c", "i m n j i", OLD_OTHER], "a b c d h g f j k l p o n m i e a"


def grid_sketch(title: str, in_pieces: list[str]) -> Sketch:
    sketch = GRID.G(title).edges(dict.fromkeys(GRID.edges(*in_pieces), ""), role="walk")
    return sketch.meaning("walk", "inside a piece").meaning("next", "F")


def leader_and_charge() -> tuple[int, int]:
    """Of the old leader, and of the cycle that overcharges it."""
    return len(GRID.edges(OLD_LEADER)), len(GRID.edges(LONG_CYCLE))


def new_piece() -> set[Vertex]:
    return set(GRID.path(f"{OLD_LEADER} {LONG_CYCLE}"))


def restarted(title: str) -> Sketch:
    picture = grid_sketch(title, [OLD_LEADER, LONG_CYCLE]).region(sorted(new_piece()), "piece", "the new piece")
    return picture.notes(dict.fromkeys(GRID.path("p"), "single"))


def ranking_scene(lists: dict[str, tuple[int, ...]]) -> Scene:
    """Each list has the sizes of the pieces that are not single vertices."""
    bars = tuple(
        Bar(f"{when}: #{rank}", size, str(size), "plain" if when == "before" else "focus")
        for when, sizes in lists.items()
        for rank, size in enumerate((*sizes, 1)[:2], 1)
    )
    return GRID.scene(restarted("After the restart"), Chart("The two highest pieces", bars, countable=True))


def old_sizes() -> tuple[int, ...]:
    return len(GRID.edges(OLD_LEADER)), len(GRID.edges(OLD_OTHER))
