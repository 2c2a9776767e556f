"""The map of the whole algorithm: the seven objects of the paper's Figure 2, with the merge's loop round five."""

from typing import Literal, NamedTuple

MapPlace = Literal["x", "x_sp", "x_prime_sp", "y_prime_sp", "y_sp", "y", "F", "tour"]


class Station(NamedTuple):
    symbol: str
    how: str  # it is made from the one before
    in_loop: bool  # the merge makes it afresh in every round


STATIONS: dict[MapPlace, Station] = {
    "x": Station("x*", "solve the LP", False),
    "x_sp": Station("x*ₛₚ", "lift the debt", False),
    "x_prime_sp": Station("x′ₛₚ", "reroute through the Aᵢ", True),
    "y_prime_sp": Station("y′ₛₚ", "round", True),
    "y_sp": Station("yₛₚ", "put the edges back", True),
    "y": Station("y", "fold the levels", True),
    "F": Station("F", "join the loose ends", True),
    "tour": Station("tour", "once all is connected", False),
}
LOOP = "the merge repeats these"
