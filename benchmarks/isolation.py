"""Runs a measurement in a process of its own, so that it has its own peak memory and can be stopped."""

import multiprocessing
import re
import sys
from collections.abc import Callable
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, TypeVar

from atsp_core.deferred import import_deferred

Result = TypeVar("Result")


def isolated(function: Callable[..., Result], *arguments: Any, cap: float | None = None) -> Result:
    """The function's result or its exception; TimeoutError after `cap` seconds, not counting the start-up."""
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_answer, args=(sender, function, arguments))
    process.start()
    sender.close()
    try:
        receiver.recv()
        if not receiver.poll(cap):
            raise TimeoutError
        result: Result | Exception = receiver.recv()
    finally:
        process.kill()
        process.join()
        receiver.close()
    if isinstance(result, Exception):
        raise result
    return result


def _answer(sender: Connection, function: Callable[..., object], arguments: tuple[Any, ...]) -> None:
    import_deferred()
    sender.send("started")
    try:
        sender.send(function(*arguments))
    except Exception as error:
        sender.send(error)


def peak_megabytes() -> float | None:
    """The most memory that this process has held; None on Windows."""
    if sys.platform == "win32":
        return None
    if sys.platform == "linux":
        # getrusage would count the parent's peak too.
        found = re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())
        return int(found[1]) * 1024 / 1e6 if found else None
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
