"""Another program's run: what is wrong with it, and how the algorithm would have gone on from it."""

from atsp_core.debugging.review import Review

__all__ = ["Review"]
