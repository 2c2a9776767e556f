"""What a student has done at each decision. Undo never changes it."""

from typing import Literal

from atsp_core.scene.words import count

Event = Literal["right", "wrong", "hint", "shown"]
Marks = tuple[tuple[str, Event], ...]  # in order, each with the title of its decision


def by_decision(marks: Marks) -> dict[str, list[Event]]:
    events: dict[str, list[Event]] = {}
    for title, event in marks:
        events.setdefault(title, []).append(event)
    return events


def score(marks: Marks) -> str:
    firsts = [events[0] for events in by_decision(marks).values()]
    return f"{firsts.count('right')} of {len(firsts)} right at the first try."


def mark_table(marks: Marks) -> tuple[tuple[str, str], ...]:
    """With its heading first."""
    return ("Decision", "Result"), *((title, _result(events)) for title, events in by_decision(marks).items())


def _result(events: list[Event]) -> str:
    if events[0] == "right":
        return "✓ first try"
    slips = [
        count(events.count("wrong"), "wrong try", "wrong tries") if "wrong" in events else "",
        "hint" if "hint" in events else "",
        "shown" if "shown" in events else "",
    ]
    return ", ".join(filter(None, slips))
