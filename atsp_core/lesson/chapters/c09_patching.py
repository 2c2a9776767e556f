"""Chapter 9: a patch takes paid moves only, so the new vertex stands for a sink; and why F then leaves the class."""

from itertools import pairwise

from atsp_core.lesson.diagram import Diagram, lettered
from atsp_core.lesson.example import first_graph, sample
from atsp_core.lesson.games.patching import patch_game, patched_scene
from atsp_core.lesson.games.routing import Routed, debt_sketch
from atsp_core.lesson.games.staying_inside import HALVES, halves_sketch, sink_game, wrong_part_game
from atsp_core.lesson.screen import Screen
from atsp_core.lesson.side_view import SideView
from atsp_core.model.graph import Edge
from atsp_core.model.records import AuxEdge
from atsp_core.scene.games import Option, choice
from atsp_core.scene.markup import edge_subject, vertex_subject
from atsp_core.scene.scene import ArrowRole, Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step
from atsp_core.story.debt import held

STAGE = "auxiliary"
# A prepaid path above, and a postpaid one below.
PAID_PATHS = Diagram(
    lettered(
        {name: (1.3 * (k % 4), 1.4 * (k < 4)) for k, name in enumerate("sabcdeft")}, cheap="sab eft", expensive="bc de"
    )
)
WITH_OUTSIDE = SideView({"t": (0, 0), "v": (1.1, 0), "w": (2.6, 0), "o": (3.9, 0)})


def unpaid_walk(screen: Screen) -> Step:
    graph = screen.on(sample("unpaid_walk"), "patching")
    return screen.showing(game=patch_game(screen, graph, 1, payer=graph.vertex("d")))


def paid_walk(screen: Screen) -> Step:
    graph = screen.on(sample("unpaid_walk"), "patching")
    return screen.showing(
        patched_scene(graph, "F, patched by way of the terminal", {1: graph.run.local.patches[1].walk})
    )


def _paid_paths(title: str, paths: dict[ArrowRole, str]) -> Sketch:
    graph = PAID_PATHS
    terminals = graph.path("s t")
    sketch = Sketch(graph.instance, title, terminals)
    for role, path in paths.items():
        sketch.vertices(graph.path(path)).edges(dict.fromkeys(graph.edges(path), ""), role=role)
        sketch.notes({t: "pays" for t in terminals if t in graph.path(path)})
    return sketch


def paid_moves(screen: Screen) -> Step:
    graph = screen.on(PAID_PATHS)
    picture = _paid_paths("A terminal, and then an expensive edge", {"prepaid": "s a b c"})
    return screen.showing(picture.travel(graph.path("s a b c"), "prepaid", draws=True))


def postpaid(screen: Screen) -> Step:
    graph = screen.on(PAID_PATHS)
    picture = _paid_paths("The two ways to pay", {"prepaid": "s a b c", "postpaid": "d e f t"})
    return screen.showing(picture.travel(graph.path("d e f t"), "postpaid", draws=True))


def skipped_terminal(screen: Screen) -> Step:
    graph = screen.on(sample("expensive_exit").what_if("literal_walks"), "patching")
    walks = {i: patch.walk for i, patch in enumerate(graph.run.local.patches)}
    return screen.showing(patched_scene(graph, "F, with empty patches", walks))


def detour(screen: Screen) -> Step:
    graph = screen.on(sample("expensive_exit"), "patching")
    walks = {i: patch.walk for i, patch in enumerate(graph.run.local.patches)}
    return screen.showing(patched_scene(graph, "F, with patches by the terminals", walks))


def first_again(screen: Screen) -> Step:
    graph = screen.on(first_graph(), "terminals")
    routing = graph.run.routing
    collected = held(routing.f, routing.terminals)
    picture = debt_sketch(graph, "The debt, and two classes", Routed(dict(routing.f), collected, stuck={}))
    at_m, at_p = (collected[t] for t in graph.path("m p"))
    return screen.showing(picture.regions(graph.run.local.partition, "class"), at_m=at_m, at_p=at_p)


def _edges_inside_classes() -> list[Edge]:
    graph = first_graph()
    return [e for e in graph.instance.weights if any(set(e) <= set(part) for part in graph.run.local.partition)]


def _moves(title: str) -> Sketch:
    """Those of one edge. The only other, p→b→m, joins nothing that these do not."""
    graph = first_graph()
    sketch = graph.G(title).edges(dict.fromkeys(_edges_inside_classes(), "no move"), role="unused").counting("")
    for move in (move for each in graph.run.local.auxiliary for move in each.edges or ()):
        if len(move.preimage) == 2:
            sketch.edges(dict.fromkeys(pairwise(move.preimage), ""), role="edge" if move.kind == "cheap" else move.kind)
    return sketch.meaning("edge", "cheap")


def moves(screen: Screen) -> Step:
    graph = screen.on(first_graph())
    classes, inside = graph.run.local.partition, _edges_inside_classes()

    def option(e: Edge) -> Option:
        def scene() -> Scene:
            return graph.scene(
                _moves("The moves of a single edge").regions(classes, "class").mark(lines=[e], fade_others=False)
            )

        is_move = e[1] in graph.run.routing.terminals
        why = screen.say("postpaid" if is_move else "no_move")
        return Option(graph.name.edge(e), not is_move, why, (edge_subject(e),), scene)

    picture = graph.G("The edges inside each class").edges(dict.fromkeys(inside, "")).regions(classes, "class")
    return screen.showing(picture, game=choice([option(e) for e in inside if e in graph.instance.expensive]))


