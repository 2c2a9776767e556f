"""Running the user's command, several at a time, and leaving none of its processes behind."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections import deque
from collections.abc import Generator, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from threading import Event, current_thread, main_thread
from typing import IO, NamedTuple

from atsp_core.model.errors import InputError
from atsp_core.saved_run import MAX_RUN_BYTES

ERROR_BYTES = 2**18  # of the end of standard error; enough for a traceback of a thousand frames


class Call(NamedTuple):
    status: int | None  # None if it had to be stopped
    output: bytes
    errors: str


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def calls(command: Sequence[str], inputs: Iterable[bytes], seconds: float, jobs: int) -> Generator[Call, None, None]:
    """A call for each input, in their order, `jobs` at a time. Closing the generator ends those still under way.

    The processes belong to other threads, so that no signal's exception can fall between a start and its clean-up.
    """
    # Windows would look beside our own interpreter before it looks on the PATH.
    resolved = [shutil.which(command[0]) or command[0], *command[1:]]
    ahead = 2 * (jobs - 1)  # enough that no core waits while a result is judged
    pool, cancelled = ThreadPoolExecutor(jobs), Event()
    begun: deque[Future[Call]] = deque()
    try:
        for given in inputs:
            begun.append(pool.submit(_call, resolved, given, seconds, cancelled))
            if len(begun) > ahead:
                yield begun.popleft().result()
        while begun:
            yield begun.popleft().result()
    finally:
        cancelled.set()
        pool.shutdown(cancel_futures=True)


@contextmanager
def exiting_on_signals() -> Iterator[None]:
    """Make SIGTERM and SIGHUP unwind the stack. The program has a session of its own, so they do not reach it."""
    numbers = [number for number in signal.Signals if number.name in ("SIGTERM", "SIGHUP")]
    fatal = [number for number in numbers if signal.getsignal(number) is signal.SIG_DFL]  # nohup ignores one
    if current_thread() is not main_thread():
        fatal = []
    for number in fatal:
        signal.signal(number, lambda caught, _: sys.exit(128 + caught))
    try:
        yield
    finally:
        for number in fatal:
            signal.signal(number, signal.SIG_DFL)


def _call(command: Sequence[str], given: bytes, seconds: float, cancelled: Event) -> Call:
    # Files, unlike pipes, never block either side, and are not held open by a child that outlives the program.
    with tempfile.TemporaryFile() as source, tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        source.write(given)
        source.seek(0)
        try:
            process = subprocess.Popen(command, stdin=source, stdout=out, stderr=err, start_new_session=True)
        except OSError as error:
            raise InputError(f"Cannot run {command[0]!r}: {error.strerror}.") from None
        try:
            status = _wait(process, seconds, (out, err), cancelled)
        finally:
            _stop(process)
        out.seek(0)
        err.seek(max(0, _size(err) - ERROR_BYTES))
        return Call(status, out.read(MAX_RUN_BYTES + 1), err.read(ERROR_BYTES).decode(errors="replace"))


def _wait(
    process: "subprocess.Popen[bytes]", seconds: float, files: Sequence[IO[bytes]], cancelled: Event
) -> int | None:
    deadline = time.monotonic() + seconds
    while process.poll() is None:
        is_over_a_limit = time.monotonic() > deadline or max(map(_size, files)) > MAX_RUN_BYTES
        if is_over_a_limit or cancelled.wait(0.003):
            return None
    return process.returncode


def _size(file: IO[bytes]) -> int:
    return os.fstat(file.fileno()).st_size


def _stop(process: "subprocess.Popen[bytes]") -> None:
    """End the program and whatever it has started, which may go on after the program itself has ended."""
    if sys.platform == "win32":
        if process.poll() is None:
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True, check=False)
            process.kill()
    else:
        for group in {process.pid, *_groups_in_session(process.pid)}:
            with suppress(ProcessLookupError, PermissionError):  # the group is empty, or has only zombies
                os.killpg(group, signal.SIGKILL)
    process.wait()


def _groups_in_session(session: int) -> Iterator[int]:
    """A wrapper such as `timeout` puts its child in a new process group. Only /proc can list those."""
    for name in os.listdir("/proc") if os.path.isdir("/proc") else ():
        with suppress(OSError):  # it has ended meanwhile
            if name.isdigit() and os.getsid(int(name)) == session:
                yield os.getpgid(int(name))
