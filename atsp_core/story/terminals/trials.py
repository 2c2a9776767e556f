"""Steps of the search for a minimal T: each attempt to drop a terminal."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import groupby

from atsp_core.algorithm.walks import by_tail, take_path
from atsp_core.model.cuts import in_units
from atsp_core.model.graph import Edge, Vertex
from atsp_core.model.records import Trial
from atsp_core.scene.games import yes_or_no
from atsp_core.scene.scene import Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Question, Step, batches, lemma
from atsp_core.scene.words import num, tex
from atsp_core.story.debt import debt_so_far, debts_and_exits
from atsp_core.story.run_view import RunView

LINE = 2  # of the pseudocode


def steps(view: RunView) -> Iterator[Step]:
    trials = view.run.routing.trials
    # Neighbouring vertices that hold nothing go in one step.
    runs = [list(ks) for _, ks in groupby(range(len(trials)), lambda k: k if trials[k].absorbed else -1)]
    answers_asked: set[bool] = set()  # predict mode asks about one vertex that goes and one that stays
    for batch in batches(runs, 12 if len(runs) <= 16 else 8, 4):
        ks = [k for each in batch for k in each]
        trial = trials[ks[0]]
        if len(batch) > 1 or not trial.absorbed:
            yield _several(view, ks)
            continue
        step = _dropped(view, ks[0]) if trial.dropped else _kept(view, ks[0])
        yield replace(step, question=None) if trial.dropped in answers_asked else step
        answers_asked.add(trial.dropped)


def flow_after(view: RunView, done: int) -> dict[Edge, Fraction]:
    f = {e: value for e, value in view.run.x.items() if e in view.instance.expensive}
    for trial in view.run.routing.trials[:done]:
        for e, delta in trial.change.items():
            f[e] = f.get(e, 0) + delta
    return {e: amount for e, amount in f.items() if amount}


def picture_after(view: RunView, done: int, needed: Collection[Edge] = ()) -> Sketch:
    """The flow and the terminals after the first `done` attempts."""
    dropped = {trial.vertex for trial in view.run.routing.trials[:done] if trial.dropped}
    return debt_so_far(view, flow_after(view, done), set(range(view.instance.n)) - dropped, needed)


def _question(view: RunView, k: int, why: str) -> Question:
    trial = view.run.routing.trials[k]
    return Question(
        f"Can {view.name(trial.vertex)} be dropped? Its {num(trial.absorbed)} must reach other terminals along cheap "
        f"edges, within {view.x_symbol}.",
        lambda: picture_after(view, k, view.run.x).mark([trial.vertex]).scene(),
        yes_or_no(trial.dropped, why),
    )


def _moves(trial: Trial) -> Iterator[tuple[list[Vertex], Fraction]]:
    """The paths on which a dropped vertex's debt moved on. Where other debt was turned aside, one runs against it."""
    pushed = defaultdict[Edge, Fraction](Fraction)
    for e, delta in trial.change.items():
        pushed[e if delta > 0 else (e[1], e[0])] += abs(delta)
    whole, unit = in_units(pushed)
    out, gain = by_tail(whole), Counter[Vertex]()
    for (u, v), amount in whole.items():
        gain.update({u: -amount, v: amount})
    while gain[trial.vertex]:
        path, amount = take_path(out, trial.vertex, -gain[trial.vertex], lambda v: gain[v] > 0)
        gain.update({trial.vertex: amount, path[-1]: -amount})
        yield path, Fraction(amount, unit)


def _dropped(view: RunView, k: int) -> Step:
    trial = view.run.routing.trials[k]
    v, moves = view.name(trial.vertex), list(_moves(trial))
    takers = view.name.list(sorted({path[-1] for path, _ in moves}))
    turned = ", once other debt is turned aside" if any(delta < 0 for delta in trial.change.values()) else ""
    why = (
        f"{v} holds {num(trial.absorbed)}, and {view.x_symbol} has room on "
        f"{view.name.called('cheap edges', edges=trial.change)} to pass all of it on to {takers}{turned}."
    )

    def scene() -> Scene:
        sketch = picture_after(view, k + 1).mark([trial.vertex], trial.change)
        for path, amount in moves:
            sketch.travel(path, label=num(amount), together=True)
        return sketch.scene()

    return Step(
        f"Drop {v}",
        f"{why} So {v} is not needed as a terminal.",
        line=LINE,
        lemma=lemma(f"The debt of {v} moves on", rf"0\le f\le {view.x_tex}", rf"\text{{moved}}={tex(trial.absorbed)}"),
        scene=scene,
        key=f"drop-{trial.vertex}",
        checks=("trials",),
        question=_question(view, k, why),
    )


def _kept(view: RunView, k: int) -> Step:
    trial, name = view.run.routing.trials[k], view.name
    x, v = view.run.x, name(trial.vertex)
    arriving, exits = debts_and_exits(view.instance, x, trial.cut)
    arrives, room = sum(x[e] for e in arriving), sum(x[e] for e in exits)
    why = (
        f"{name.called('The expensive edges', edges=arriving)} that end in S = {name.set(trial.cut)} bring a debt of "
        f"{num(arrives)}, but {name.called('cheap edges', edges=exits)} can carry "
        f"{f'only {num(room)}' if room else 'nothing'} out."
    )

    def scene() -> Scene:
        sketch = picture_after(view, k + 1, exits).region(trial.cut, "cut", "S")
        return sketch.mark([trial.vertex], arriving + exits).scene()

    return Step(
        f"Keep {v}",
        f"{why} So at least {num(arrives - room)} must end inside {name.called('S', trial.cut)}, and {v} stays, as the "
        "only terminal left there.",
        line=LINE,
        lemma=lemma(
            f"The cut that keeps {v}",
            rf"\text{{debt arriving in }}S={tex(arrives)}",
            rf">{view.x_tex}(E_0\cap\delta^+(S))={tex(room)}",
        ),
        scene=scene,
        key=f"keep-{trial.vertex}",
        checks=("trials", "terminals_minimal"),
        question=_question(view, k, why),
    )


def _several(view: RunView, ks: Sequence[int]) -> Step:
    trials = [view.run.routing.trials[k] for k in ks]
    vertices, kept = [trial.vertex for trial in trials], [trial.vertex for trial in trials if not trial.dropped]
    if any(trial.absorbed for trial in trials):
        title, key = f"Try {len(ks)} more vertices", f"try-{vertices[0]}"
        caption = "The same test drops none of them."
        if len(kept) < len(ks):
            dropped = len(ks) - len(kept) if kept else "all"
            caption = f"The same test drops {dropped} of them, since any debt there can move on."
        if kept:
            caption += f" It keeps {view.name.list(kept)}, for cheap edges cannot carry all the debt away."
    else:
        title, key = f"Drop {view.name.list(vertices)}", f"drop-{vertices[0]}"
        caption = f"No debt ends at {view.name.list(vertices)}, so nothing has to move and no terminal is needed there."
    return Step(
        title,
        caption,
        line=LINE,
        lemma=lemma(
            "The terminals still take all debt",
            rf"\textstyle\sum_{{t\in T}} f(\delta^-(t))={tex(view.run.regime.expensive_flow)}",
        ),
        scene=lambda: picture_after(view, ks[-1] + 1).mark(vertices).scene(),
        key=key,
    )
