"""The outcome of a search for the optimum, in a sentence."""

from atsp_core.model.instance import plain
from atsp_core.tours.exact import Optimum


def optimum_summary(best: Optimum) -> str:
    if best.proved:
        gap = f" The integrality gap is {best.gap} (about {float(best.gap):.4f})." if best.gap else ""
        return f"The optimum is {plain(best.tour.weight)}.{gap}"
    cause = "The time ran out" if best.timed_out else "The weights have too many digits for the solver to prove it"
    return f"{cause}: the optimum lies between {plain(best.lower)} and {plain(best.tour.weight)}."
