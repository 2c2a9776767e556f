"""The classes that serve as examples, and so get steps of their own."""

from atsp_core.model.records import DEBT, Local

SPOTLIT = 3


def spotlight(local: Local) -> list[int]:
    """The classes that teach most: the largest, one that must pass a terminal, and one of each kind."""
    ranked = sorted(range(len(local.patches)), key=lambda i: (-len(local.partition[i]), i))
    first_of_kind: dict[tuple[bool, bool], int] = {}
    for i in ranked:
        first_of_kind.setdefault((local.bypasses[i].level == DEBT, local.patches[i].terminal is None), i)
    return sorted(list(dict.fromkeys([*first_of_kind.values(), *ranked]))[:SPOTLIT])
