"""One row for each graph: its LP, the tours that five methods find, and the measures."""

from collections.abc import Sequence
from fractions import Fraction

from atsp_core.experiments.baselines import nearest_neighbour, repeated_cycle_covers
from atsp_core.experiments.measures import MEASURES
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph, is_fractional
from atsp_core.model.instance import make_instance
from atsp_core.model.run import Run
from atsp_core.pipeline import solve_instance
from atsp_core.tours.exact import optimum
from atsp_core.tours.weights import priced

MOST_GRAPHS, MOST_VERTICES, MOST_VERTICES_IN_ALL = 1_000, 200, 40_000
QUICK_OPTIMUM, OPTIMUM_SECONDS = 40, 5  # vertices, and the time after which it is given up even so

# The columns that hold a tour's weight.
TOURS = {
    "tour": "the algorithm",
    "polished": "polished",
    "optimum": "optimum",
    "nearest_neighbour": "nearest neighbour",
    "cycle_cover": "cycle covers",
}
COLUMNS = ("title", "n", "lp", *TOURS, "alpha", "fractional", *MEASURES)

Row = dict[str, str | float]  # NaN where there is no value


def check_sizes(sizes: Sequence[int]) -> None:
    """Refuse an experiment on graphs of these sizes if it is past the limits."""
    if len(sizes) > MOST_GRAPHS:
        raise InputError(f"An experiment takes at most {MOST_GRAPHS:,} graphs, and this one has more.")
    if (largest := max(sizes, default=0)) > MOST_VERTICES:
        raise InputError(f"A graph in an experiment has at most {MOST_VERTICES} vertices, not {largest:,}.")
    if sum(sizes) > MOST_VERTICES_IN_ALL:
        raise InputError(f"An experiment has at most {MOST_VERTICES_IN_ALL:,} vertices in all, not {sum(sizes):,}.")


def row(graph: Graph, with_optimum: bool = True) -> Row:
    """The LP and the tours are in the graph's own weights, so that they can be compared; the measures, in the two."""
    run = solve_instance(make_instance(graph))
    numbers = {
        "lp": run.own_bound.value,
        "tour": priced(graph, run.tour.walk).weight,
        "polished": run.polished.weight,
        "optimum": _quick_optimum(run) if with_optimum else None,
        "nearest_neighbour": nearest_neighbour(graph, run.own_bound).weight,
        "cycle_cover": repeated_cycle_covers(graph, run.own_bound).weight,
        **{name: measure.of(run) for name, measure in MEASURES.items()},
    }
    cells: Row = {
        "title": graph.title,
        "n": graph.n,
        "alpha": run.regime.alpha,
        "fractional": is_fractional(run.x),
        **{name: float("nan" if value is None else value) for name, value in numbers.items()},
    }
    return {name: cells[name] for name in COLUMNS}


def _quick_optimum(run: Run) -> Fraction | None:
    if run.instance.n > QUICK_OPTIMUM:
        return None
    best = optimum(run.instance.graph, run.own_bound, run.polished, OPTIMUM_SECONDS)
    return best.tour.weight if best.proved else None
