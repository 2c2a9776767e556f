"""The last screens: each idea beside what it mends, and the ways on."""

from collections.abc import Iterator
from dataclasses import replace

from atsp_core.lesson.example import sample
from atsp_core.lesson.payers import ALLOWED
from atsp_core.scene.scene import Scene
from atsp_core.scene.step import Link, Step
from atsp_core.scene.words import num
from atsp_core.story.tour.merge_accounts import factor

IDEAS = (
    ("What goes wrong", "The idea that mends it"),
    ("The best tour is too hard to find.", "Compare with the LP."),
    ("Connecting everything at once is hard.", "Only leave every class, and repeat."),
    ("Every round may cost the LP again.", "Budgets: each component pays for itself."),
    ("Rounding may keep F inside a class.", "Send flow through a new vertex, then patch."),
    ("No vertex can afford an expensive edge.", "Pool the debt at a few terminals."),
    ("A cycle may miss the terminals.", "Round in the split graph."),
    ("The new vertex lets debt vanish.", "Take half a unit of one kind; patch by a terminal."),
    ("A patch may take an expensive edge.", "Patch in the auxiliary graph."),
    ("Loose ends may be impossible to join.", "Use only a sink of the class."),
    ("A payer may be charged too much.", "Make a richer piece, and restart."),
    ("A payer may be charged twice.", "First buy every affordable cycle out."),
)
STEPS = (
    ("When", "What the algorithm does"),
    ("Once", "Solve the LP. Pool the debt at a minimal set of terminals. Build the split graph."),
    ("Each round: find F", "In each class, choose a sink. Lead half a unit of its flow through a new vertex."),
    ("", "Double, round, put the edges back, and patch by paid moves."),
    ("Each round: merge", "Let the poorest payer buy cycles, until one is refused or all is connected."),
    ("", "If a charge for F in its component is too large, make a richer piece, and restart."),
    ("", "Otherwise keep that component's edges, and drop the rest."),
    ("At the end", "The edges are balanced and connected, so one closed walk takes them all: the tour."),
)


def screens() -> Iterator[Step]:
    graph = sample("every_idea")
    divisor, total = graph.run.regime.construction.lb_divisor, num(factor(graph))
    ideas = graph.screen(
        "summary",
        "Every idea mends one failure",
        f"Four factors make the constant. The budgets total at most {divisor} times the LP. A component of F weighs "
        f"at most {graph.promise} times its budget. A payer takes on up to {ALLOWED} times its own share, in each of "
        f"3 accounts. That is {divisor} × {graph.promise} × {ALLOWED} × 3, and a tiny extra makes it {total}.",
        lambda: Scene(()),
        "instance",
    )
    yield replace(ideas, summary=IDEAS, links=())
    way_on = graph.screen(
        "way-on",
        "The whole algorithm",
        "Here are the same ideas in the order in which they run. The stage pages follow one whole run, decision by "
        "decision, in the paper's notation. There you can switch an idea off and watch a lemma fail, or run the "
        "algorithm on a graph of your own.",
        lambda: Scene(()),
        "instance",
    )
    links = graph.link("Step through the whole run", "instance"), Link("Draw or load your own graph", "editor")
    yield replace(way_on, summary=STEPS, links=links)
