"""Graphs on which a constraint binds that random graphs seldom strain, so that a program which ignores it goes wrong.

A trap must not rest on our own free choices. So x* is the only optimum, unless it is pinned. Some traps spring only
for about half of the minimal T, and so are set more often, each time with the vertices in another order.
"""

from fractions import Fraction
from typing import NamedTuple

from atsp_core.model.graph import Graph


class Trap(NamedTuple):
    check: str  # the one that binds
    classes: str
    edges: str  # a→b is cheap and a⇒b expensive; a pinned x follows a colon
    by_chance: bool = False

    def graph(self) -> Graph:
        names = sorted(self.classes.replace("|", ""))
        weights, x = {}, {}
        for word in self.edges.split():
            tail, arrow, head, pinned = word[0], word[1], word[2], word[4:]
            e = names.index(tail), names.index(head)
            weights[e], x[e] = Fraction(1 if arrow == "→" else 5), Fraction(pinned or 1)
        partition = tuple(tuple(map(names.index, part)) for part in self.classes.split("|"))
        return Graph(tuple(names), weights, x=x if ":" in self.edges else None, partition=partition)


def _loops(classes: str) -> str:
    """Each of these single vertices lies between b and a, so each needs a way of its own from a back to b."""
    return " ".join(f"b→{v} {v}→a" for v in classes)


TRAPS = (
    # Two units of debt must end at a.
    Trap("lb_definition", "a|pq|r", "a⇒p p⇒a a⇒q q→r r⇒a"),
    # The short way from a to b leads through h, whose cap is too small for all the loops.
    Trap("lemma_3_12", "abhijklm|p|q|r|s|t", f"a→h h→b a⇒i a→j a→k a→l i→m j→m k→m l→m m→b {_loops('pqrst')}"),
    Trap("light_caps", "abhjkm|p|q|r", f"a→h h→b a→j a→k j→m k→m m→b {_loops('pqr')}"),
    # Half of h's flow is debt, so the cap of h⁰ is 1: neither 2·⌈1/2⌉, nor the cap of both copies together.
    Trap(
        "lemma_3_12",
        "abhklmn|p|q|r|s",
        f"a→h:1/2 h→b a→l:7/2 l→k k⇒h:1/2 k⇒m:1/2 l→n:5/2 n→m:5/2 m→b:3 {_loops('pqrs')}",
        by_chance=True,
    ),
    # The like with a half-integral optimum, for a program that ignores a pinned x. A search found it.
    Trap(
        "lemma_3_12",
        "abcefghikmn|dj|l",
        "a→h b→a b→i b→k c→d c⇒e d⇒b d→c e→f f⇒a f→g g⇒d g→e h→b h⇒d h⇒f h→l h→m i→h j→n k→h l→b m→j n→b",
        by_chance=True,
    ),
    # One postpaid edge leads from u to v, but u→b→v is lighter and has fewer edges of G.
    Trap("walks_shortest", "bpqruv|wxyz", "w→x x→y y→z z→u u⇒p p→q q→b b→r r⇒v v⇒w u→b b→v v→u", by_chance=True),
    # Debt enters at u, and the shortcut to the expensive exit misses the terminal.
    Trap("walk_rule", "abcduv|z", "z⇒u u→a a→b b→c c→d d→v v⇒z u→v v→u", by_chance=True),
    # The same with a free exit, to which the terminal has an expensive shortcut.
    Trap("walk_rule", "abcdeuv|z", "z⇒u u→a a→b b→c c→d d→e e→v v→z u→e v→u u⇒v a⇒v b⇒v c⇒v d⇒v", by_chance=True),
    # The walk needs a→b on its way to the terminal, and again on its way back.
    Trap("patched_sum", "abcefg|d", "d⇒a a→b b→c c→e e→g g→a b→f f→a b→d", by_chance=True),
    # y and the walk both use a→b.
    Trap("patched_sum", "ab|p|q", f"a→b b→a {_loops('pq')}"),
    # Most pairs have several preimages, and several routes.
    Trap(
        "aux_edges", "ab|cdefgh", "a→b b→a b⇒c c⇒d c→e c⇒h d⇒c d→e d⇒f d→g e→f f⇒g g⇒d g→h h→a h→c h→e", by_chance=True
    ),
)
