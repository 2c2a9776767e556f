"""Undo and redo: drafts never change, so it is enough to keep them."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from atsp_ui.draft.state import Draft

MOST_STEPS = 200
MOST_KEPT_EDGES = 1_000_000  # over all steps back


@dataclass
class History:
    draft: Draft
    past: list[Draft] = field(default_factory=list)
    future: list[Draft] = field(default_factory=list)
    version: int = 0  # counts every change of draft, also back

    def apply(self, edit: Callable[..., Draft], *arguments: Any) -> tuple[str, ...]:
        """Make an edit and return its remarks. One that raises, or changes nothing, is no step."""
        after = edit(replace(self.draft, remarks=()), *arguments)
        if after != self.draft:
            self.start(after)
        return after.remarks

    def start(self, draft: Draft) -> None:
        self.past.append(self.draft)
        self.draft, self.future, self.version = draft, [], self.version + 1
        while len(self.past) > MOST_STEPS or sum(len(each.graph.weights) for each in self.past) > MOST_KEPT_EDGES:
            del self.past[0]

    def undo(self) -> None:
        if self.past:
            self.future.append(self.draft)
            self.draft, self.version = self.past.pop(), self.version + 1

    def redo(self) -> None:
        if self.future:
            self.past.append(self.draft)
            self.draft, self.version = self.future.pop(), self.version + 1
