"""The page's address: it holds the instance, the partition, the choices and the step, and the server stores none."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any
from urllib.parse import urlencode

from atsp_core.examples.samples import load_sample
from atsp_core.formats import format_partition, from_link, parse_number, parse_partition
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph
from atsp_core.model.records import SWITCHES, Choices
from atsp_ui.state.practice import Practice, new_practice, practice_at
from atsp_ui.state.session import Session

VERSION = "1"
NUMBERED_SAMPLE = "first_look"  # what a step's number refers to in an address that names no instance
LONGEST = 8_150  # characters of a query; common proxies refuse a request line past 8 kB
LONGEST_STEP = 80
UNSAVED = {"v": VERSION, "unsaved": "1"}


def query(session: Session) -> dict[str, str]:
    """The parameters that lead back to what the session shows. If they are too long, they only say so."""
    if session.page == "lesson":  # it has its own graphs
        chosen = {"screens": session.screens} if session.screens else {}
        return {**chosen, "step": session.step_key, "v": VERSION}
    if session.page == "practice" and session.practice:
        moves = {"moves": "-".join(session.moves)} if session.moves else {}
        return {**session.practice.parameters, "v": VERSION, **moves}
    if session.page == "experiments":
        return session.experiment | {"v": VERSION}
    shown, run = session.shown, session.run
    if shown.review:  # its graph would lead to our own run
        return {"run": "file", "step": session.step_key or "1", "v": VERSION}
    graph, choices = run.instance.graph, run.choices
    own_partition = run.local.partition == graph.classes
    parameters = {
        "sample": session.sample,
        "partition": None if own_partition else format_partition(graph, run.local.partition),
        "order": "-".join(map(str, choices.terminal_order)),
        "sinks": "-".join(map(str, choices.sinks)),
        "what_if": "-".join(switch for switch in SWITCHES if getattr(choices, switch)),
        "cycles": None if choices.cycle_scale == 1 else str(choices.cycle_scale),
        "edges": "all" if shown.all_edges else None,
        "step": session.step_key if session.presentation else "",
        "v": VERSION,
        "g": None if session.sample else shown.link,
    }
    kept = {name: value for name, value in parameters.items() if value}
    return kept if (session.sample or shown.link) and len(urlencode(kept)) <= LONGEST else UNSAVED


def follow(session: Session, page: str, parameters: Mapping[str, str], first: bool = False) -> None:
    """Show what an address asks for. One that names no instance keeps the present one, unless it is the `first`."""
    step = parameters.get("step", "")
    at = page, (step if len(step) <= LONGEST_STEP else "") if "step" in parameters else None
    session.go(*at)
    if page == "practice":
        _follow_to_practice(session, parameters)
        return
    _check_version(parameters)
    if page == "lesson" and parameters:  # the menu's bare address keeps the choice
        session.screens = ""  # if the list is refused, too
        session.choose_screens(parameters.get("screens", ""), at[1])
    if page == "experiments" and parameters.keys() & {"family", "worst"}:
        session.experiment = {name: value for name, value in parameters.items() if name != "v"}
    if "unsaved" in parameters and session.sample and query(session) != UNSAVED:
        raise InputError("That graph was too large to go in a link. Open its file again.")
    if "run" in parameters and not session.shown.review:
        raise InputError("A saved run does not go in a link. Open its file again, on the Checks page.")
    if "g" in parameters:
        graph, sample = from_link(parameters["g"]), None
    elif "sample" in parameters:
        graph, sample = load_sample(parameters["sample"]), parameters["sample"]
    elif first and step.isdecimal():
        graph, sample = load_sample(NUMBERED_SAMPLE), NUMBERED_SAMPLE
    else:
        return
    # The same instance, as after the browser's Back, keeps its notes and its dragged positions.
    if "g" in parameters and not session.sample and parameters["g"] == session.shown.link:
        graph = session.run.instance.graph
    partition = parse_partition(graph, parameters["partition"]) if "partition" in parameters else None
    session.load(graph, sample, partition, _choices(graph, parameters), parameters.get("edges") == "all", at)


def _check_version(parameters: Mapping[str, str]) -> None:
    if parameters.get("v", VERSION) != VERSION:
        raise InputError(f"This link has format version {parameters['v'][:20]!r}, but this release reads {VERSION}.")


def _follow_to_practice(session: Session, parameters: Mapping[str, str]) -> None:
    """An address that names no graph, or one that cannot be used, leads to the present practice or a new one."""
    try:
        _check_version(parameters)
        asked = practice_at(parameters)
        if "moves" in parameters and not asked:
            raise InputError("This link has moves, but names no graph: copy all of it.")
    except InputError as error:
        session.practice = session.practice or new_practice()
        raise InputError(f"{error} Another graph is shown in its place.") from None
    session.practice = asked or session.practice or new_practice()
    if asked:
        session.moves, session.problem = (), ""
        _replay(session, asked, parameters.get("moves", ""))


def _replay(session: Session, practice: Practice, text: str) -> None:
    """The moves before a damaged one are kept."""
    if len(text) > LONGEST:
        raise InputError(f"The link's moves are longer than the limit of {LONGEST:,} characters.")
    state = practice.game.start
    for key in filter(None, text.split("-")):
        if not (move := practice.game.open_move(state, key)):
            raise InputError(
                f"Move {len(session.moves) + 1} of this link, {key[:20]!r}, cannot be made at that point, so the link "
                "is damaged. The moves before it are shown."
            )
        state, session.moves = move.to, (*session.moves, key)


def _choices(graph: Graph, parameters: Mapping[str, str]) -> Choices:
    def vertices(name: str) -> tuple[int, ...]:
        numbers = {str(v): v for v in range(graph.n)}
        parts = list(filter(None, parameters.get(name, "").split("-")))
        if wrong := [part for part in parts if part not in numbers]:
            raise InputError(f"The link's {name} has {wrong[0][:20]!r}, which is not the number of a vertex.")
        return tuple(numbers[part] for part in parts)

    switches: dict[str, Any] = dict.fromkeys(filter(None, parameters.get("what_if", "").split("-")), True)
    if unknown := [switch for switch in switches if switch not in SWITCHES]:
        raise InputError(f"The link has an unknown what-if switch, {unknown[0][:40]!r}.")
    scale = parse_number(parameters.get("cycles", "1"), "The link's threshold for cycles")
    return replace(Choices(vertices("order"), vertices("sinks"), cycle_scale=min(scale, Fraction(1))), **switches)
