"""Chapter 3: budgets, and why each component of F must pay for itself."""

from fractions import Fraction

from atsp_core.algorithm.lower_bound import inflow
from atsp_core.lesson.cube import cube
from atsp_core.lesson.screen import Screen
from atsp_core.scene.scene import Chart, gauge
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step
from atsp_core.scene.words import num

STAGE = "terminals"
F = {"the square": "a b d c a", "the upper pair": "e f e", "the lower pair": "g h g"}


def _budgets() -> list[Fraction]:
    """Every edge of the cube weighs 1."""
    return inflow(cube().instance.n, cube().instance.graph.x or {})


def _with_budgets(sketch: Sketch) -> Sketch:
    return sketch.notes(dict(enumerate(map(num, _budgets()))), "budget")


def _components(title: str, names: list[str]) -> tuple[Sketch, Chart]:
    graph, walks = cube(), [F[name] for name in names]
    sketch = graph.weighed(title, graph.edges(*walks)).regions([graph.path(walk)[1:] for walk in walks], "component")
    bars = (
        gauge(
            name, graph.weight(graph.edges(F[name])), sum(_budgets()[v] for v in graph.path(F[name])[1:]), marked=True
        )
        for name in names
    )
    return _with_budgets(sketch), Chart("Weight, of its own budget", tuple(bars), countable=True)


def budgets(screen: Screen) -> Step:
    graph = screen.on(cube())
    f, x = graph.vertex("f"), graph.instance.graph.x or {}
    entering = {e: value for e, value in x.items() if e[1] == f}
    picture = _with_budgets(graph.bare("The flow into f, and all budgets", []).edges(entering, "x*")).mark([f])
    return screen.showing(
        picture, edges=len(entering), x=max(entering.values()), budget=_budgets()[f], lp=sum(_budgets())
    )


def light(screen: Screen) -> Step:
    graph = screen.on(cube())
    picture, chart = _components("An F with three components", list(F))
    weight = graph.weight(graph.edges(F["the square"]))
    return screen.showing(picture, chart=chart, weight=weight, budget=sum(_budgets()[v] for v in graph.path("a b c d")))


def local(screen: Screen) -> Step:
    screen.on(cube())
    picture, chart = _components("The same F, with one component dropped", ["the square", "the upper pair"])
    return screen.showing(picture, chart=chart)
