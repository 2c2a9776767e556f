"""The opening steps: the problem, its difficulty and the plan."""

from collections.abc import Iterator

from atsp_core.story.run_view import RunView
from atsp_core.story.sketch import Sketch
from atsp_core.story.step import Step, lemma
from atsp_core.story.words import num, tex

PSEUDOCODE = (
    "Given a digraph with weights w₀ < w₁",
    "x* ← the Held-Karp LP's optimum",
    "T, f, lb ← who pays for expensive edges",
    "Gₛₚ ← G, with debt on its own level",
    "Uᵢ ← a sink in each class of a partition",
    "y′ₛₚ ← round, with a unit through each Uᵢ",
    "F ← patch the loose ends",
    "tour ← merge such F until connected",
)


def steps(view: RunView) -> Iterator[Step]:
    instance, partition = view.instance, view.run.local.partition
    w0, w1, expensive = num(instance.w0), num(instance.w1), instance.expensive
    weights = {e: instance.weights[e] for e in view.shown}
    title = "G and its weights" if view.sparse else f"The {len(weights)} of {len(instance.weights)} edges that x* uses"

    def G() -> Sketch:
        return view.G(title, ()).edges(weights, "w")

    prices = f"thin edges cost {w0} and thick ones {w1}" if expensive else f"every edge costs {w0}"
    task = (
        f"Find the lightest closed walk along the arrows that visits all {instance.n} vertices, repeats allowed. "
        f"{'After rounding, ' + prices if instance.rounded else prices.capitalize()}; the best walk is NP-hard to "
        "find, so we settle for one within a constant factor of it."
    )
    yield Step(
        "The problem",
        task if instance.n > 1 else "We want a closed walk that visits every vertex. With only one, we need not move.",
        0,
        lemma("Theorem 3.2: the promise", r"w(\text{tour}) \le 901\cdot \mathrm{LP} \le 901\cdot\text{optimum}"),
        lambda: G().scene(),
        main=True,
    )
    if expensive:
        yield Step(
            "Why two weights are hard",
            "With one weight, each vertex pays for its own edges from its share of the LP bound. With two, the LP "
            f"may use mere slivers of edges that cost {w1}; then no one share buys a whole edge, so slivers must be "
            "pooled.",
            2,
            lemma(
                "Two weights",
                rf"w_0={tex(instance.w0)},\ \ |E_0|={len(instance.weights) - len(expensive)}",
                rf"w_1={tex(instance.w1)},\ \ |E_1|={len(expensive)}",
            ),
            lambda: G().mark(lines=expensive).scene(),
        )
    if instance.n > 1:
        yield Step(
            "An easier problem first",
            f"Staying connected is the hard part, so we first ask only for cycles F that leave each of these "
            f"{len(partition)} classes, every piece of F paid for by its own vertices. Doing that for every partition "
            "is enough to build a tour.",
            7,
            lemma(
                "Local connectivity, for each class and each component C of F",
                r"|\delta_F^+(V_i)|\ge 1",
                rf"w(C)\le {view.run.regime.alpha}\cdot \mathrm{{lb}}(C)",
            ),
            lambda: G().regions(partition, "class", "V").scene(),
        )
