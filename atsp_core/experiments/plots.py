"""The two plots of an experiment's table, in the colours of the light theme."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

from atsp_core.drawing.theme import PALETTES
from atsp_core.experiments.measures import MEASURES, Measure
from atsp_core.experiments.table import TOURS

COLOURS = PALETTES["light"]
INK, SOFT = COLOURS["ink"], COLOURS["soft"]
INCHES, FONT_SIZE = (12.4, 4.2), 12
# The marker and the dashes say again what the colour says.
LOOKS = {
    "tour": ("blue", "o", "-"),
    "polished": ("green", "s", "-"),
    "optimum": ("ink", "x", ":"),
    "nearest_neighbour": ("debt", "^", "--"),
    "cycle_cover": ("purple", "D", "-."),
}
SIDE_BY_SIDE = 0.05  # between the methods at one size, where sizes are 1 apart
MOST_TICKS, MOST_SMALL_TICKS = 20, 6
LOGARITHMIC_PAST = 100  # a bound this large would flatten what is measured


def quality_plot(table: pd.DataFrame, description: str) -> Figure:
    """Each method's tour over the LP, by size: the mean, and a bar from the best to the worst."""
    if free := int((table.lp == 0).sum()):
        description += f" Left out, as their LP is 0: {free}."
    figure, sizes = _figure(description), sorted(set(table.n))
    axes, table = figure.subplots(), table[table.lp > 0]
    for k, (column, name) in enumerate(TOURS.items()):
        ratios = (table[column] / table.lp).dropna()
        if ratios.empty:
            continue
        by_size = ratios.groupby(table.n).agg(["min", "mean", "max"])
        places = [sizes.index(n) + SIDE_BY_SIDE * (k - len(TOURS) // 2) for n in by_size.index]
        colour, marker, dashes = LOOKS[column]
        label = f"{name}\nmean {ratios.mean():.3f}, worst {ratios.max():.3f}"
        if len(ratios) < len(table):
            label += f"\non {len(ratios)} of the graphs"
        axes.vlines(places, by_size["min"], by_size["max"], COLOURS[colour], linewidth=1, alpha=0.6)
        axes.plot(places, by_size["mean"], color=COLOURS[colour], marker=marker, linestyle=dashes, label=label)
    _dress(axes, sizes, MOST_TICKS)
    axes.set_ylabel("tour / LP: the mean, and best to worst", color=INK, size=FONT_SIZE)
    if axes.lines:
        axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False, labelcolor=INK, fontsize=FONT_SIZE)
    return figure


def tightness_plot(table: pd.DataFrame, description: str) -> Figure:
    """A panel for each measure, with a dot for each graph that has it, under what is proved."""
    figure, sizes = _figure(description), sorted(set(table.n))
    for axes, (column, measure) in zip(figure.subplots(1, len(MEASURES)), MEASURES.items(), strict=True):
        rows = table.dropna(subset=column)
        places = [sizes.index(n) for n in rows.n]
        axes.plot(places, rows[column], "o", color=COLOURS["blue"], alpha=0.5, markeredgewidth=0, clip_on=False)
        _bounds(axes, measure)
        _dress(axes, sizes, MOST_SMALL_TICKS)
        found = f"largest of {len(rows)}: {rows[column].max():.3g}" if len(rows) else "no graph has it"
        axes.set_title(f"{measure.title}\n{found}", color=INK, size=FONT_SIZE)
        axes.set_ylabel(measure.formula, color=INK, size=FONT_SIZE)
    return figure


def _bounds(axes: Axes, measure: Measure) -> None:
    if measure.paper > LOGARITHMIC_PAST:
        axes.set_yscale("log")
        axes.set_ylim(0.9, 2.5 * measure.paper)
        axes.yaxis.set_major_formatter("{x:g}")
        axes.yaxis.set_minor_locator(NullLocator())
    else:
        axes.set_ylim(0, 1.12 * measure.paper)
    # Our label keeps off the dots, unless the paper's line is in the way.
    room_above = measure.paper <= LOGARITHMIC_PAST and 2 * measure.ours < measure.paper
    lines = [
        ("the paper", measure.paper, COLOURS["red"], "-", "bottom"),
        ("ours", measure.ours, SOFT, "--", "bottom" if room_above else "top"),
    ]
    for whose, bound, colour, dashes, side in lines:
        axes.axhline(bound, color=colour, linestyle=dashes)
        axes.annotate(
            f"{whose}: {bound}",
            (0.03, bound),
            (0, 2 if side == "bottom" else -3),
            xycoords=axes.get_yaxis_transform(),
            textcoords="offset points",
            va=side,
            color=colour,
            size=FONT_SIZE,
        )


def _figure(description: str) -> Figure:
    figure = Figure(INCHES, layout="constrained", facecolor=COLOURS["paper"])
    figure.suptitle(description, color=SOFT, size=FONT_SIZE, wrap=True)
    return figure


def _dress(axes: Axes, sizes: list[int], most_ticks: int) -> None:
    """The sizes are evenly spaced, whatever they are."""
    places = range(0, len(sizes), 1 + (len(sizes) - 1) // most_ticks)
    axes.set_xticks(places, [str(sizes[k]) for k in places])
    axes.set_xlim(-0.5, len(sizes) - 0.5)
    axes.set_xlabel("vertices", color=INK, size=FONT_SIZE)
    axes.set_facecolor(COLOURS["paper"])
    axes.tick_params(colors=SOFT, labelcolor=INK, labelsize=FONT_SIZE)
    axes.spines[["top", "right"]].set_visible(False)
    axes.spines[:].set_color(SOFT)
