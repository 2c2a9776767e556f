"""Steps of Lemma 3.4: the source, each attempt to drop a terminal, and the paths of f."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import groupby, pairwise

from atsp_core.model.graph import Edge
from atsp_core.model.records import DebtPath, Trial
from atsp_core.story import lower_bound
from atsp_core.story.run_view import RunView, leaving
from atsp_core.story.scene import Scene
from atsp_core.story.sketch import Sketch
from atsp_core.story.step import Question, Step, batches, lemma, yes_or_no
from atsp_core.story.words import at_most, count, listed, num, tex

PSEUDOCODE = (
    "if x*(E₁) < 1: detour it on cheap edges",
    "else its flow is debt; T ← V",
    "for each v: drop v if its debt can flow on to the rest of T, within x*",
    "f ← the debt's paths to T, less any cycles",
    "lb(v) ← w₀·(flow in), plus w₁·⌈debt⌉ at a terminal; scaled down",
)


def steps(view: RunView) -> Iterator[Step]:
    yield from _instead(view) if view.light else _routing(view)
    yield from lower_bound.steps(view, line=4)


def _routing(view: RunView) -> Iterator[Step]:
    run, x = view.run, view.x_symbol
    total, T, trials = run.regime.expensive_flow, run.routing.terminals, run.routing.trials
    yield Step(
        "Expensive flow is debt",
        f"{x} puts {num(total)} on expensive edges; think of it as debt, which some vertex must pay. At first every "
        "vertex is a terminal (filled) and holds what arrives, but each must later round its debt up, so we want few.",
        1,
        lemma("Lemma 3.4: the source", rf"{view.x_tex}(E_1)={tex(total)}\ge 1"),
        lambda: _after(view, 0).mark(lines=view.instance.expensive & run.x.keys()).scene(),
        main=True,
    )
    # Neighbouring vertices that hold nothing go in one step.
    runs = [list(ks) for _, ks in groupby(range(len(trials)), lambda k: k if trials[k].absorbed else -1)]
    for batch in batches(runs, 12 if len(runs) <= 16 else 8, 4):
        ks = [k for each in batch for k in each]
        yield _trial(view, ks[0]) if len(batch) == 1 and trials[ks[0]].absorbed else _trials(view, ks)
    bound = f"8·{x}(E₁) = {num(8 * total)}"
    caption = (
        f"No vertex of T = {view.name.set(T)} can be dropped. By the flow theorem, such a T has at most {bound} "
        f"vertices; this one has {len(T)}."
    )
    if run.choices.spare_terminals:
        caption = (
            f"What if every vertex that debt arrives at is kept, so that T = {view.name.set(T)}? The flow theorem's "
            f"bound of {bound} is only for a minimal T; this one has {count(len(T), 'vertex', 'vertices')}."
        )
    elif _flow_after(view, len(trials)) != run.routing.f:
        caption = caption[:-1] + ", and debt that only went round a cycle is now taken out of f."
    yield Step(
        "The terminals",
        caption,
        2,
        lemma("Theorem 2.1", rf"|T|\le 8\,{view.x_tex}(E_1)", at_most(len(T), 8 * total)),
        lambda: debt_picture(view).mark(T).scene(),
        main=True,
    )
    for paths in batches(run.routing.paths, 5):
        yield _paths(view, paths)


def debt_picture(view: RunView) -> Sketch:
    """The final f, within x*."""
    return _picture(view, dict(view.run.routing.f), set(view.run.routing.terminals))


def _picture(view: RunView, f: dict[Edge, Fraction], T: set[int]) -> Sketch:
    x = view.run.x
    labels = {e: num(x[e]) if e in view.instance.expensive else f"{num(f.get(e, 0))} of {num(x[e])}" for e in x}
    held = dict.fromkeys(T, Fraction(0))
    for (_, v), amount in f.items():
        if v in T:
            held[v] += amount
    sketch = view.G(f"Debt f within {view.x_symbol}", T).edges(labels, "f")
    sketch.edges({e: labels[e] for e, amount in f.items() if amount}, "f", "debt")
    return sketch.notes({t: f"holds {num(amount)}" for t, amount in held.items() if amount})


def _flow_after(view: RunView, done: int) -> dict[Edge, Fraction]:
    f = {e: value for e, value in view.run.x.items() if e in view.instance.expensive}
    for trial in view.run.routing.trials[:done]:
        for e, delta in trial.change.items():
            f[e] = f.get(e, 0) + delta
    return {e: amount for e, amount in f.items() if amount}


def _after(view: RunView, done: int) -> Sketch:
    """The flow and the terminals after the first `done` attempts."""
    f, trials = _flow_after(view, done), view.run.routing.trials[:done]
    return _picture(view, f, set(range(view.instance.n)) - {trial.vertex for trial in trials if trial.dropped})


def _trial(view: RunView, k: int) -> Step:
    trial = view.run.routing.trials[k]
    v, held = view.name(trial.vertex), num(trial.absorbed)
    if trial.dropped:
        gain = Counter[int]()
        for (a, b), delta in trial.change.items():
            gain.update({a: -delta, b: delta})
        takers = view.name.list(t for t in sorted(gain) if gain[t] > 0)
        turned = ", once other debt is turned aside" if any(delta < 0 for delta in trial.change.values()) else ""
        why = f"{v} holds {held}, and {view.x_symbol} has room on cheap edges to pass all of it on to {takers}{turned}."
        title, result = f"Drop {v}", f"So {v} is not needed as a terminal."
        rule = lemma(f"The debt of {v} moves on", rf"0\le f\le {view.x_tex}", rf"\text{{moved}}={tex(trial.absorbed)}")
        lines = list(trial.change)
    else:
        arrives, exits, lines = _cut(view, trial)
        why = (
            f"The expensive edges that end in S = {view.name.set(trial.cut)} bring {num(arrives)}, but cheap edges can "
            f"carry {f'only {num(exits)}' if exits else 'nothing'} out."
        )
        title, result = (
            f"Keep {v}",
            (f"So at least {num(arrives - exits)} is paid inside S, and {v} stays, as the only terminal left there."),
        )
        rule = lemma(
            f"The cut that keeps {v}",
            rf"\text{{debt arriving in }}S={tex(arrives)}",
            rf">{view.x_tex}(E_0\cap\delta^+(S))={tex(exits)}",
        )

    def scene() -> Scene:
        return _after(view, k + 1).region(trial.cut, "cut", "S").mark([trial.vertex], lines).scene()

    prompt = f"Can {v} be dropped? Its {held} must reach other filled vertices on cheap edges, within {view.x_symbol}."
    question = Question(prompt, lambda: _after(view, k).mark([trial.vertex]).scene(), yes_or_no(trial.dropped, why))
    return Step(title, f"{why} {result}", 2, rule, scene, question=question)


def _cut(view: RunView, trial: Trial) -> tuple[Fraction, Fraction, list[Edge]]:
    x, expensive, inside = view.run.x, view.instance.expensive, set(trial.cut)
    arriving = [e for e in x if e in expensive and e[1] in inside]
    exits = [e for e in leaving(x, inside) if e not in expensive]
    return sum((x[e] for e in arriving), Fraction(0)), sum((x[e] for e in exits), Fraction(0)), arriving + exits


def _trials(view: RunView, ks: Sequence[int]) -> Step:
    trials = [view.run.routing.trials[k] for k in ks]
    vertices, kept = [trial.vertex for trial in trials], [trial.vertex for trial in trials if not trial.dropped]
    names = view.name.list(vertices)
    if any(trial.absorbed for trial in trials):
        title = f"Try {len(ks)} more vertices"
        dropped = len(ks) - len(kept)
        caption = (
            f"The same test drops {dropped} of them, since any debt there can move on."
            if dropped
            else "The same test drops none of them."
        ) + (f" It keeps {view.name.list(kept)}, for cheap edges cannot carry all the debt away." if kept else "")
    else:
        title, caption = (
            f"Drop {names}",
            f"No debt ends at {names}, so nothing has to move and no terminal is needed there.",
        )
    rule = lemma(
        "T stays able to take all debt",
        rf"\textstyle\sum_{{t\in T}} f(\delta^-(t))={tex(view.run.regime.expensive_flow)}",
    )
    return Step(title, caption, 2, rule, lambda: _after(view, ks[-1] + 1).mark(vertices).scene())


def _paths(view: RunView, paths: Sequence[DebtPath]) -> Step:
    path, amount = paths[0].path, sum(each.amount for each in paths)
    if len(paths) > 1:
        title = f"{len(paths)} more debt paths"
        caption = (
            f"The remaining debt, {num(amount)}, travels likewise: one expensive edge, then cheap ones to the first "
            "terminal, which pays for it."
        )
    else:
        title, edge, t = f"Debt path {view.name.walk(path, 6)}", view.name.edge((path[0], path[1])), view.name(path[-1])
        route = f"lands on the terminal {t} at once" if len(path) == 2 else f"rides cheap edges to the terminal {t}"
        payer = (
            f"So {t} pays for that share because the path ends there, not because it starts there."
            if path[0] == path[-1]
            else f"So {t}, not {view.name(path[0])}, pays for that share of the edge."
        )
        caption = f"A debt of {num(amount)} from {edge} {route}. {payer}"
    rule = lemma(
        "Lemma 3.4: f saturates E₁",
        rf"f\le {view.x_tex},\quad f={view.x_tex}\text{{ on }}E_1",
        rf"{tex(amount)}\text{{ here, out of }}{tex(view.run.regime.expensive_flow)}",
    )
    edges = [e for each in paths for e in pairwise(each.path)]
    return Step(
        title, caption, 3, rule, lambda: debt_picture(view).mark([each.path[-1] for each in paths], edges).scene()
    )


def _instead(view: RunView) -> Iterator[Step]:
    """The 3- and 6-light regimes."""
    run, x = view.run, view.x_symbol
    case = run.regime

    def marking(edges: Sequence[Edge]) -> Scene:
        return view.G(f"{x} on G").edges(run.x, x).backdrop([*view.shown, *edges]).mark(lines=edges).scene()

    why = (
        f"{x} puts only {num(case.expensive_flow)} on expensive edges, less than the 1 that the flow theorem needs. "
        "But then every cut is crossed by a cheap edge too, so we can go round the expensive ones."
        if case.detours
        else f"{x} uses no expensive edge, so there is no debt to collect. Each vertex can pay for its own edges, and "
        "the 3-light algorithm for one weight takes over."
    )
    flow = f"{view.x_tex}(E_1)={tex(case.expensive_flow)}"
    rule = lemma("Lemma 3.3", rf"{f'0<{flow}<1' if case.detours else flow}\ \Rightarrow\ \alpha={case.alpha}")
    yield Step(
        "No terminals are needed",
        why,
        0,
        rule,
        partial(marking, list(case.detours)),
        main=True,
    )
    for edges in batches(list(case.detours), 3):
        added = [step for e in edges for step in pairwise(case.detours[e])]
        others = ", and the others do likewise" if len(edges) > 1 else ""
        yield Step(
            f"Go round {listed([view.name.edge(e) for e in edges], 3)}",
            f"The {num(run.x[edges[0]])} on {view.name.edge(edges[0])} takes the cheap path "
            f"{view.name.walk(case.detours[edges[0]])} instead{others}. The "
            "ends are the same, so the flow stays balanced and still crosses every cut.",
            0,
            lemma(
                "Lemma 3.3", rf"x'={view.x_tex}|_{{E_0}}+\textstyle\sum_{{e\in E_1}}{view.x_tex}_e\,\mathbf 1_{{P(e)}}"
            ),
            partial(marking, [*edges, *added]),
        )
    if case.detours:
        weight = view.instance.weight(case.x_prime)
        yield Step(
            "The cheap flow x′",
            f"Less than one unit went round, by fewer than {view.instance.n} edges, and {x} had {view.instance.n} or "
            f"more units already, so the weight at most doubles: {num(weight)} against {num(view.w_x)}. x′ uses one "
            "weight, so the 3-light algorithm applies, and α = 2·3.",
            0,
            lemma("Lemma 3.3", rf"w(x')\le 2\,w({view.x_tex})", at_most(weight, 2 * view.w_x)),
            lambda: view.flow("x′ on G", case.x_prime, "x′").scene(),
            main=True,
        )
