"""Lets long work say where it is, without knowing who listens."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar

Listener = Callable[[str, str], None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def report(stage: str, detail: str = "") -> None:
    """Tell the listener, if any, what is being done. A listener that raises ends the work."""
    if listener := _listener.get():
        listener(stage, detail)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def muted() -> AbstractContextManager[None]:
    """For the parts of a larger work that reports for itself."""
    return listening(lambda _stage, _detail: None)
