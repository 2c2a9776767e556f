"""Steps of Definition 3.10: why we must walk inside a class, which moves can be paid for, and the sets U_i."""

from collections.abc import Iterator

from atsp_core.model.graph import Edge
from atsp_core.scene.scene import Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Link, Step, lemma
from atsp_core.scene.words import listed, nth
from atsp_core.story.auxiliary.one_class import ClassSteps
from atsp_core.story.class_names import class_name
from atsp_core.story.run_view import ROOMY, RunView

PSEUDOCODE = (
    "for each class Vᵢ:",
    "  keep the cheap edges inside Vᵢ",
    "  add a postpaid edge for: expensive edge, cheap path, terminal",
    "  add a prepaid edge for: terminal, cheap path, expensive edge",
    "  find the strong components",
    "  Uᵢ ← one that no edge leaves",
)


def steps(view: RunView) -> Iterator[Step]:
    shown = [i for i in view.spotlight if len(view.run.local.partition[i]) > 1]
    example = _edges_that_do_not_meet(view)
    yield from (_goal(view), _partition(view, has_loose_ends=example is not None))
    if example:
        yield _loose_ends(view, *example)
    for i in shown:
        yield from ClassSteps(view, i).steps()
    yield _sinks(view)


def _plain(view: RunView, title: str) -> Sketch:
    return view.G(title).edges(dict.fromkeys(view.shown, ""))


def _classes(view: RunView) -> Sketch:
    return view.with_classes(_plain(view, "The classes"))


def _goal(view: RunView) -> Step:
    return Step(
        "The goal: a way out of every class",
        "So far nothing has depended on the partition. From here on we are given one, and want light cycles F that "
        "leave each of its classes. This stage chooses, in each class, the part that F will be forced through.",
        line=0,
        lemma=lemma("The goal (Lemma 3.14)", r"|\delta_F^+(V_i)|\ge 1\text{ for every class }V_i"),
        scene=lambda: _classes(view).scene(stage_map=("x_prime_sp",)),
        key="goal",
    )


def _partition(view: RunView, has_loose_ends: bool) -> Step:
    k = len(view.run.local.partition)
    links = [Link("In the lesson: the new vertex", "lesson", "new-vertex")]
    if not has_loose_ends:
        links.append(Link("In the lesson: loose ends", "lesson", "loose-ends"))
    return Step(
        "The partition",
        f"F must leave each of these {k} classes. Rounding can force a unit of flow through one vertex, but not out of "
        "a set. So the next stage will let one new vertex stand in for each class, or for a part of it.",
        line=0,
        lemma=lemma("The goal (Lemma 3.14)", rf"|\delta_F^+(V_i)|\ge 1,\quad 1\le i\le {k}"),
        scene=lambda: _classes(view).scene(),
        key="partition",
        checks=("partition",),
        links=tuple(links),
    )


def _edges_that_do_not_meet(view: RunView) -> tuple[int, Edge, Edge] | None:
    """A class, with an edge of the flow into it and one out of it that starts at another vertex."""
    partition, flow = view.run.local.partition, view.run.regime.x_prime
    for i in sorted(view.spotlight, key=lambda i: -len(partition[i])):
        inside = set(partition[i])
        exits = [e for e in flow if e[0] in inside and e[1] not in inside]
        for entry in (e for e in flow if e[1] in inside and e[0] not in inside):
            for exit_ in exits:
                if entry[1] != exit_[0]:
                    return i, entry, exit_
    return None


def _loose_ends(view: RunView, i: int, entry: Edge, exit_: Edge) -> Step:
    name = view.name

    def scene() -> Scene:
        sketch = _classes(view).edges(dict.fromkeys([entry, exit_], "")).mark([entry[1], exit_[0]], [entry, exit_])
        sketch.travel(entry, "walk").travel(exit_, "walk")
        return sketch.notes({entry[1]: "arrives", exit_[0]: "goes on"}).scene()

    return Step(
        "Why we must walk inside a class",
        f"Rounding then picks one edge into that new vertex and one edge out, say {name.edge(entry)} and "
        f"{name.edge(exit_)} for {class_name(view, i)}. Back in G they need not meet: one ends at {name(entry[1])} and "
        f"the other starts at {name(exit_[0])}. To close the cycle, we must join these loose ends by a walk inside the "
        "class.",
        line=0,
        lemma=lemma("F must be balanced at every vertex", r"|\delta_F^-(v)|=|\delta_F^+(v)|"),
        scene=scene,
        key="loose-ends",
        links=() if view.no_debt else (Link("In the lesson: who pays for such a walk", "lesson", "unpaid-walk"),),
    )


def _sinks(view: RunView) -> Step:
    partition, sinks = view.run.local.partition, [graph.U for graph in view.run.local.auxiliary]
    smaller = [view.name.called(nth("U", i), U) for i, U in enumerate(sinks) if partition[i] != U]
    if len(partition) == view.instance.n:
        caption = (
            "The part of a class Vᵢ that F will be forced through is called Uᵢ. Here every class is a single vertex, "
            "so Uᵢ = Vᵢ and there is nothing to choose. A coarser partition gives this stage work to do."
        )
    else:
        sizes = "here each is the whole class"
        if smaller:
            than = "is smaller than its class" if len(smaller) == 1 else "are smaller than their classes"
            sizes = f"{listed(smaller)} {than}"
        caption = f"Every class now has its Uᵢ; {sizes}. " + (
            "Inside Uᵢ any two loose ends can be joined by moves that are paid for, and no such move leads to the rest "
            "of the class. The next stage forces flow through each Uᵢ."
            if view.true_sinks
            else "Where Uᵢ is not a sink, forcing a unit of flow through it may fail to make F leave Vᵢ."
        )

    def scene() -> Scene:
        sketch = _classes(view) if smaller else _plain(view, "The sets Uᵢ")
        return sketch.regions(sinks, "sink", "U" if len(sinks) <= ROOMY else "").scene()

    return Step(
        "The sets Uᵢ",
        caption,
        line=5,
        lemma=lemma(
            "Definition of Uᵢ" if view.true_sinks else "What the algorithm asks",
            r"U_i\subseteq V_i\text{ a sink of }G_i^{\mathrm{aux}}",
        ),
        scene=scene,
        key="sinks",
        checks=("aux_components", "sink_component"),
        main=True,
    )
