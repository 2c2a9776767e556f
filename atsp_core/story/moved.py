"""The released keys of steps that a run may no longer have, each with the step that its addresses now lead to."""

from collections.abc import Sequence

from atsp_core.algorithm.crossing_proof import exits_inside
from atsp_core.story.run_view import RunView


def moved_keys(view: RunView, stage: str, keys: Sequence[str]) -> dict[str, str]:
    if stage == "auxiliary":
        first_graph = next((key for key in keys if key.startswith("cheap-")), "sinks")
        return {"paid-moves": first_graph, "loose-ends": "partition"}
    if stage == "patching":
        return _of_crossing(view, keys)
    if stage == "tour" and "accounts" in keys:
        return dict.fromkeys(("account-pieces", "account-cycles", "account-f"), "accounts")
    return {}


def _of_crossing(view: RunView, keys: Sequence[str]) -> dict[str, str]:
    """The released steps followed the paper's proof of Lemma 3.14, and perhaps on another class."""
    successors: dict[str, str] = {}
    for number in (i + 1 for i in exits_inside(view.run.local)):
        successor = next(key for key in (f"moves-{number}", f"trail-{number}", "trail-rest") if key in keys)
        successors |= {f"{old}-{number}": successor for old in ("exit", "debt", "return", "entry", "trail")}
    return successors
