"""Visitors' scripts take turns.

Python runs one thread at a time. When a crowd's scripts all run at once, each is as late as the last, they work out the
same things side by side, and the one thread that sends their answers hardly gets to run.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

AT_ONCE = 2
LONGEST_TURN = 0.5  # seconds; a slower script goes on, but keeps nobody waiting

_free = threading.Semaphore(AT_ONCE)
_has_turn = ContextVar("has_turn", default=False)


@contextmanager
def turn() -> Iterator[None]:
    """Waits for a turn, unless this script has one already."""
    if _has_turn.get():
        yield
        return
    over = threading.Event()

    def pass_on() -> None:
        over.wait(LONGEST_TURN)
        _free.release()

    _free.acquire()
    threading.Thread(target=pass_on, name="turn", daemon=True).start()
    token = _has_turn.set(True)
    try:
        yield
    finally:
        _has_turn.reset(token)
        over.set()
