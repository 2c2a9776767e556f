"""Chapter 11: the merge, with equal weights, so that every number can be counted."""

from collections import Counter
from functools import cache
from itertools import pairwise

from atsp_core.formats import to_link
from atsp_core.lesson.cube import cube
from atsp_core.lesson.diagram import Diagram, both_ways, lettered
from atsp_core.lesson.example import first_graph, plain_chart
from atsp_core.lesson.games.merging import buying_game, cube_turn, cycles_of, merge_game
from atsp_core.lesson.games.rounds import (
    ALL_DIRECTIONS,
    entries_scene,
    leaders_scene,
    overdrawing_game,
    paid_by_leaders,
)
from atsp_core.lesson.grid import (
    GRID,
    LONG_CYCLE,
    OLD_LEADER,
    OLD_OTHER,
    ROUND_TRIP,
    SQUARES,
    grid_sketch,
    leader_and_charge,
    new_piece,
    old_sizes,
    ranking_scene,
    restarted,
)
from atsp_core.lesson.merge_pictures import RoundPicture, buying, charging, only_the_group
from atsp_core.lesson.parts import the_map
from atsp_core.lesson.screen import Screen
from atsp_core.lesson.scripted_merge import ACCOUNT, Script, Turn, turn_after
from atsp_core.model.graph import Edge
from atsp_core.model.records import MergeRound
from atsp_core.scene.games import Option, choice
from atsp_core.scene.scene import Bar, Chart, Emphasis, gauge
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Step
from atsp_core.scene.words import decimal

STAGE = "tour"
ACCOUNTS = 3
_PLACES = {
    "a": (1.0, 1.35), "b": (2.2, -0.55), "c": (2.2, 0.55), "d": (1.0, -1.35), "g": (-2.4, 0.6), "h": (-2.4, -0.6),
    "p": (0.0, 0.6), "q": (-1.2, 0.6), "r": (-1.2, -0.6), "s": (0.0, -0.6),
}  # fmt: skip
MAIN_LINE = "pqrsp ghg aca bdb", "gqg hrh aca bdb", "acbdspa gqg hrh"

CHARGED_AGAIN = "acbdspa gqg hrh", "aca bdb ghrspqg"


@cache
def square_and_pairs() -> Diagram:
    graph = lettered(_PLACES, f"pqrsp pa ds {both_ways('qghr acbd')}", title="A square and pairs")
    return Diagram(graph, {"g": to_link(graph)})


def _script() -> Script:
    return tuple(cycles_of(square_and_pairs(), F) for F in MAIN_LINE)


def _turn(rounds_before: int) -> Turn:
    return turn_after(square_and_pairs(), _script(), rounds_before)


def _record(turn: Turn) -> MergeRound:
    assert turn.record is not None
    return turn.record


def part_three(screen: Screen) -> Step:
    return the_map(screen)


def equal_again(screen: Screen) -> Step:
    screen.on(cube())
    return screen.showing(entries_scene(ALL_DIRECTIONS))


def leaders(screen: Screen) -> Step:
    screen.on(cube())
    return screen.showing(leaders_scene(ALL_DIRECTIONS[:1]))


def overdraw(screen: Screen) -> Step:
    screen.on(cube())
    return screen.showing(game=overdrawing_game(screen))


def twice(screen: Screen) -> Step:
    a = screen.on(cube()).vertex("a")
    return screen.showing(leaders_scene(ALL_DIRECTIONS), paid=paid_by_leaders(ALL_DIRECTIONS)[a], limit=ACCOUNT)


def buy_a_cycle(screen: Screen) -> Step:
    graph, turn = screen.on(cube()), cube_turn("across")
    picture = buying(graph, turn, "Four groups, and the first cycle", cycles=0)
    picture.buy(_record(turn).cycles[:1])
    picture.sketch.mark(graph.path("g"), fade_others=False)
    return screen.showing(picture.scene())


def do_the_buying(screen: Screen) -> Step:
    graph = screen.on(cube())
    return screen.showing(graph.bare("Before the first round", []), game=buying_game(screen))


def cycle_once(screen: Screen) -> Step:
    graph, turn = screen.on(cube()), cube_turn("across")
    picture = buying(graph, turn, "One F, and three cycles", len(_record(turn).cycles))
    picture.sketch.notes({turn.pieces[cycle.low].vertices[0]: "bought" for cycle in _record(turn).cycles})
    plain = len(ALL_DIRECTIONS) * graph.instance.n
    return screen.showing(picture.scene(), total=graph.weight(_record(turn).added), plain=plain)


def dear_cycles(screen: Screen) -> Step:
    graph = screen.on(square_and_pairs())
    return screen.showing(buying(graph, _turn(0), "The first F", cycles=0).scene())


