"""The Svensson-Tarnawski-Végh algorithm for the asymmetric TSP with two edge weights, exact and checked."""

from atsp_core.api import check, load, solve, tour
from atsp_core.model.errors import InputError

__all__ = ["InputError", "check", "load", "solve", "tour"]
