"""Libraries that are slow to import, and so are imported when first used. The app's first picture uses none of them."""

import threading
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

_lock = threading.RLock()  # two threads that import SciPy at once can be handed half-made modules
_all: list["Deferred"] = []


class Deferred:
    """Stands for a "module", or for a "module:function". An annotation must quote what it names of a module."""

    def __init__(self, name: str) -> None:
        self._name, self._found = name, None
        _all.append(self)

    def _real(self) -> Any:
        if self._found is None:
            with _lock:
                self._found = resolve_name(self._name)
        return self._found

    def __getattr__(self, attribute: str) -> Any:
        if attribute.startswith("_"):  # what only inspects it, as doctest does, should import nothing
            raise AttributeError(attribute)
        return getattr(self._real(), attribute)

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        return self._real()(*arguments, **options)


def import_deferred() -> None:
    """For a process that has time now, and is to be quick later."""
    for deferred in _all:
        deferred._real()


if TYPE_CHECKING:
    import networkx as nx
else:
    nx = Deferred("networkx")
