"""A graph in the making. Each edit is a function from a draft to a new one, or raises InputError."""

from atsp_ui.draft.history import History
from atsp_ui.draft.state import EMPTY, MOST_EDITED_EDGES, Draft, draft_of

__all__ = ["EMPTY", "MOST_EDITED_EDGES", "Draft", "History", "draft_of"]
