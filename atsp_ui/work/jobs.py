"""Long work in a process of its own, so that it can be ended and other visitors do not wait for it."""

import contextlib
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from atsp_core.model.errors import InputError

TIME_LIMIT = float(os.environ.get("ATSP_TIME_LIMIT", 600))  # seconds of work
ABANDONED = 150.0  # seconds without a look; a background tab looks once a minute


def most_jobs() -> int:
    """One fewer than the cores that this process may use, which in a container can be few of the machine's."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 2
    return max(2, cores - 1)


_slots = threading.BoundedSemaphore(most_jobs())


class Job:
    """Runs `function(*arguments)`. Once `done`, it has either a `result` or an `error`.

    What a generator yields is added to `found` as it comes, and stays there however the job ends.
    """

    def __init__(
        self, title: str, function: Callable[..., Any], arguments: tuple[Any, ...], limit: float = TIME_LIMIT
    ) -> None:
        self.title, self.limit = title, limit
        self.stage, self.detail = "", "waiting for a free processor"
        self.result: Any = None
        self.found: list[Any] = []
        self.error: InputError | None = None
        self.created = self.looked_at = time.monotonic()
        self.done = threading.Event()
        self._cancelled = threading.Event()
        threading.Thread(target=self._run, args=(function, arguments), daemon=True).start()

    def cancel(self) -> None:
        self._cancelled.set()

    def _unwanted(self, wait: float) -> bool:
        if self._cancelled.wait(wait) or time.monotonic() - self.looked_at > ABANDONED:
            self.error = InputError(f"{self.title} was cancelled.")
        return self.error is not None

    def _run(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> None:
        try:
            while not _slots.acquire(blocking=False):
                if self._unwanted(0.1):
                    return
            try:
                self._work(function, arguments)
            finally:
                _slots.release()
        finally:
            if self.result is None and self.error is None:
                self.error = InputError(f"{self.title} stopped without a result; the machine may be out of memory.")
            self.done.set()

    def _work(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> None:
        self.detail = "starting"
        command = [sys.executable, "-m", "atsp_ui.work.worker"]
        root = Path(__file__).parents[2]
        with (
            contextlib.suppress(EOFError, OSError, pickle.UnpicklingError),  # how a killed worker shows
            subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=root) as process,
        ):
            assert process.stdin and process.stdout
            threading.Thread(target=self._watch, args=(process,), daemon=True).start()
            pickle.dump((function, arguments), process.stdin)
            process.stdin.close()
            while (message := pickle.load(process.stdout))[0] in ("progress", "found"):
                if message[0] == "found":
                    self.found.append(message[1])
                else:
                    self.stage, self.detail = message[1]
            setattr(self, *message)

    def _watch(self, process: "subprocess.Popen[bytes]") -> None:
        deadline = time.monotonic() + self.limit
        while process.poll() is None:
            if time.monotonic() > deadline and self.result is None:
                self.error = InputError(f"{self.title} was stopped at the time limit of {self.limit:g} seconds.")
            if self._unwanted(0.1):
                process.kill()
                return
