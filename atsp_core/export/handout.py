"""A run as a PDF to hand out: its numbers and classes, each main step with its lemma, and the terms that they use."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from atsp_core.checks import CheckedRun
from atsp_core.debugging import Review, findings
from atsp_core.drawing.layout import lay_out
from atsp_core.drawing.placement import Placement
from atsp_core.export.blocks import ROOM, Block, document
from atsp_core.export.geometry import outline
from atsp_core.model.records import Check, Choices
from atsp_core.scene.glossary import TERMS, terms_in
from atsp_core.scene.scene import Scene
from atsp_core.scene.step import Step
from atsp_core.scene.words import clipped, count, nth, num, sides, subscripted
from atsp_core.story import Story
from atsp_core.story.run_view import RunView

TABLE_ROWS = 5
TERM_COLUMN = 135.0
OF_THE_PAPER = re.compile("(Lemma|Fact|Claim|Theorem|Definition) ")


def handout_pdf(run: CheckedRun | Review, story: Story, placement: Placement) -> bytes:
    title = clipped(run.instance.graph.title or "ATSP with two edge weights", 120)
    steps = [(chapter.title, step) for chapter in story.values() for step in chapter.steps if step.main]
    lemmas = [check for check in run.checks if OF_THE_PAPER.match(check.title)]
    blocks = [
        _findings(run, title) if isinstance(run, Review) else _header(run, title),
        *(_step(k, stage, step, placement) for k, (stage, step) in enumerate(steps, 1)),
        *_listing("The paper's statements, on this run", map(_on_this_run, lemmas), ROOM[0] / 2),
        *_listing("Terms", _definitions(story, lemmas), TERM_COLUMN),
    ]
    return document(title, blocks)


def _header(run: CheckedRun, title: str) -> Block:
    instance, view, block = run.instance, RunView(run), Block([])
    block.write(title, 24, bold=True)
    block.write("The Svensson–Tarnawski–Végh algorithm for ATSP with two edge weights, step by step", 10, "soft")
    block.write(clipped(instance.graph.lesson, 600) if instance.graph.lesson else "", 13, above=8)
    own = " (own weights)" if instance.rounded else ""
    numbers = {
        "vertices, edges": f"{instance.n}, {len(instance.weights)}",
        "weights w₀, w₁": f"{num(instance.w0)}, {num(instance.w1)}",
        f"{view.x_symbol}(E₁), on expensive edges": num(run.regime.expensive_flow),
        "lightness α": str(run.regime.alpha),
        "Held-Karp bound": num(run.held_karp.value),
        "lb(V)": num(sum(run.lb)),
        "the algorithm's tour": num(run.tour.weight),
        f"polished tour{own}": num(run.polished.weight),
    }
    for start in (0, 4):
        block.height += 10
        block.row(list(numbers)[start : start + 4], 9, "soft")
        block.row(list(numbers.values())[start : start + 4], 14, "ink", bold=True)
    block.write(_classes(run), 10, above=10)
    failed = [check.title for check in run.checks if not check.holds]
    verdict = f"Of {count(len(run.checks), 'check')}, these fail: {'; '.join(failed)}."
    block.write(verdict if failed else f"All {len(run.checks)} checks of this run hold.", 10, "soft", above=4)
    block.write("The last pages list the paper's statements and define the terms.", 10, "soft")
    if replace(run.choices, terminal_order=(), sinks=()) != Choices():
        block.write("A “what if” switch is on, so this run leaves the algorithm.", 10, "debt", bold=True)
    if instance.notes:
        block.write(clipped(f"Notes on the input: {'; '.join(instance.notes)}.", 600), 10, "soft")
    return block


def _findings(review: Review, title: str) -> Block:
    """For a partial or failing file, in place of the numbers of a run."""
    block = Block([])
    block.write(title, 24, bold=True)
    block.write("A saved run, drawn from its own records", 10, "soft")
    block.write(findings.verdict(review), 13, above=8)
    for note in findings.notes(review):
        block.write(note, 10, "soft", above=4)
    return block


def _classes(run: CheckedRun) -> str:
    names, partition = run.instance.names, run.local.partition
    sets = (", ".join(clipped(names[v], 20) for v in part) for part in partition)
    classes = clipped("; ".join(f"{nth('V', i)} = {{{members}}}" for i, members in enumerate(sets)), 1500)
    return f"The steps up to F use the partition {classes}. The merge makes its own."


def _definitions(story: Story, lemmas: Sequence[Check]) -> list[tuple[str, str]]:
    """The terms that the handout uses, and those that their definitions use, in the glossary's order."""
    used = [key for check in lemmas for text in _on_this_run(check) for key in terms_in(text, check.stage)]
    for stage, chapter in story.items():
        prose = (text for step in chapter.steps if step.main for text in (step.title, step.caption, step.lemma.name))
        used += [key for text in prose for key in terms_in(text, stage)]
    needed = set()
    while used:
        if (key := used.pop()) not in needed:
            needed.add(key)
            used += terms_in(TERMS[key].meaning)
    return [(term.name, term.meaning) for key, term in TERMS.items() if key in needed]


def _on_this_run(check: Check) -> tuple[str, str]:
    title, statement = subscripted(check.title), subscripted(check.statement)
    if not check.holds:
        return title, f"FAILS: {statement}; here {sides(check)}"
    if statement.endswith("= 0"):  # a count of faults, which says no more than the title
        return title, "holds"
    return title, statement if check.relation == "=" else f"{statement}; here {sides(check)}"


def _listing(heading: str, entries: Iterable[tuple[str, str]], column: float) -> Iterator[Block]:
    """A block for each entry, so that a page can end after any."""
    for k, (term, meaning) in enumerate(entries):
        block = Block([], ruled=k == 0)
        if k == 0:
            block.write(heading, 13, bold=True)
            block.height += 4
        block.entry(term, meaning, column)
        yield block


def _step(number: int, stage: str, step: Step, placement: Placement) -> Block:
    block, scene = Block([]), step.scene()
    block.write(stage, 9, "blue", bold=True)
    block.write(f"{number}. {step.title}", 13, bold=True)
    block.show(outline(lay_out(scene, placement)))
    if not len(placement.places):
        _table(block, scene)
    block.write(step.caption, 10.5, above=2)
    block.state(step.lemma)
    return block


def _table(block: Block, scene: Scene) -> None:
    """The top of the table that stands in for a picture, with what the step marks first."""
    rows = sorted(scene.table(), key=lambda row: (not row["marked"], not row["value"]))
    columns = ("picture", "item", "kind", "value")
    block.row(columns, 9, "soft", bold=True)
    for row in rows[:TABLE_ROWS]:
        block.row([clipped(row[column], 60) if row[column] else "" for column in columns], 9, "ink")
    if len(rows) > TABLE_ROWS:
        block.write(f"and {count(len(rows) - TABLE_ROWS, 'more row')}, which the app lists", 9, "soft")
    block.height += 4
