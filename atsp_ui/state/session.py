"""One visitor's state: what is shown, where they are in it, and the work that they are waiting for."""

import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import streamlit as st

from atsp_core.checks import CheckedRun
from atsp_core.drawing.placement import Placement, Viewing
from atsp_core.examples.samples import DEFAULT_SAMPLE, load_sample
from atsp_core.lesson.selection import list_items
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph, Partition, Point
from atsp_core.model.instance import Instance, make_instance
from atsp_core.model.records import DEFAULT_CHOICES, STAGES, Check, Choices
from atsp_ui.state import cache
from atsp_ui.state.cache import ShownRun
from atsp_ui.state.practice import Practice
from atsp_ui.state.presentation import Presentation, lesson_presentation
from atsp_ui.work import runs
from atsp_ui.work.jobs import Job

LONGEST_LIST = 2_500  # characters; naming every screen of the lesson by itself takes fewer


def is_heavy(graph: Graph) -> bool:
    """Whether solving takes longer than starting a process to do it."""
    return graph.n > 70 or len(graph.weights) > 2500


def _token() -> str:
    return uuid.uuid4().hex


Place = tuple[str, int | str | None]  # the arguments of `Session.go`


class File(NamedTuple):
    name: str
    data: bytes
    mime: str


@dataclass
class Session:
    adopted: ShownRun | None = None  # see `shown`
    sample: str | None = DEFAULT_SAMPLE  # the sample's name, if the instance is one
    page: str = "instance"
    step: int = 0  # as the browser last told it; within a page it steps on without a word
    step_key: str = ""  # the key of that step, or the key or number of the one that an address asks for
    resume: bool = False  # no step was asked for, so the browser goes on where it left the page
    at_root: bool = False  # the address names no page
    jump: str = field(default_factory=_token)  # changes when the server moves the cursor; else the browser's rules
    steered: bool = False  # the page and step are newer than the address that the browser sent
    narrow: bool = False  # the screen is a phone's
    two_levels: bool | None = None  # whether G_sp is drawn on two planes; None leaves it to the graph's size
    view: dict[str, Any] = field(default_factory=dict)  # the browser's last message, which outlasts a page switch
    moved: dict[str, Point] = field(default_factory=dict)
    screens: str = ""  # the list of those that the lesson is cut down to, if any
    practice: Practice | None = None  # it has a graph of its own, and lasts while other pages are visited
    moves: tuple[str, ...] = ()  # made in it, as the browser last told them
    picked: tuple[str, ...] = ()
    marked: Check | None = None
    problem: str = ""  # a message that stays until it is dismissed or something else is loaded
    ready: File | None = None  # what a job has made, until it is saved
    experiment: dict[str, str] = field(default_factory=dict)  # the parameters of the one that is asked for
    job: Job | None = None
    after_job: tuple[Callable[[Any], None], Callable[[InputError], None]] | None = None

    @property
    def shown(self) -> ShownRun:
        """Until another is loaded it is the default sample, which is solved only once a page asks for it."""
        self.adopted = self.adopted or _default_run()
        return self.adopted

    @property
    def page_has_own_graphs(self) -> bool:
        return self.page in ("lesson", "practice")

    @property
    def run(self) -> CheckedRun:
        return self.shown.run

    @property
    def placement(self) -> Placement:
        return self.shown.placement.dragged(self.moved).seen(Viewing(two_levels=self.two_levels))

    @property
    def presentation(self) -> Presentation | None:
        """What the page steps through, if anything."""
        if self.page == "lesson":
            return lesson_presentation(self.screens)
        if self.page == "practice":
            return self.practice.presentation if self.practice else None
        if self.page == "flow_theorem":
            return self.shown.proof_presentation
        return self.shown.presentation if self.page in STAGES else None

    def has_graph_of(self, presentation: Presentation) -> bool:
        return self.adopted is not None and self.adopted.graph_key == presentation.graph_key

    def go(self, page: str, step: int | str | None = None) -> None:
        """Move to a page on the next run of the script, and to a step: by its index, or as an address names it."""
        self.page, self.steered, self.resume = page, True, step is None
        self.step, self.step_key = (0, step or "") if step is None or isinstance(step, str) else (step, "")
        self.jump = _token()

    def choose_screens(self, screens: str, step: str | None = "") -> None:
        """Show only those of the lesson, or with an empty list all. Raises InputError if it names what is not there."""
        screens = ",".join(list_items(screens))
        if len(screens) > LONGEST_LIST:
            raise InputError(f"The list of screens is longer than the limit of {LONGEST_LIST:,} characters.")
        lesson_presentation(screens)
        self.screens = screens
        self.go("lesson", step)

    def clamp(self, presentation: Presentation) -> None:
        """Settle on a step that the page has."""
        chapter = presentation.story[self.page]
        if (found := chapter.find(self.step_key)) is not None:
            self.step = found
        elif self.step_key.isdecimal() and self.step_key.strip("0") and chapter.numbered:
            self.step = chapter.numbered[-1]
        self.step = max(0, min(self.step, len(chapter.steps) - 1))
        self.step_key = chapter.keys[self.step]

    def load(
        self,
        graph: Graph,
        sample: str | None = None,
        partition: Partition | None = None,
        choices: Choices = DEFAULT_CHOICES,
        all_edges: bool = False,
        at: Place | None = None,
    ) -> None:
        """Solve `graph` and show it, going to the page and step `at` if given. A heavy graph is shown once it is ready.

        Raises InputError if it is not a valid instance. Until a new run is ready, the old one stays.
        """
        self._request(make_instance(graph), cache.graph_digest(graph), sample, partition, choices, all_edges, at)

    def revise(
        self,
        partition: Partition | None = None,
        choices: Choices | None = None,
        all_edges: bool | None = None,
        at: Place | None = None,
    ) -> None:
        """Change those of these that are given, and keep the instance."""
        shown, run = self.shown, self.run
        dense = shown.all_edges if all_edges is None else all_edges
        partition, choices = partition or run.local.partition, choices or run.choices
        self._request(run.instance, shown.graph_key, self.sample, partition, choices, dense, at)

    def adopt(self, shown: ShownRun, sample: str | None, at: Place | None = None) -> None:
        if not self.adopted or shown.graph_key != self.adopted.graph_key:
            self.moved, self.two_levels, self.step, self.step_key = {}, None, 0, ""
        self.adopted, self.sample, self.picked, self.marked, self.problem = shown, sample, (), None, ""
        step = self.step
        self.go(*at or (self.page, self.step_key or step))
        if not at:
            self.step = step  # in case the new run has no step with that key

    def work(
        self,
        title: str,
        function: Callable[..., Any],
        *arguments: Any,
        heavy: bool,
        then: Callable[[Any], None],
        failed: Callable[[InputError], None] | None = None,
    ) -> None:
        """Pass `function(*arguments)` to `then`: at once, or later if it is heavy. It replaces any work under way.

        `function` must live in a module that does not import Streamlit. An InputError from either goes to `failed`,
        which by default shows it at the top of the page.
        """
        self.cancel()
        failed = failed or self.report
        if heavy:
            self.job, self.after_job = Job(title, function, arguments), (then, failed)
            return
        try:
            then(function(*arguments))
        except InputError as error:
            failed(error)
        except ArithmeticError as error:
            failed(InputError(f"{title} failed: {error}."))

    def collect(self) -> None:
        """Hand over the result of a job that has ended."""
        if self.job and self.after_job and self.job.done.is_set():
            job, (then, failed) = self.job, self.after_job
            self.job = self.after_job = None
            try:
                if job.error:
                    raise job.error
                then(job.result)
            except InputError as error:
                failed(error)

    def cancel(self) -> None:
        if self.job:
            self.job.cancel()
        self.job = self.after_job = None

    def report(self, error: InputError) -> None:
        self.problem = str(error)

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Show an InputError at the top of the page instead of raising it."""
        try:
            yield
        except InputError as error:
            self.report(error)

    def _request(
        self,
        instance: Instance,
        graph_key: str,
        sample: str | None,
        partition: Partition | None,
        choices: Choices,
        all_edges: bool,
        at: Place | None,
    ) -> None:
        partition = partition or instance.graph.classes
        key = cache.shown_run_key(graph_key, partition, choices, all_edges)
        if shown := cache.cached_run(key):
            self.cancel()
            self.adopt(shown, sample, at)
            return
        earlier = self.adopted if self.adopted and self.adopted.graph_key == graph_key else None

        def then(run: CheckedRun) -> None:
            self.adopt(cache.make_shown_run(key, graph_key, run, all_edges, earlier), sample, at)

        start = earlier.run if earlier else instance
        self.work("Solving", runs.checked_run, start, partition, choices, heavy=is_heavy(instance.graph), then=then)


def _default_run() -> ShownRun:
    session = Session()
    session.load(load_sample(DEFAULT_SAMPLE))
    assert session.adopted, session.problem
    return session.adopted


def current() -> Session:
    if "session" not in st.session_state:
        st.session_state.session = Session()
    return st.session_state.session