def stuck(screen: Screen) -> Step:
    graph = screen.on(first_graph())
    h, a = graph.path("h a")
    picture = _moves("Loose ends that no moves join").regions(graph.run.local.partition, "class")
    return screen.showing(picture.mark([h, a], [(h, a)], "fault", fade_others=False).notes({h: "from", a: "to"}))


def _parts(title: str) -> Sketch:
    return _moves(title).regions(
        [part for each in first_graph().run.local.auxiliary for part in each.components], "part"
    )


def parts(screen: Screen) -> Step:
    screen.on(first_graph())
    return screen.showing(_parts("Two parts on the left, and one on the right"))


def one_part(screen: Screen) -> Step:
    graph = screen.on(first_graph())
    x, part = graph.run.x, graph.path("d h")
    picture = graph.flow("The flow into one part", x, "x*").region(part, "part", "a part")
    return screen.showing(picture.mark(lines=[(u, v) for u, v in x if v in part and u not in part]))


def another_part(screen: Screen) -> Step:
    graph = screen.on(sample("wrong_sink"))
    whole, parts = graph.run.local.partition[0], graph.run.local.auxiliary[0].components
    picture = Sketch(graph.instance, "The three moves of the class {z, u, t}", graph.run.routing.terminals)
    picture.vertices(whole).edges(dict.fromkeys(graph.edges("u t"), ""), role="postpaid")
    picture.edges(dict.fromkeys(graph.edges("t z u"), ""), role="prepaid")
    picture.auxiliary_edges([AuxEdge("cheap", graph.path("t z"))]).meaning("edge", "cheap")
    return screen.showing(picture.regions(parts, "part"))


def wrong_part(screen: Screen) -> Step:
    graph = screen.on(sample("wrong_sink").what_if("non_sink"))
    return screen.showing(game=wrong_part_game(screen, graph, win=graph.path("t z u")))


def pick_sink(screen: Screen) -> Step:
    graph = screen.on(first_graph())
    left = graph.run.local.auxiliary[0]

    def wrong() -> Scene:
        return graph.scene(_parts("A move leaves this part").mark(lines=graph.edges("a h"), how="fault"))

    def right() -> Scene:
        sinks = [each.U for each in graph.run.local.auxiliary]
        return graph.scene(_moves("The sink of each class").regions(sinks, "sink"))

    options = [
        Option(
            graph.name.set(part),
            correct=part in left.sinks,
            why=screen.say("right" if part in left.sinks else "wrong"),
            picks=tuple(map(vertex_subject, part)),
            scene=right if part in left.sinks else wrong,
        )
        for part in left.components
    ]
    return screen.showing(_parts("Our first graph again"), game=choice(options))


def exit_to_entry(screen: Screen) -> Step:
    graph, walk = screen.on(WITH_OUTSIDE), "v⁰ w¹ o¹ o⁰ w⁰ v⁰"
    labels = dict(zip(graph.split_edges(walk), ("exit", "", "", "", "entry"), strict=True))
    picture = graph.levels("A walk that leaves the class", labels, terminals="o", idle="t⁰ t¹ v¹").counting("")
    picture.region(graph.path("t v"), "sink", "the sink").region(graph.path("w"), "part", "the rest")
    picture.notes({graph.copies("o¹")[0]: "outside"})
    return screen.showing(picture.travel(graph.copies(walk), "debt", draws=True))


def stay_inside(screen: Screen) -> Step:
    screen.on(HALVES)
    return screen.showing(game=sink_game(screen))


def sink_exit(screen: Screen) -> Step:
    graph = screen.on(HALVES)
    picture = halves_sketch("An exit that stays in the class", "v⁰ w¹").mark(lines=graph.split_edges("v⁰ w¹"))
    return screen.showing(picture)


def took_debt(screen: Screen) -> Step:
    graph = screen.on(HALVES)
    picture = halves_sketch("Impossible: a prepaid move out of the sink", "t¹ t⁰", terminals="t", move="t⁰ v⁰ w¹")
    return screen.showing(picture.travel(graph.copies("t¹ t⁰ v⁰ w¹"), "debt"))


def chain_of_moves(screen: Screen) -> Step:
    graph = screen.on(HALVES)
    walk = "t⁰ v⁰ w¹ z¹ z⁰"
    labels = dict(zip(graph.split_edges(walk), ("flat", "up", "along", "down"), strict=True))
    picture = graph.levels(
        "A cheap move from t to v, and a postpaid one from v to z", labels, terminals="t z"
    ).counting("")
    picture.mark(graph.copies("t⁰ v⁰ z⁰"))
    return screen.showing(picture.travel(graph.copies(walk), "debt", draws=True))


def took_free(screen: Screen) -> Step:
    graph = screen.on(HALVES)
    picture = halves_sketch(
        "Impossible: moves that lead out of the sink", terminals="z", move="v⁰ w¹ z¹ z⁰ w⁰", entry="w⁰ v⁰"
    )
    return screen.showing(picture.travel(graph.copies("v⁰ w¹ z¹ z⁰ w⁰ v⁰"), "debt"))
