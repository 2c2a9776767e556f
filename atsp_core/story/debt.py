"""The debt f of Lemma 3.4: its picture, and the steps that send it path by path to the terminals."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from atsp_core.model.graph import Edge, Flow, Vertex
from atsp_core.model.instance import Instance
from atsp_core.model.records import DebtPath
from atsp_core.scene.scene import Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step, batches, lemma
from atsp_core.scene.words import count, num, tex
from atsp_core.story.run_view import RunView, leaving

MOST_TOKENS = 12  # that travel at once


def debt_picture(view: RunView) -> Sketch:
    """The final f, within x*."""
    return debt_so_far(view, view.run.routing.f, view.run.routing.terminals)


def debt_so_far(view: RunView, f: Flow, T: Collection[Vertex], needed: Collection[Edge] = ()) -> Sketch:
    """Some debt within x*, and what it leaves at T. A crowded picture labels only the debt and the `needed` edges."""
    x, expensive = view.run.x, view.instance.expensive

    def label(e: Edge) -> str:
        if e in expensive and f.get(e) == x[e]:
            return num(x[e])
        return f"{num(f.get(e, 0))} of {num(x[e])}" if e in f or e in needed or not view.crowded else ""

    sketch = view.G(f"Debt f within {view.x_symbol}", T).edges({e: label(e) for e in x}, "f")
    sketch.edges({e: label(e) for e in f}, "f", "debt").counting(f"debt f, out of {view.x_symbol}")
    return sketch.notes({t: f"holds {num(amount)}" for t, amount in held(f, T).items() if amount})


def held(f: Flow, T: Iterable[Vertex]) -> dict[Vertex, Fraction]:
    """The debt that ends at each terminal."""
    amounts = dict.fromkeys(T, Fraction(0))
    for (_, v), amount in f.items():
        if v in amounts:
            amounts[v] += amount
    return amounts


def debts_and_exits(instance: Instance, x: Flow, S: Collection[Vertex]) -> tuple[list[Edge], list[Edge]]:
    """The expensive edges of x that end in S, and the cheap ones that could carry their debt out of it."""
    debts = [e for e in x if e in instance.expensive and e[1] in S]
    return debts, [e for e in leaving(x, S) if e not in instance.expensive]


def path_batches(view: RunView) -> Iterator[tuple[int, Sequence[DebtPath]]]:
    """The paths of f that share a step, each time with the number of paths before them."""
    done = 0
    for paths in batches(view.run.routing.paths, 5):
        yield done, paths
        done += len(paths)


def flow_of(paths: Iterable[DebtPath]) -> dict[Edge, Fraction]:
    f: dict[Edge, Fraction] = {}
    for debt in paths:
        for e in pairwise(debt.path):
            f[e] = f.get(e, 0) + debt.amount
    return f


def steps(view: RunView, line: int) -> Iterator[Step]:
    routing, x = view.run.routing, view.x_tex
    yield Step(
        "Follow the debt",
        f"To see where the debt of each expensive edge ends up, we split f into {count(len(routing.paths), 'path')} "
        "and send it again from the start. A path begins with one expensive edge, goes on along cheap edges, and stops "
        "at the first terminal that it reaches.",
        line=line,
        lemma=lemma(
            "Lemma 3.4", rf"f\le {x},\quad f={x}\text{{ on }}E_1", r"f(E_0\cap\delta^+(t))=0\text{ for }t\in T"
        ),
        scene=lambda: _collected(view, 0).scene(),
        key="debt-paths",
    )
    for done, paths in path_batches(view):
        yield _paths(view, done, paths, line)


def _collected(view: RunView, done: int) -> Sketch:
    """The first `done` paths, and what each terminal has of them."""
    routing = view.run.routing
    f = flow_of(routing.paths[:done])
    notes = {t: f"holds {num(amount)}" for t, amount in held(f, routing.terminals).items()}
    return debt_so_far(view, f, routing.terminals).notes(notes)


def _paths(view: RunView, done: int, paths: Sequence[DebtPath], line: int) -> Step:
    name, routing = view.name, view.run.routing
    path, amount = paths[0].path, sum(each.amount for each in paths)
    sent = routing.paths[: done + len(paths)]
    edges = [e for each in paths for e in pairwise(each.path)]
    if len(paths) > 1:
        title, key = f"{len(paths)} more debt paths", "more-paths"
        caption = (
            f"{name.called('The remaining debt', edges=edges)}, {num(amount)}, travels likewise: one expensive edge, "
            "then cheap ones to the first terminal. Now every expensive edge's flow has reached a terminal."
        )
    else:
        title, key, t = f"Debt path {name.walk(path, 6)}", f"path-{done + 1}", name(path[-1])
        route = "arrives straight at" if len(path) == 2 else "goes on along cheap edges to"
        caption = (
            f"A debt of {num(amount)} from {name.edge((path[0], path[1]))} {route} the terminal {t}. So {t} now holds "
            f"{num(sum(each.amount for each in sent if each.path[-1] == path[-1]))}, which its budget will have to "
            "cover."
        )

    def scene() -> Scene:
        sketch = _collected(view, len(sent)).mark([each.path[-1] for each in paths], edges)
        for each in paths[:MOST_TOKENS]:
            sketch.travel(each.path, label=num(each.amount), together=True)
        return sketch.scene()

    rule = lemma(
        "Lemma 3.4: all debt reaches T",
        rf"\textstyle\sum_{{t\in T}}f(\delta^-(t))={view.x_tex}(E_1)",
        rf"{tex(sum(each.amount for each in sent))}\text{{ so far, out of }}{tex(view.run.regime.expensive_flow)}",
    )
    checks = ("debt_paths", "f_conserved", "f_stops", "f_acyclic") if len(sent) == len(routing.paths) else ()
    return Step(title, caption, line=line, lemma=rule, scene=scene, key=key, checks=checks)
