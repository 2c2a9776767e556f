"""Practice on paper: two pages of questions for each seed, and then perhaps the answers to all of them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from atsp_core.drawing.layout import lay_out
from atsp_core.drawing.placement import Placement
from atsp_core.export.blocks import GAP, ROOM, Block, document
from atsp_core.export.geometry import outline
from atsp_core.model.errors import InputError
from atsp_core.model.records import DEBT, FREE, Node
from atsp_core.player.practice import practice_placement
from atsp_core.practice.agenda import agenda
from atsp_core.practice.cut import Cut
from atsp_core.practice.decision import Decision
from atsp_core.practice.game import finished_scene, outcome
from atsp_core.practice.patching import Patching
from atsp_core.practice.payer import Payer
from atsp_core.practice.rerouting import HalfUnit
from atsp_core.practice.rounding import Rounding
from atsp_core.practice.seeds import MOST_SEED, seeded_work
from atsp_core.practice.sinks import Sink
from atsp_core.practice.terminals import Budget, Terminals
from atsp_core.practice.work import Work
from atsp_core.scene.markup import unmarked
from atsp_core.scene.scene import Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import listed, num

MOST_SHEETS = 100
MOST_LISTED = 12  # other valid answers
# In points.
WORDS, FEW_WORDS = (0, 0.42 * ROOM[0]), (0, 0.3 * ROOM[0])  # the column beside a picture
LARGE, MEDIUM, SMALL, SMALLEST = 245.0, 190.0, 158.0, 134.0  # heights of pictures

QUESTIONS: dict[type[Decision], str] = {
    Cut: "x* must send at least 1 out of every set of vertices. The flow on the right is not yet x*. Circle a set that "
    "less than 1 leaves.",
    Terminals: "What x* sends over an expensive edge arrives as debt. Debt may go on along cheap edges, on each at "
    "most its x*, and must end at a terminal. Fill in terminals that can take all the debt, and of which none can be "
    "dropped. Draw the debt's way.",
    Budget: "Every vertex gets w₀ for each unit of x* that enters it, and a terminal also w₁ for each unit of its "
    "debt, rounded up. Write each terminal's budget beside it.",
    Sink: "Draw the moves inside each class: its cheap edges; an expensive edge and then cheap ones to a terminal "
    "(postpaid); cheap ones from a terminal and then an expensive edge (prepaid). The cheap stretch may be empty. A "
    "part is a largest set whose vertices can all reach each other by moves. In each class, circle a sink: a part that "
    "no move leaves.",
    HalfUnit: "Draw x* on two levels. Expensive edges lead up, debt runs along the debt level and comes down at its "
    "terminal, and all other flow stays on the free level. For each sink, mark entering edges of one kind, free or "
    "debt, that bring just 1/2. Follow that half unit until it leaves the sink.",
    Rounding: "Lead each marked half unit through its class's new vertex instead. Then draw closed cycles along the "
    "flow that together pass each new vertex exactly once, and each copy at most twice its flow, rounded up.",
    Patching: "Without its new vertex, a class has two loose ends. Join them by the fewest moves. But if your cycle "
    "arrives on the debt level and goes on from the free level, debt has vanished: then go by the fewest moves to a "
    "terminal, and on by cheap edges. Draw F: your cycles with these patches.",
    Payer: "Choose an expensive edge of your cycles, and follow its debt until it comes down. Which terminal pays?",
}
NUMBERS = {kind: number for number, kind in enumerate(QUESTIONS, 1)}
# Freedom that a list of the valid answers does not show.
ALSO = {
    Budget: "Other terminals, or another way for the debt, may give other budgets.",
    HalfUnit: "The half unit may take any way that the flow offers through the sink.",
    Rounding: "Any cycles that keep the rule are valid.",
    Payer: "Where two debts meet, each may take either way on.",
}


def worksheet_pdf(first_seed: int, count: int, answers: bool) -> bytes:
    """The answers come last, so that the questions can be printed alone."""
    if not 1 <= count <= MOST_SHEETS:
        raise InputError(f"One file holds 1 to {MOST_SHEETS} worksheets, not {count}.")
    if first_seed + count - 1 > MOST_SEED:
        raise InputError(f"The last sheet's seed would be past the largest, {MOST_SEED}.")
    works = {seed: seeded_work(seed) for seed in range(first_seed, first_seed + count)}
    sheets = [_Sheet(seed, work, practice_placement(work)) for seed, work in works.items()]
    blocks = [block for sheet in sheets for block in sheet.questions()]
    if answers:
        blocks += [block for sheet in sheets for block in sheet.answers()]
    return document("ATSP Explorer: practice", blocks)


class _Sheet:
    def __init__(self, seed: int, work: Work, placement: Placement) -> None:
        self.seed, self.work, self.placement = seed, work, placement

    def questions(self) -> Iterator[Block]:
        work, instance = self.work, self.work.instance
        block = self._heading(f"Practice graph {self.seed}")
        block.write("Name:", 10, "soft", above=6)
        about = (
            f"Thin edges are cheap, and weigh w₀ = {num(instance.w0)}. Thick ones are expensive, and weigh "
            f"w₁ = {num(instance.w1)}. The numbers are x*, and V₁ and V₂ are the classes.",
            "Run one round of the algorithm, to find cycles F that leave both classes. Many questions have several "
            "right answers: go on from your own.",
            f"The app has this graph at /practice?seed={self.seed}, and judges each choice.",
        )
        for paragraph in about:
            block.write(paragraph, 9.5, above=7, between=WORDS)
        x = work.G("x*").edges(work.x, "x*").regions(work.partition, "class", "V")
        yield self._with_picture(block, x.scene(), MEDIUM)
        yield self._asking([Cut], Cut(work).sketch(()), SMALL)
        yield self._asking([Terminals, Budget], work.G("").backdrop(work.x), SMALL)
        yield self._asking([Sink], work.G("").regions(work.partition, "class", "V"), SMALL)
        block = Block([], starts_page=True)
        block.write(f"Practice graph {self.seed}, continued", 10, "soft")
        yield block
        yield self._asking([HalfUnit], self._two_levels(), LARGE, FEW_WORDS)
        yield self._asking([Rounding], self._two_levels().A(0, FREE).A(1, FREE), LARGE, FEW_WORDS)
        yield self._asking([Patching, Payer], work.G("").backdrop(work.x), SMALL)

    def answers(self) -> Iterator[Block]:
        block = self._heading(f"Answers for graph {self.seed}")
        block.write(
            "Each answer goes on from those before it. After another valid choice, the later answers differ: enter the "
            f"student's choices at /practice?seed={self.seed} to have them judged.",
            9.5,
            above=4,
        )
        yield block
        work = self.work
        for kind, i in agenda(work):
            decision = kind(work, i)
            yield self._answering(decision)
            work = decision.applied(decision.solution)
        block = Block([])
        block.write("F", 10.5, bold=True)
        block.write(outcome(work), 9.5, between=WORDS)
        yield self._with_picture(block, finished_scene(work), SMALLEST)

    def _heading(self, title: str) -> Block:
        block = Block([], starts_page=True)
        block.write(title, 18, bold=True)
        return block

    def _two_levels(self) -> Sketch:
        instance = self.work.instance
        return Sketch(instance, "").copies(Node(v, level) for v in range(instance.n) for level in (FREE, DEBT))

    def _asking(
        self, kinds: Sequence[type[Decision]], sketch: Sketch, height: float, words: tuple[float, float] = WORDS
    ) -> Block:
        block = Block([])
        for kind in kinds:
            block.write(f"{NUMBERS[kind]}. {QUESTIONS[kind]}", 9.5, above=10 if block.texts else 0, between=words)
        return self._with_picture(block, sketch.scene(), height, left=words[1])

    def _answering(self, decision: Decision) -> Block:
        kind, ours, work = type(decision), decision.solution, decision.work
        verdict, block = decision.judge(ours), Block([])
        scene = verdict.scene if ours else None  # an empty patch has nothing to show
        between = WORDS if scene else (0, ROOM[0])
        block.write(f"{NUMBERS[kind]}. {decision.title}", 10.5, bold=True)
        paragraphs = [verdict.why]
        if isinstance(decision, Budget):
            budgets = [f"{work.name(t)} has {num(work.budget([t]))}" for t in work.T]
            paragraphs.append(f"Of the terminals, {listed(budgets, most=len(budgets))}.")
        elif isinstance(decision, Payer):
            paragraphs = [_payers(decision.applied(ours)), verdict.why]
        for paragraph in paragraphs:
            block.write(unmarked(paragraph), 9.5, above=2, between=between)
        block.write(unmarked(_other_answers(decision)), 9.5, "blue", above=4, between=between)
        height = MEDIUM if kind in (HalfUnit, Rounding) else SMALLEST
        return self._with_picture(block, scene(), height) if scene else block

    def _with_picture(self, block: Block, scene: Scene, height: float, left: float = WORDS[1]) -> Block:
        """Without a legend, which would take a third of the room."""
        figure = replace(lay_out(scene, self.placement), legend=())
        block.show_beside(outline(figure), left + GAP, height)
        return block


def _payers(work: Work) -> str:
    bill = [charge for charge in dict.fromkeys(work.charges or ()) if charge[:2] in work.instance.expensive]
    return "; ".join(f"{work.name(charge.payer)} pays for {work.name.edge(charge[:2])}" for charge in bill) + "."


def _other_answers(decision: Decision) -> str:
    ours = decision.spelt(decision.solution)
    others = [answer for answer in map(decision.spelt, decision.valid_answers()) if answer != ours]
    also = ALSO.get(type(decision), "")
    if not others:
        return also or "After the choices above, this is the only valid answer."
    more = f"; and {len(others) - MOST_LISTED} more" if len(others) > MOST_LISTED else ""
    return f"Also valid: {'; '.join(others[:MOST_LISTED])}{more}. {also}"
