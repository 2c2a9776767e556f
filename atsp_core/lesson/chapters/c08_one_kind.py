"""Chapter 8: why only half a unit, all free or all debt, goes through each A_i."""

from fractions import Fraction

from atsp_core.lesson.games.losing_debt import (
    CLASS,
    CORNER,
    FREE_PATH,
    HIGH_PATH,
    PATHS,
    PAYING_PATH,
    corner_sketch,
    flow_on,
    losing_game,
    pairing_sketch,
)
from atsp_core.lesson.parts import the_map
from atsp_core.lesson.screen import Screen
from atsp_core.scene.step import Step
from atsp_core.scene.words import num

STAGE = "rerouting"


def part_two(screen: Screen) -> Step:
    return the_map(screen)


def both_kinds(screen: Screen) -> Step:
    graph = screen.on(CORNER)
    entries = graph.split_edges("s¹ u¹", "s⁰ j⁰")
    debt, free = (flow_on(*PATHS)[e] for e in entries)
    picture = corner_sketch("One class, seen from the side").mark(lines=entries, fade_others=False)
    return screen.showing(picture, debt=debt, free=free)


def lose_a_debt(screen: Screen) -> Step:
    screen.on(CORNER)
    return screen.showing(game=losing_game(screen, one_kind=False))


def debt_vanishes(screen: Screen) -> Step:
    screen.on(CORNER)
    return screen.showing(pairing_sketch("In with debt, and out without", HIGH_PATH, FREE_PATH))


def one_kind(screen: Screen) -> Step:
    graph = screen.on(CORNER)
    picture = corner_sketch("Half a unit of debt, followed to its exits").mark(lines=flow_on(HIGH_PATH, PAYING_PATH))
    for path in (HIGH_PATH, PAYING_PATH):
        picture.travel(graph.copies(path), "debt", num(PATHS[path]), together=True)
    return screen.showing(picture)


def lose_it_again(screen: Screen) -> Step:
    screen.on(CORNER)
    return screen.showing(game=losing_game(screen, one_kind=True))


def debt_half(screen: Screen) -> Step:
    graph = screen.on(CORNER)
    t, w = graph.copies("t⁰ w⁰")
    picture = corner_sketch("The flow to an exit on the free level").mark([t], flow_on(PAYING_PATH))
    picture.notes({t: "came down here", w: "exit"})
    return screen.showing(picture.travel(graph.copies(PAYING_PATH), "debt", draws=True))


def double(screen: Screen) -> Step:
    graph, flow = screen.on(CORNER), flow_on(*PATHS)
    at_A = graph.into_A("s¹ u¹"), graph.out_of_A("v¹ e¹"), graph.out_of_A("w⁰ e⁰")
    rerouted = [*((arc, flow[arc.origin]) for arc in at_A), *flow_on(FREE_PATH).items()]
    labels = {line: f"{num(value)} → {num(2 * value)}" for line, value in rerouted}
    picture = graph.levels("The debt half through A₁, and all doubled", labels, "t", idle="u¹ v¹ t¹ t⁰ w⁰").counting(
        "flow, and doubled"
    )
    return screen.showing(picture.region(graph.path(CLASS), "class").mark(graph.copies("A₁")))


def divided_edge(screen: Screen) -> Step:
    graph, whole, taken = screen.on(CORNER), Fraction(3, 4), Fraction(1, 2)
    to_A = graph.into_A("s¹ u¹")
    values = {to_A: f"{num(taken)} taken", to_A.origin: num(whole - taken)}
    picture = graph.levels("An entry, divided; no other edge is drawn", values, "t", idle="v¹ t¹ t⁰ w⁰ s⁰ j⁰ k⁰ e⁰ e¹")
    return screen.showing(picture.region(graph.path(CLASS), "class"), whole=whole, taken=taken, rest=whole - taken)
