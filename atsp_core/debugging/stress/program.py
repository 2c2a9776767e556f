"""One call of the user's program, and what is wrong with its answer."""

import json
import os
import re
import signal
import subprocess
import tempfile
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import IO

from atsp_core.debugging import Review
from atsp_core.formats import write_json
from atsp_core.formats.decoding import decode
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Edge, Graph
from atsp_core.saved_run import MAX_RUN_BYTES, read_run

LAST_LINES = 12  # of standard error, to show after a crash


@dataclass(frozen=True)
class Outcome:
    graph: Graph
    output: bytes = b""
    review: Review | None = None  # None if the program printed no run of this graph
    fault: str = ""  # what went wrong then
    kind: tuple[str, ...] = ()  # equal for outcomes that fail in the same way; empty for a success
    errors: str = ""  # the end of its standard error


@dataclass(frozen=True)
class Program:
    command: Sequence[str]
    seconds: float

    def on(self, graph: Graph) -> Outcome:
        status, output, errors = self._call(write_json(graph))
        if len(output) > MAX_RUN_BYTES:
            return Outcome(graph, fault=f"It printed more than {MAX_RUN_BYTES >> 20} MB.", kind=("too much",))
        if status is None:
            return Outcome(graph, output, None, f"It did not end within {self.seconds:g} s.", ("time-out",), errors)
        if status:
            fault = f"It was ended by signal {-status}." if status < 0 else f"It ended with exit status {status}."
            # The last line usually begins with the kind of error, and goes on with details that shrinking changes.
            error_type = re.findall(r"[A-Za-z_.]+", errors.rpartition("\n")[2])[:1]
            return Outcome(graph, output, None, fault, ("crash", str(status), *error_type), errors)
        outcome = _judged(graph, output, errors)
        if outcome.kind and outcome.review and (completed := _with_our_inputs(graph, output)):
            return _judged(graph, completed, errors)
        return outcome

    def _call(self, instance: bytes) -> tuple[int | None, bytes, str]:
        """The exit status, or None if it had to be stopped, its output, and the end of its standard error."""
        # Files, unlike pipes, never block either side, and are not held open by a child that outlives the program.
        with tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
            given.write(instance)
            given.seek(0)
            try:
                process = subprocess.Popen(self.command, stdin=given, stdout=out, stderr=err, start_new_session=True)
            except OSError as error:
                raise InputError(f"Cannot run {self.command[0]!r}: {error.strerror}.") from None
            try:
                status = self._wait(process, (out, err))
            finally:
                _stop(process)
            out.seek(0)
            err.seek(max(0, _size(err) - 4000))
            last = err.read(4000).decode(errors="replace").strip().splitlines()[-LAST_LINES:]
            return status, out.read(MAX_RUN_BYTES + 1), "\n".join(last)

    def _wait(self, process: "subprocess.Popen[bytes]", files: Sequence[IO[bytes]]) -> int | None:
        deadline = time.monotonic() + self.seconds
        while time.monotonic() < deadline and max(map(_size, files)) <= MAX_RUN_BYTES:
            with suppress(subprocess.TimeoutExpired):
                return process.wait(0.01)
        return None


def _size(file: IO[bytes]) -> int:
    return os.fstat(file.fileno()).st_size


def _stop(process: "subprocess.Popen[bytes]") -> None:
    """End the program if it still runs, with whatever it has started."""
    if process.poll() is None:
        if hasattr(os, "killpg"):
            os.killpg(process.pid, signal.SIGKILL)
        else:
            process.kill()
        process.wait()


def _judged(graph: Graph, output: bytes, errors: str) -> Outcome:
    try:
        evidence = read_run(output)
    except InputError as error:
        fault = f"What it printed is not a saved run. {error}" if output.strip() else "It printed nothing."
        return Outcome(graph, output, None, fault, ("malformed", re.sub(r"'.*'|[\d\[\]]", "", str(error))), errors)
    stated = evidence.instance.graph
    same_pin = stated.x is None or _named(stated, stated.x) == _named(graph, graph.x or {})
    if _named(stated, evidence.instance.weights) != _named(graph, graph.weights) or stated.n != graph.n or not same_pin:
        fault = (
            'It printed a run of another instance: "vertices", "edges" and "graph.x" must be those that it was given.'
        )
        return Outcome(graph, output, None, fault, ("another instance",), errors)
    review = Review.of(evidence)
    failure = review.first_failure
    return Outcome(graph, output, review, kind=(failure.stage, failure.id) if failure else (), errors=errors)


def _named(graph: Graph, values: Mapping[Edge, Fraction]) -> dict[tuple[str, str], Fraction]:
    return {(graph.names[u], graph.names[v]): value for (u, v), value in values.items()}


def _with_our_inputs(graph: Graph, output: bytes) -> bytes | None:
    """The run with the partition and the pinned x that it used but did not repeat; None if it left out neither."""
    saved, given = json.loads(decode(output)[0], strict=False), json.loads(write_json(graph))["graph"]
    evidence = read_run(output)
    stated, changed = evidence.instance.graph, False
    if graph.x and stated.x is None and _named(stated, evidence.x or {}) == _named(graph, graph.x):
        saved["graph"], changed = (saved.get("graph") or {}) | {"x": given["x"]}, True
    local = saved.get("local")
    fits = evidence.U is None or len(evidence.U) == len(graph.classes)
    if graph.partition and local and local.get("partition") is None and fits:
        local["partition"], changed = given["partition"], True
    return json.dumps(saved).encode() if changed else None
