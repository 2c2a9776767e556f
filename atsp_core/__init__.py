"""The Svensson-Tarnawski-Végh algorithm for the asymmetric TSP with two edge weights, exact and checked."""

from importlib import import_module
from typing import TYPE_CHECKING

from atsp_core.model.errors import InputError

__all__ = ["InputError", "check", "experiment", "generate", "load", "solve", "tour"]

if TYPE_CHECKING:
    from atsp_core.api import check, experiment, generate, load, solve, tour
else:
    # The calls bring in SciPy and networkx, for which the command should not wait before it starts the app.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module("atsp_core.api"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