def _refused(screen: Screen, turn: Turn, title: str) -> Step:
    graph = screen.on(square_and_pairs())
    *_, refused = cycles = _record(turn).cycles
    picture = buying(graph, turn, title, len(cycles))
    picture.sketch.region(_record(turn).S, "component", "the group")
    return screen.showing(picture.scene(), weight=refused.weight, limit=turn.limit(refused.low))


def refusal(screen: Screen) -> Step:
    return _refused(screen, _turn(0), "One cycle bought, and one refused")


def _first_charge(leader: str) -> int:
    turn = _turn(0)
    return turn.charges(_record(turn))[turn.leader(square_and_pairs().path(leader))]


def too_much(screen: Screen) -> Step:
    graph, turn = screen.on(square_and_pairs()), _turn(0)

    def option(leader: str) -> Option:
        amount = _first_charge(leader)
        why = screen.say("too_large" if amount > ACCOUNT else "fits", amount=amount, limit=ACCOUNT)
        scene = charging(graph, turn, "The charges").scene
        return Option(graph.named(leader), amount > ACCOUNT, why, tuple(graph.subjects(leader)), scene)

    picture = only_the_group(graph, turn, "Two components of F").sketch.notes(
        dict.fromkeys(graph.path("g p"), "leader")
    )
    return screen.showing(picture, game=choice([option("g"), option("p")]))


def restart(screen: Screen) -> Step:
    graph = screen.on(square_and_pairs())
    return screen.showing(RoundPicture(graph, _turn(1), "After the restart").scene(), large=_first_charge("p"))


def pieces(screen: Screen) -> Step:
    graph, turn = screen.on(square_and_pairs()), _turn(1)
    picture = RoundPicture(graph, turn, "The pieces, by rank")
    picture.sketch.notes({piece.vertices[0]: f"#{rank}" for rank, piece in enumerate(turn.pieces, 1)}, "rank")
    return screen.showing(picture.scene())


def three_accounts(screen: Screen) -> Step:
    graph, turn = screen.on(square_and_pairs()), _turn(1)
    picture = RoundPicture(graph, turn, "The square's accounts")
    for purpose, amount in (("own edges", len(turn.in_pieces)), ("F", 0), ("cycle", 0)):
        picture.spend(purpose, Counter({0: amount}))
    return screen.showing(picture.scene())


def second_round(screen: Screen) -> Step:
    graph = screen.on(square_and_pairs())
    bought = buying(graph, _turn(1), "The second F, and a cycle bought", cycles=1)
    bought.sketch.notes({graph.vertex("b"): "buys"})
    options = (
        Option(screen.say("square"), False, screen.say("higher"), tuple(graph.subjects("p q r s"))),
        Option(graph.named("a"), False, screen.say("higher"), tuple(graph.subjects("a"))),
        Option(graph.named("b"), True, screen.say("buys"), tuple(graph.subjects("b")), bought.scene),
    )
    return screen.showing(buying(graph, _turn(1), "The second F", cycles=0).scene(), game=choice(options))


def second_refusal(screen: Screen) -> Step:
    return _refused(screen, _turn(1), "A cycle refused")


def no_short_way(screen: Screen) -> Step:
    graph, turn = screen.on(square_and_pairs()), _turn(1)
    picture = buying(graph, turn, "Two groups, and the lightest cycle out of either", cycles=1).sketch
    picture.mark(lines=_way_out(), fade_others=False)
    weight = len(_way_out())

    def option(text: str, why: str, names: str) -> Option:
        limit = turn.limit(turn.leader(graph.path(names)))
        chart = Chart("That cycle, against the account", (gauge("F", weight, limit, marked=True),), countable=True)
        reply = screen.say(why, weight=weight, limit=limit)
        picks = tuple(graph.subjects(names))
        return Option(screen.say(text), weight <= limit, reply, picks, lambda: graph.scene(picture, chart))

    options = option("square", "pays_again", "p q r s"), option("refused", "restarts", "a b")
    return screen.showing(picture, game=choice(options), weight=weight)


def refused_group(screen: Screen) -> Step:
    graph, turn = screen.on(square_and_pairs()), _turn(1)
    record = _record(turn)
    picture = only_the_group(graph, turn, "What is dropped").sketch
    return screen.showing(picture.edges({e: "drop" for e in record.F if e[0] not in record.S}, role="next"))


def keep_one(screen: Screen) -> Step:
    graph, turn = screen.on(square_and_pairs()), _turn(1)
    return screen.showing(
        charging(graph, turn, "What is kept").scene(), charge=max(turn.charges(_record(turn)).values())
    )


