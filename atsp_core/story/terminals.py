"""Steps of Lemma 3.4: the source, each attempt to drop a terminal, and the paths of f."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import groupby, pairwise

from atsp_core.graph import Edge
from atsp_core.records import DebtPath, Trial
from atsp_core.story import lower_bound
from atsp_core.story.scene import Scene
from atsp_core.story.sketch import Sketch
from atsp_core.story.step import Question, Step, batches, lemma, yes_or_no
from atsp_core.story.teller import Teller, leaving
from atsp_core.story.words import at_most, count, listed, num, tex

PSEUDOCODE = (
    "if x*(E₁) < 1: detour it on cheap edges",
    "else its flow is debt; T ← V",
    "for each v: drop v if its debt can flow on to the rest of T, within x*",
    "f ← the debt's paths to T",
    "lb(v) ← cheap edges in, plus a terminal's debt rounded up; scaled",
)


def steps(tell: Teller) -> Iterator[Step]:
    yield from _instead(tell) if tell.light else _routing(tell)
    yield from lower_bound.steps(tell, line=4)


def _routing(tell: Teller) -> Iterator[Step]:
    run, x = tell.run, tell.x_symbol
    total, T, trials = run.regime.expensive_flow, run.routing.terminals, run.routing.trials
    yield Step(
        "Expensive flow is debt",
        f"{x} puts {num(total)} on expensive edges; think of it as debt, which some vertex must pay. At first every "
        "vertex is a terminal (filled) and holds what arrives, but each must later round its debt up, so we want few.",
        1,
        lemma("Lemma 3.4: the source", rf"x^*(E_1)={tex(total)}\ge 1"),
        lambda: _after(tell, 0).mark(lines=tell.instance.expensive & run.x.keys()).scene(),
        main=True,
    )
    # Neighbouring vertices that hold nothing go in one step.
    runs = [list(ks) for _, ks in groupby(range(len(trials)), lambda k: k if trials[k].absorbed else -1)]
    for batch in batches(runs, 12 if len(runs) <= 16 else 8, 4):
        ks = [k for each in batch for k in each]
        yield _trial(tell, ks[0]) if len(batch) == 1 and trials[ks[0]].absorbed else _trials(tell, ks)
    why = "No terminal can be dropped, and the flow theorem says that such a set is always small"
    if run.choices.spare_terminals:
        why = "Every vertex that debt arrives at was kept, so the flow theorem, which needs a minimal T, is silent"
    yield Step(
        "The terminals",
        f"T = {tell.name.set(T)}. {why}: {len(T)} against 8·{x}(E₁) = {num(8 * total)}.",
        2,
        lemma("Theorem 2.1", r"|T|\le 8\,x^*(E_1)", at_most(len(T), 8 * total)),
        lambda: debt_picture(tell).mark(T).scene(),
        main=True,
    )
    for paths in batches(run.routing.paths, 5):
        yield _paths(tell, paths)


def debt_picture(tell: Teller) -> Sketch:
    """The final f, within x*."""
    return _picture(tell, dict(tell.run.routing.f), set(tell.run.routing.terminals))


def _picture(tell: Teller, f: dict[Edge, Fraction], T: set[int]) -> Sketch:
    x = tell.run.x
    labels = {e: num(x[e]) if e in tell.instance.expensive else f"{num(f.get(e, 0))} of {num(x[e])}" for e in x}
    held = dict.fromkeys(T, Fraction(0))
    for (_, v), amount in f.items():
        if v in T:
            held[v] += amount
    sketch = tell.G(f"Debt f within {tell.x_symbol}", T).edges(labels, "f")
    sketch.edges({e: labels[e] for e, amount in f.items() if amount}, "f", "debt")
    return sketch.notes({t: f"holds {num(amount)}" for t, amount in held.items() if amount})


def _after(tell: Teller, done: int) -> Sketch:
    """The flow and the terminals after the first `done` attempts."""
    f = {e: value for e, value in tell.run.x.items() if e in tell.instance.expensive}
    trials = tell.run.routing.trials[:done]
    for trial in trials:
        for e, delta in trial.change.items():
            f[e] = f.get(e, 0) + delta
    return _picture(tell, f, set(range(tell.instance.n)) - {trial.vertex for trial in trials if trial.dropped})


def _trial(tell: Teller, k: int) -> Step:
    trial = tell.run.routing.trials[k]
    v, held = tell.name(trial.vertex), num(trial.absorbed)
    if trial.dropped:
        gain = Counter[int]()
        for (a, b), delta in trial.change.items():
            gain.update({a: -delta, b: delta})
        takers = tell.name.list(t for t in sorted(gain) if gain[t] > 0)
        turned = ", once other debt is turned aside" * any(delta < 0 for delta in trial.change.values())
        why = f"{v} holds {held}, and {tell.x_symbol} has room on cheap edges to pass all of it on to {takers}{turned}."
        title, result = f"Drop {v}", f"So {v} is not needed as a terminal."
        rule = lemma(f"The debt of {v} moves on", r"0\le f\le x^*", rf"\text{{moved}}={tex(trial.absorbed)}")
        lines = list(trial.change)
    else:
        arrives, exits, lines = _cut(tell, trial)
        why = (
            f"Expensive edges bring {num(arrives)} into S = {tell.name.set(trial.cut)}, but cheap edges can carry "
            f"{f'only {num(exits)}' if exits else 'nothing'} out."
        )
        title, result = f"Keep {v}", f"The rest must be paid inside S, where {v} is the last terminal, so it stays."
        rule = lemma(
            f"The cut that keeps {v}",
            rf"\text{{debt into }}S={tex(arrives)}",
            rf">x^*(E_0\cap\delta^+(S))={tex(exits)}",
        )

    def scene() -> Scene:
        return _after(tell, k + 1).region(trial.cut, "cut", "S").mark([trial.vertex], lines).scene()

    prompt = f"Can {v} be dropped? Its {held} must reach other filled vertices on cheap edges, within {tell.x_symbol}."
    question = Question(prompt, lambda: _after(tell, k).mark([trial.vertex]).scene(), yes_or_no(trial.dropped, why))
    return Step(title, f"{why} {result}", 2, rule, scene, question=question)


def _cut(tell: Teller, trial: Trial) -> tuple[Fraction, Fraction, list[Edge]]:
    x, expensive, inside = tell.run.x, tell.instance.expensive, set(trial.cut)
    arriving = [e for e in x if e in expensive and e[1] in inside]
    exits = [e for e in leaving(x, inside) if e not in expensive]
    return sum((x[e] for e in arriving), Fraction(0)), sum((x[e] for e in exits), Fraction(0)), arriving + exits


def _trials(tell: Teller, ks: Sequence[int]) -> Step:
    trials = [tell.run.routing.trials[k] for k in ks]
    vertices, kept = [trial.vertex for trial in trials], [trial.vertex for trial in trials if not trial.dropped]
    names = tell.name.list(vertices)
    if any(trial.absorbed for trial in trials):
        title = f"Try {len(ks)} more vertices"
        caption = f"The same test drops {len(ks) - len(kept)} of them, whose debt can move on." + (
            f" A cut that cheap edges cannot drain keeps {tell.name.list(kept)}." * bool(kept)
        )
    else:
        title, caption = (
            f"Drop {names}",
            f"No debt ends at {names}, so nothing has to move and no terminal is needed there.",
        )
    rule = lemma(
        "T stays able to take all debt",
        rf"\textstyle\sum_{{t\in T}} f(\delta^-(t))={tex(tell.run.regime.expensive_flow)}",
    )
    return Step(title, caption, 2, rule, lambda: _after(tell, ks[-1] + 1).mark(vertices).scene())


def _paths(tell: Teller, paths: Sequence[DebtPath]) -> Step:
    path, amount = paths[0].path, sum(each.amount for each in paths)
    if len(paths) > 1:
        title = f"{len(paths)} more debt paths"
        caption = (
            f"The other {num(amount)} of debt travels likewise: one expensive edge, then cheap ones to the first "
            "terminal, which pays for it."
        )
    else:
        title, edge, t = f"Debt path {tell.name.walk(path, 6)}", tell.name.edge((path[0], path[1])), tell.name(path[-1])
        route = f"lands on the terminal {t} at once" if len(path) == 2 else f"rides cheap edges to the terminal {t}"
        caption = (
            f"{num(amount)} of the debt from {edge} {route}. So {t}, not {tell.name(path[0])}, is the one who pays "
            "for that share of the edge."
        )
    rule = lemma(
        "Lemma 3.4: f saturates E₁",
        r"f\le x^*,\quad f=x^*\text{ on }E_1",
        rf"{tex(amount)}\text{{ of }}{tex(tell.run.regime.expensive_flow)}\text{{ goes here}}",
    )
    edges = [e for each in paths for e in pairwise(each.path)]
    return Step(
        title, caption, 3, rule, lambda: debt_picture(tell).mark([each.path[-1] for each in paths], edges).scene()
    )


def _instead(tell: Teller) -> Iterator[Step]:
    """The 3- and 6-light regimes."""
    run, x = tell.run, tell.x_symbol
    case = run.regime

    def marking(edges: Sequence[Edge]) -> Scene:
        return tell.G(f"{x} on G").edges(run.x, x).backdrop([*tell.shown, *edges]).mark(lines=edges).scene()

    why = (
        f"{x} puts only {num(case.expensive_flow)} on expensive edges, too little to pay for even one terminal. But "
        "then every cut is crossed by a cheap edge too, so we can go round the expensive ones."
        if case.detours
        else f"{x} uses no expensive edge, so there is no debt to collect. Each vertex can pay for its own edges, and "
        "the 3-light algorithm for one weight takes over."
    )
    rule = lemma("Lemma 3.3", rf"x^*(E_1)={tex(case.expensive_flow)}<1\ \Rightarrow\ \alpha={case.alpha}")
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
        yield Step(
            f"Go round {listed([tell.name.edge(e) for e in edges], 3)}",
            f"The {num(run.x[edges[0]])} on {tell.name.edge(edges[0])} takes the cheap path "
            f"{tell.name.walk(case.detours[edges[0]])} instead{', and the others do likewise' * (len(edges) > 1)}. The "
            "ends are the same, so the flow stays balanced and still crosses every cut.",
            0,
            lemma("Lemma 3.3", r"x'=x^*|_{E_0}+\textstyle\sum_{e\in E_1}x^*_e\,\mathbf 1_{P(e)}"),
            partial(marking, [*edges, *added]),
        )
    if case.detours:
        weight = tell.instance.weight(case.x_prime)
        yield Step(
            "The cheap flow x′",
            f"x′ uses one weight only, so the 3-light algorithm applies. It weighs {num(weight)}, at most twice "
            f"{num(tell.w_x)}, because less than one unit took {count(len(case.detours), 'detour')} of under "
            f"{tell.instance.n} edges: hence α = 6.",
            0,
            lemma("Lemma 3.3", r"w(x')\le 2\,w(x^*)", at_most(weight, 2 * tell.w_x)),
            lambda: tell.flow("x′ on G", case.x_prime, "x′").scene(),
            main=True,
        )
