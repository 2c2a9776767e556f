"""The opening steps: the problem, its difficulty and the plan."""

from collections.abc import Iterator

from atsp_core.scene.scene import Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Link, Step, lemma
from atsp_core.scene.words import LB_BAR, count, num, tex
from atsp_core.story.run_view import RunView

MOST_RAISED = 6  # edges that show both their weights; those that rose by the largest factor are taken

PSEUDOCODE = (
    "Given a digraph with weights w₀ < w₁",
    "x* ← the Held-Karp LP's optimum",
    "T, f, lb̄ ← who pays for expensive edges",
    "Gₛₚ ← G, with debt on its own level",
    "Uᵢ ← a sink in each class of a partition",
    "y′ₛₚ ← round, with a unit through each Uᵢ",
    "F ← patch the loose ends",
    "tour ← merge such F until connected",
)


def steps(view: RunView) -> Iterator[Step]:
    yield _problem(view)
    if view.instance.rounded:
        yield _rounded_weights(view)
    if view.instance.expensive:
        yield _two_weights(view)
    if view.instance.n > 1:
        yield from (_classes(view), _light(view), _plan(view))


def weights_picture(view: RunView) -> Sketch:
    """G with its weights; of a dense graph, the edges that x* uses."""
    weights = {e: view.instance.weights[e] for e in view.shown}
    title = "G and its weights"
    if not view.sparse:
        title = f"The {len(weights)} of {len(view.instance.weights)} edges that {view.x_symbol} uses"
    return view.G(title, terminals=()).edges(weights, "w")


def _problem(view: RunView) -> Step:
    instance = view.instance
    weights = f"every edge weighs {num(instance.w0)}"
    if instance.expensive:
        weights = (
            f"thin edges are cheap and weigh {num(instance.w0)}; thick ones are expensive and weigh {num(instance.w1)}"
        )
    caption = (
        f"A tour is a closed walk along the arrows that visits all {instance.n} vertices, repeats allowed. Here "
        f"{weights}. The lightest tour is NP-hard to find, so the goal is one within a constant factor of it."
    )
    if instance.n == 1:
        caption = "We want a tour: a closed walk that visits every vertex. With only one, we need not move."
    return Step(
        "The problem",
        caption,
        line=0,
        lemma=lemma("Theorem 3.2: the promise", r"w(\text{tour}) \le 901\cdot\text{optimum}"),
        scene=lambda: weights_picture(view).scene(),
        key="goal",
        checks=("two_weights", "strongly_connected"),
        main=True,
    )


def _rounded_weights(view: RunView) -> Step:
    instance, own = view.instance, view.instance.graph.weights
    raised = [e for e, weight in instance.weights.items() if weight != own[e]]
    targets = " or ".join(map(num, sorted(set(instance.weights.values()))))

    def scene() -> Scene:
        sketch, marked = weights_picture(view), [e for e in raised if e in view.shown]
        if len(marked) > MOST_RAISED:
            marked = sorted(marked, key=lambda e: own[e] / instance.weights[e])[:MOST_RAISED]
            sketch.title += f", with {MOST_RAISED} of those raised marked"
        labels = {e: f"{num(own[e])} → {num(instance.weights[e])}" for e in marked}
        return sketch.edges(labels).counting("own weight → rounded weight").mark(lines=labels).scene()

    return Step(
        "The weights were rounded up",
        f"The algorithm handles two weights at most, so {count(len(raised), 'edge')} of this graph had to be rounded "
        f"up to {targets}. No weight fell, so a tour weighs no more in the graph's own weights than it does here.",
        line=0,
        lemma=lemma("Rounding lowers no weight", r"\text{own weight of }e\le w(e)"),
        scene=scene,
        key="rounded-weights",
        checks=("rounded_up", "rounding_threshold"),
    )


def _two_weights(view: RunView) -> Step:
    instance, expensive = view.instance, view.instance.expensive
    return Step(
        "Why two weights are hard",
        "We will solve an LP and round its fractional answer. With one weight, each vertex's share of the LP's value "
        "pays for the edges that rounding gives it. With two, the LP may spread small fractions over "
        f"{view.name.called('the expensive edges', edges=sorted(expensive.intersection(view.shown)))}, and then a "
        "share may be far too small for a whole one.",
        line=2,
        lemma=lemma(
            "Cheap edges E₀ and expensive edges E₁",
            rf"w_0={tex(instance.w0)},\ \ |E_0|={len(instance.weights) - len(expensive)}",
            rf"w_1={tex(instance.w1)},\ \ |E_1|={len(expensive)}",
        ),
        scene=lambda: weights_picture(view).mark(lines=expensive).scene(),
        key="two-weights",
        links=(Link("In the lesson: a graph where that happens", "lesson", "slivers"),),
    )


def _classes(view: RunView) -> Step:
    partition = view.run.local.partition
    return Step(
        "An easier problem first",
        "Separate cycles that cover all vertices are easy to find; connecting them is the hard part. So we ask for "
        f"less than a tour. Given a partition of the vertices into classes, such as these {len(partition)}, find a set "
        "of cycles F that leaves every class.",
        line=7,
        lemma=lemma("F leaves each class Vᵢ", r"|\delta_F^+(V_i)|\ge 1"),
        scene=lambda: view.with_classes(weights_picture(view)).scene(),
        key="classes",
        links=(Link("In the lesson: why classes", "lesson", "classes"),),
    )


def _light(view: RunView) -> Step:
    local = view.run.local

    def scene() -> Scene:
        if view.switched:  # its F may be no example of what is asked
            return view.with_classes(weights_picture(view)).scene()
        weights = {e: view.instance.weights[e] for e in local.F}
        sketch = view.flow("Such an F, which the stages will find", weights, "w", terminals=()).mark(lines=local.F)
        return view.with_classes(sketch).scene()

    return Step(
        "Cycles that pay for themselves",
        "Adding one such F after another connects the graph, but each might weigh as much as a whole tour. So every "
        f"vertex will get a budget, and each component of F may weigh at most {view.promise} times the budget of its "
        "own vertices. Such an F is called light.",
        line=2,
        lemma=lemma("Each component C, against its budget lb̄", rf"w(C)\le {view.promise}\cdot{LB_BAR}(C)"),
        scene=scene,
        key="light",
        links=(Link("In the lesson: why budgets", "lesson", "budgets"),),
    )


def _plan(view: RunView) -> Step:
    return Step(
        "The plan",
        "The map shows the way from the LP's answer to a light F, and each stage will mark its place on it. The last "
        "stage, the merge, asks for a new F in every round until all is connected, and it charges each budget only a "
        "few times in all.",
        line=7,
        lemma=lemma("Theorem 1.2", r"\text{a light }F\text{ for every partition}", r"\Rightarrow\ \text{a light tour}"),
        scene=lambda: weights_picture(view).scene(stage_map=()),
        key="plan",
    )