def kept_purchase(screen: Screen) -> Step:
    graph = screen.on(square_and_pairs())
    picture = only_the_group(graph, _turn(1), "The cycle that b bought")
    picture.sketch.notes({graph.vertex("b"): "bought once", graph.vertex("a"): "higher"})
    picture.sketch.mark(lines=graph.edges("b c b"), fade_others=False)
    return screen.showing(picture.scene())


def merge_rules(screen: Screen) -> Step:
    return screen.showing()


def against_the_merge(screen: Screen) -> Step:
    return screen.showing(game=merge_game(screen, screen.on(square_and_pairs()), _script()))


def _later(title: str, component: list[Edge], how: Emphasis) -> RoundPicture:
    """A later component of F, over the edges that the second round kept."""
    picture = RoundPicture(square_and_pairs(), _turn(2), title)
    picture.sketch.edges(dict.fromkeys(component, ""), role="next").mark(lines=component, how=how, fade_others=False)
    picture.sketch.region(_record(_turn(1)).S, "component", "kept group").meaning("next", "a later component of F")
    return picture


def _way_out() -> list[Edge]:
    return list(pairwise(_record(_turn(1)).cycles[-1].walk))


def stays_inside(screen: Screen) -> Step:
    graph = screen.on(square_and_pairs())
    return screen.showing(_later("It stays inside one class", graph.edges("a c a"), "plain").scene())


def must_be_large(screen: Screen) -> Step:
    graph, weight = screen.on(square_and_pairs()), len(_way_out())
    bars = tuple(gauge(f"for {name}", weight, _turn(2).limit(_turn(2).leader(graph.path(name)))) for name in "ab")
    chart = Chart("Any way out, against an account", bars, countable=True)
    return screen.showing(_later("It leaves", _way_out(), "focus").sketch, chart=chart)


def too_large(screen: Screen) -> Step:
    graph = screen.on(square_and_pairs())
    turn = turn_after(graph, tuple(cycles_of(graph, F) for F in CHARGED_AGAIN), rounds=1)
    paid, charge = (turn.charges(record)[turn.leader(graph.path("g"))] for record in (*turn.earlier, _record(turn)))
    return screen.showing(charging(graph, turn, "A second charge").scene(), paid=paid, charge=charge)


def next_round(screen: Screen) -> Step:
    graph, turn = screen.on(square_and_pairs()), _turn(2)
    return screen.showing(
        charging(graph, turn, "The third F").scene(),
        charge=turn.charges(_record(turn))[0],
        limit=turn.limit(0),
    )


def older_pieces(screen: Screen) -> Step:
    graph, (leader, charge) = screen.on(GRID), leader_and_charge()
    picture = grid_sketch("Two pieces, and a long cycle", [OLD_LEADER, OLD_OTHER])
    picture.edges(dict.fromkeys(graph.edges(LONG_CYCLE), ""), role="next")
    picture.region(graph.path(OLD_LEADER)[1:], "piece", "the leader").region(
        graph.path(OLD_OTHER)[1:], "piece", "a piece"
    )
    chart = Chart("The leader's account", (gauge("F", charge, ACCOUNT * leader),), countable=True)
    walks = [OLD_LEADER, OLD_OTHER, LONG_CYCLE]

    def option(text: str, why: str, after: Sketch) -> Option:
        correct = {"overlaps": False, "broken": True}.get(why)
        reply = screen.say(why, edges=len(graph.edges(*walks)), vertices=graph.instance.n)
        return Option(screen.say(text), correct, reply, scene=lambda: graph.scene(after))

    overlapping = grid_sketch("These vertices are in the new piece too", walks).mark(
        graph.path("b e f k l o"), how="fault"
    )
    overlapping.regions([graph.path(walk)[1:] for walk in (OLD_LEADER, OLD_OTHER)], "piece")
    options = (
        option("cycle_alone", "overlaps", overlapping),
        option("with_leader", "broken", restarted("After the restart")),
        option(
            "with_all", "too_heavy", grid_sketch("All in one piece", walks).region(range(graph.instance.n), "piece")
        ),
    )
    return screen.showing(picture, chart=chart, game=choice(options), charge=charge, limit=ACCOUNT * leader)


