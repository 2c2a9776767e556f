"""The user's program on some graphs, and what is wrong with each answer."""

import json
import re
from collections.abc import Generator, Iterable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import tee

from atsp_core.checks import Evidence
from atsp_core.debugging import Review
from atsp_core.debugging.findings import missing_keys, missing_sentence
from atsp_core.debugging.stress.crashes import excerpt
from atsp_core.debugging.stress.processes import Call, calls
from atsp_core.formats import write_json
from atsp_core.formats.decoding import decode
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Edge, Graph, Partition
from atsp_core.saved_run import MAX_RUN_BYTES, read_run

ANOTHER_INSTANCE = (
    'It printed a run of another instance: "vertices", "edges" and "graph.x" must be those that it was given.'
)
ANOTHER_PARTITION = (
    'It solved local connectivity for another partition than the one given in "graph.partition". '
    'Use that one, and repeat it as "local.partition".'
)
PASSED_ALONE = (
    "It failed on {} beside another call of itself, but passed alone, so the rest run one at a time. "
    "Either its calls disturb each other, or its answer varies from call to call."
)


@dataclass(frozen=True)
class Outcome:
    graph: Graph
    output: bytes = b""
    review: Review | None = None  # None if the program printed no run that answers the question
    fault: str = ""  # what went wrong then
    kind: tuple[str, ...] = ()  # equal for outcomes that fail in the same way; empty for a success
    errors: str = ""  # from its standard error
    remark: str = ""  # on a success that is in doubt


@dataclass(frozen=True)
class Program:
    command: Sequence[str]
    seconds: float
    required: Sequence[str] = ()  # the stages that every run must have

    def on(self, graph: Graph) -> Outcome:
        (outcome,) = self._at_once([graph], jobs=1)
        return outcome

    def on_each(self, graphs: Iterable[Graph], jobs: int) -> Generator[Outcome, None, None]:
        """The outcomes that one call after another would give. Close it to end the calls that are under way.

        Calls side by side may slow each other or share a file, so from the first failure on there is one at a time.
        """
        ahead, remaining = tee(graphs)
        doubt = ""
        if jobs > 1:
            with closing(self._at_once(ahead, jobs)) as outcomes:
                for outcome in outcomes:
                    if outcome.kind:
                        doubt = PASSED_ALONE.format(outcome.graph.title)
                        break
                    next(remaining)
                    yield outcome
        with closing(self._at_once(remaining, jobs=1)) as outcomes:
            for number, outcome in enumerate(outcomes):
                yield replace(outcome, remark=doubt) if number == 0 and not outcome.kind else outcome

    def _at_once(self, graphs: Iterable[Graph], jobs: int) -> Generator[Outcome, None, None]:
        to_send, to_judge = tee(graphs)
        with closing(calls(self.command, map(write_json, to_send), self.seconds, jobs)) as answers:
            for call, graph in zip(answers, to_judge, strict=True):
                outcome = self._outcome(graph, call)
                yield replace(outcome, errors=excerpt(call.errors)) if outcome.kind else outcome

    def _outcome(self, graph: Graph, call: Call) -> Outcome:
        status, output, errors = call
        if len(output) > MAX_RUN_BYTES:
            return Outcome(graph, fault=f"It printed more than {MAX_RUN_BYTES >> 20} MB.", kind=("too much",))
        if status is None:
            return Outcome(graph, output, None, f"It did not end within {self.seconds:g} s.", ("time-out",))
        if status:
            fault = f"It was ended by signal {-status}." if status < 0 else f"It ended with exit status {status}."
            # The last line usually begins with the kind of error, and goes on with details that shrinking changes.
            error_type = re.findall(r"[A-Za-z_.]+", errors.strip().rpartition("\n")[2])[:1]
            return Outcome(graph, output, None, fault, ("crash", str(status), *error_type))
        outcome = judged(graph, output)
        if outcome.review and not outcome.kind and (missing := missing_keys(outcome.review, self.required)):
            fault = missing_sentence(outcome.review, self.required)
            return Outcome(graph, output, None, fault, ("missing", *missing))
        return outcome


def judged(graph: Graph, output: bytes) -> Outcome:
    """What the program printed, as an answer for that graph and its partition."""
    try:
        evidence = read_run(output)
        if completed := _with_our_inputs(graph, output, evidence):
            output, evidence = completed, read_run(completed)
    except InputError as error:
        fault = f"What it printed is not a saved run. {error}" if output.strip() else "It printed nothing."
        return Outcome(graph, output, None, fault, ("malformed", re.sub(r"'.*'|[\d\[\]]", "", str(error))))
    if not _is_same_instance(graph, evidence):
        return Outcome(graph, output, None, ANOTHER_INSTANCE, ("another instance",))
    stated = evidence.instance.graph
    if evidence.partition is not None and _classes(stated, evidence.partition) != _classes(graph, graph.classes):
        return Outcome(graph, output, None, ANOTHER_PARTITION, ("another partition",))
    review = Review.of(evidence)
    failure = review.first_failure
    return Outcome(graph, output, review, kind=(failure.stage, failure.id) if failure else ())


def _is_same_instance(graph: Graph, evidence: Evidence) -> bool:
    stated = evidence.instance.graph
    same_pin = stated.x is None or _named(stated, stated.x) == _named(graph, graph.x or {})
    same_edges = _named(stated, evidence.instance.weights) == _named(graph, graph.weights)
    return stated.n == graph.n and same_edges and same_pin


def _named(graph: Graph, values: Mapping[Edge, Fraction]) -> dict[tuple[str, str], Fraction]:
    return {(graph.names[u], graph.names[v]): value for (u, v), value in values.items()}


def _classes(graph: Graph, partition: Partition) -> list[list[str]]:
    return sorted(sorted(graph.names[v] for v in part) for part in partition)


def _with_our_inputs(graph: Graph, output: bytes, evidence: Evidence) -> bytes | None:
    """The run with the partition and the pinned x that it used but did not repeat; None if it left out neither."""
    if not _is_same_instance(graph, evidence):
        return None
    saved, given = json.loads(decode(output)[0], strict=False), json.loads(write_json(graph))["graph"]
    stated, changed = evidence.instance.graph, False
    if graph.x and stated.x is None and _named(stated, evidence.x or {}) == _named(graph, graph.x):
        saved["graph"], changed = (saved.get("graph") or {}) | {"x": given["x"]}, True
    local = saved.get("local")
    fits = evidence.U is None or len(evidence.U) == len(graph.classes)
    if graph.partition and local and local.get("partition") is None and fits:
        local["partition"], changed = given["partition"], True
    return json.dumps(saved).encode() if changed else None
