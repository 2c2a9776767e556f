"""For a graph with many weights: their histogram with the threshold on it, and what rounding there costs."""

from collections import Counter
from collections.abc import Callable
from fractions import Fraction

import numpy as np
import streamlit as st

from atsp_core.model.graph import Graph
from atsp_core.model.instance import stretch_at
from atsp_core.model.records import Construction
from atsp_core.scene.words import count, num
from atsp_ui.draft.state import two_weights
from atsp_ui.state.cache import ShownRun
from atsp_ui.widgets import text
from atsp_ui.widgets.binding import bound

BARS = 40
MOST_STOPS = 200  # of the slider; any other threshold can be typed


def threshold_panel(graph: Graph, key: str, choose: Callable[[Fraction | None], None]) -> None:
    """Shows nothing for a graph with at most two weights."""
    edges = Counter(graph.weights.values())
    if len(edges) <= 2:
        return
    values, (w0, w1) = sorted(edges), two_weights(graph)
    stops = {num(w): w for w in sorted({*values[:: len(values) // MOST_STOPS + 1], w0, w1})} | {num(w0): w0}

    def slide(label: str) -> None:
        if stops[label] != w0:
            choose(stops[label])

    st.select_slider(
        "Threshold: the largest weight that is cheap",
        list(stops),
        **bound(f"{key}-slider", num(w0), slide),
    )
    st.html(_histogram(edges, w0))
    cheap = sum(number for w, number in edges.items() if w <= w0)
    text.say(
        f"{count(cheap, 'cheap edge')} rounded up to {num(w0)}, and {len(graph.weights) - cheap} expensive to "
        f"{num(w1)}. {_stretch(values, w0)}",
        "atsp-aside",
    )
    if graph.threshold is not None:
        st.button("Take the threshold that stretches least", key=f"{key}-least", on_click=choose, args=(None,))


def offer_debt(shown: ShownRun, choose: Callable[[Fraction], None]) -> bool:
    """If rounding has left the run without debt, say so, and offer a threshold that has some. Whether it did."""
    run = shown.run
    if not run.instance.rounded or run.regime.construction is Construction.TERMINALS:
        return False
    takes = "under 1 of expensive flow" if run.regime.expensive_flow else "no expensive edge"
    skips = f"x* takes {takes}, so this run skips the paper's terminals and debt."
    with st.container(gap=None):
        if (w0 := shown.threshold_with_debt) is None:
            text.say(f"{skips} No threshold was found that changes this.", "atsp-aside")
        else:
            text.say(skips, "atsp-aside")
            label = f":primary[**Take the threshold {num(w0)}, at which it needs them**]"
            st.button(label, key="offer-debt", type="tertiary", on_click=choose, args=(w0,))
    return True


def _stretch(values: list[Fraction], w0: Fraction) -> str:
    if (stretch := stretch_at(values, w0)) is None:
        return "The stretch is unbounded, since weights of 0 are raised."
    return f"Stretch: no weight grows by more than a factor of {float(stretch):.4g}."


def _histogram(edges: Counter[Fraction], w0: Fraction) -> str:
    """Plain boxes, which follow the theme and cost nothing to load. Expensive edges are the darker part of a bar."""
    weights, numbers = np.array([float(w) for w in edges]), np.array(list(edges.values()))
    expensive = np.array([w > w0 for w in edges])
    least = weights[weights > 0].min()
    logarithmic = weights.max() > 100 * least
    places = np.log(np.maximum(weights, least / 2)) if logarithmic else weights
    places = (places - places.min()) / (np.ptp(places) or 1)
    low, high = (np.histogram(places, BARS, (0, 1), weights=numbers * side)[0] for side in (~expensive, expensive))
    tallest = (low + high).max()

    def box(number: int, opacity: float) -> str:
        height = max(2, 64 * number / tallest) if number else 0
        return f'<div style="height:{height:.1f}px;background:currentColor;opacity:{opacity}"></div>'

    bars = "".join(f'<div style="flex:1">{box(b, 0.85)}{box(a, 0.35)}</div>' for a, b in zip(low, high, strict=True))
    at = 100 * places[~expensive].max()
    side = f"left:{at:.1f}%;border-left" if at < 60 else f"right:{100 - at:.1f}%;border-right"
    return (
        '<div role="img" aria-label="Histogram of the weights" class="atsp-histogram" style="font-size:14px">'
        '<div style="position:relative;display:flex;align-items:flex-end;gap:1px;height:84px;'
        f'border-bottom:1px solid">{bars}<div style="position:absolute;top:0;bottom:0;{side}:2px solid #d9730d;'
        f'padding:0 4px;line-height:1.2">threshold {num(w0)}</div></div>'
        f'<div style="display:flex;justify-content:space-between"><span>{num(min(edges))}</span>'
        f"<span>edges by weight{', log scale' if logarithmic else ''}</span>"
        f"<span>{num(max(edges))}</span></div></div>"
    )