def all_join(screen: Screen) -> Step:
    graph = screen.on(GRID)
    picture = grid_sketch("Four pieces, and a cycle through all their vertices", SQUARES)
    picture.edges(dict.fromkeys(graph.edges(ROUND_TRIP), ""), role="next")
    picture.regions([graph.path(square)[1:] for square in SQUARES], "piece")
    bars, size, edges = [], 1, 0
    for _ in range(ACCOUNT + 1):
        size *= len(SQUARES)
        edges = len(SQUARES) * edges + size
        bars.append(gauge(f"{size} vertices", edges // size, ACCOUNT, marked=True))
    return screen.showing(picture, chart=Chart("A piece's edges per vertex", tuple(bars), countable=True))


def what_breaks(screen: Screen) -> Step:
    graph = screen.on(GRID)
    picture = restarted("After the restart")
    picture.edges(dict.fromkeys(graph.edges(OLD_OTHER), "drop"), role="unused")
    return screen.showing(picture.mark(lines=graph.edges(OLD_LEADER), fade_others=False))


def restart_fits(screen: Screen) -> Step:
    screen.on(GRID)
    leader, charge = leader_and_charge()
    limit = ACCOUNT * len(new_piece())
    bars = (
        gauge("the leader's", leader, ACCOUNT * leader),
        Bar("the cycle's", charge, str(charge)),
        gauge("the new piece's", leader + charge, limit, marked=True),
    )
    chart = Chart("Edges, of their account", bars)
    return screen.showing(restarted("After the restart"), chart=chart, charge=charge, old=ACCOUNT * leader)


def which_list(screen: Screen) -> Step:
    graph, before = screen.on(GRID), old_sizes()

    def listed(sizes: tuple[int, ...]) -> str:
        return f"({', '.join(map(str, sizes))}, 1, …)"

    def option(*sizes: int) -> Option:
        return Option(listed(sizes), sizes < before, screen.say("earlier" if sizes < before else "later"))

    picture = grid_sketch("Before the restart", [OLD_LEADER, OLD_OTHER])
    picture.regions([graph.path(walk)[1:] for walk in (OLD_LEADER, OLD_OTHER)], "piece")
    return screen.showing(picture, game=choice([option(4, 4, 4), option(4), option(6, 4, 4)]), before=listed(before))


def restarts_end(screen: Screen) -> Step:
    screen.on(GRID)
    before, after = old_sizes(), (len(new_piece()),)
    return screen.showing(ranking_scene({"before": before, "after": after}), old=before[0], new=after[0])


def accounts(screen: Screen) -> Step:
    graph, end = screen.on(square_and_pairs()), _turn(3)
    picture = RoundPicture(graph, end, "The tour")
    spent = {
        "own edges": len(end.in_pieces),
        "F": sum(end.charges(record).total() for record in end.earlier),
        "cycles": sum(end.purchases(record).total() for record in end.earlier),
    }
    bars = tuple(gauge(purpose, amount, ACCOUNT * graph.instance.n, marked=True) for purpose, amount in spent.items())
    return screen.showing(picture.sketch, chart=Chart("All pieces' accounts together", bars, countable=True))


def weights_again(screen: Screen) -> Step:
    return screen.showing(alpha=first_graph().run.regime.alpha)


def still_holds(screen: Screen) -> Step:
    return screen.showing(alpha=first_graph().run.regime.alpha)


def real_round(screen: Screen) -> Step:
    graph = screen.on(first_graph())
    (phase,), alpha = graph.run.merge.phases, graph.run.regime.alpha
    (record,), vertices = phase.rounds, range(graph.instance.n)
    leader, charge, weight = graph.lb(phase.H[0].vertices), graph.lb(vertices), graph.weight(record.F)
    picture = graph.weighed("The first F", record.F).notes({v: decimal(graph.lb([v])) for v in vertices}, "lb")
    picture.mark(phase.H[0].vertices)
    numbers = {"leader": decimal(leader), "charge": decimal(charge), "most": decimal(ACCOUNT * leader)}
    limit = ACCOUNT * alpha * leader
    paid = Chart("The leader's account", (gauge("F", weight, limit, marked=True),))
    fits = screen.say("fits", weight=weight, alpha=alpha, limit=limit, **numbers)
    options = (
        Option(screen.say("pays"), not record.restart, fits, scene=lambda: graph.scene(picture, paid)),
        Option(screen.say("restarts"), bool(record.restart), screen.say("not_over", **numbers)),
    )
    return screen.showing(picture, game=choice(options), leader=numbers["leader"], charge=numbers["charge"])


def real_tours(screen: Screen) -> Step:
    graph = screen.on(first_graph())
    run, alpha = graph.run, graph.run.regime.alpha
    picture = graph.weighed("The algorithm's tour on our first graph", Counter(pairwise(run.tour.walk)))
    weights = {"the LP": graph.w_x, "the best tour": run.polished.weight, "this tour": run.tour.weight}
    chart = plain_chart("Far within the bound", weights)
    return screen.showing(picture, chart=chart, alpha=alpha, factor=ACCOUNTS * ACCOUNT * alpha, tour=run.tour.weight)
