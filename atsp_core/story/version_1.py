"""The steps that format version 1 had. In an address, `step=N` counts only these, so this list never changes."""

import re
from collections.abc import Iterable

from atsp_core.scene.step import Step

# The keys of each chapter's steps, where # stands for a number.
_KEYS = {
    "instance": "goal two-weights classes",
    "held_karp": "round-#-solve round-#-cut more-rounds optimum pinned tight-cut-# duals",
    "terminals": "debt drop-# keep-# try-# terminals path-# more-paths no-terminals cheap-flow detour-#-# budgets "
    "total-budget",
    "split_graph": "two-levels lift-# more-lifts free-flow split-graph no-split-graph nothing-to-split",
    "auxiliary": "partition cheap-# postpaid-#-# prepaid-#-# more-paid-# components-# sink-# sinks",
    "rerouting": "enter-# follow-# reroute-# rerouted round",
    "patching": "put-back fold walk-# patched light light-# light-rest crossing",
    "tour": "round-#-pieces round-#-f round-#-cycle-# round-#-refuse round-#-more-cycles round-#-add round-#-restart "
    "more-rounds euler-walk polished comparison",
    "flow_theorem": "network turn-# uneven-flow large-and-small all-large room claim-# claim-#-# overlap "
    "through-overlap inequality-# lemma-#-# theorem",
}


def numbered_keys(chapter: str, steps: Iterable[Step]) -> tuple[str, ...]:
    """The keys of the steps that `step=1`, `step=2`, … reach."""
    known = {*_KEYS[chapter].split(), "one-vertex"}
    return tuple(step.key for step in steps if re.sub(r"\d+", "#", step.key) in known)
