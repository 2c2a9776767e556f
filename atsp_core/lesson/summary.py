"""The last screens: each idea beside what it mends, and the ways on."""

from collections.abc import Iterator
from dataclasses import replace

from atsp_core.lesson.example import sample
from atsp_core.story.merge_accounts import factor
from atsp_core.story.scene import Scene
from atsp_core.story.step import Link, Step
from atsp_core.story.words import num

IDEAS = (
    ("What goes wrong", "The idea that mends it"),
    ("The best tour is too hard to find.", "Compare with the LP."),
    ("Connecting everything at once is hard.", "Only leave every class, and repeat."),
    ("Every round may cost the LP again.", "Budgets: each component pays for itself."),
    ("Rounding may leave no class.", "Send flow through a new vertex, then patch."),
    ("No vertex can afford an expensive edge.", "Pool the debt at a few terminals."),
    ("A cycle may miss the terminals.", "Round in the split graph."),
    ("The new vertex lets debt vanish.", "Take half a unit of one kind; patch by a terminal."),
    ("A patch may take an expensive edge.", "Patch in the auxiliary graph."),
    ("F may stay inside the class.", "Force it out of a sink."),
    ("A piece may be charged too much, or twice.", "Restart, and buy affordable cycles."),
)


def screens() -> Iterator[Step]:
    graph = sample("every_idea")
    run = graph.run
    divisor, total = run.regime.construction.lb_divisor, num(factor(graph))
    merge_factor = num(int(factor(graph)) // run.regime.alpha)
    ideas = graph.screen(
        "summary",
        "Every idea mends one failure",
        f"The budgets total {divisor} times the LP. A component of F weighs {graph.promise} times its budget. The "
        f"merge spends each budget about {merge_factor} times over. These are upper bounds, and with a tiny extra they "
        f"multiply to {total}.",
        lambda: Scene(()),
        "instance",
    )
    yield replace(ideas, summary=IDEAS, links=())
    way_on = graph.screen(
        "way-on",
        "Where to go from here",
        "You have seen why each step is there. The stage pages follow one whole run, decision by decision, in the "
        "paper's notation. There you can switch an idea off and watch a lemma fail, or run the algorithm on a graph of "
        "your own.",
        lambda: graph.flow("The algorithm's tour of our first graph", run.merge.edges, "times used", ()).travel(
            run.tour.walk, "walk", draws=True
        ),
        "instance",
    )
    yield replace(
        way_on,
        links=(graph.link("Step through the whole run", "instance"), Link("Draw or load your own graph", "editor")),
    )
