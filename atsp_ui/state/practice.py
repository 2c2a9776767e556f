"""The graph that a visitor practises on, as an address names it."""

import random
import threading
from collections.abc import Mapping
from dataclasses import dataclass

from cachetools import LRUCache, cached

from atsp_core.examples.samples import load_sample
from atsp_core.formats import from_link, parse_partition
from atsp_core.player.practice import practice_placement
from atsp_core.practice import parse_seed, practice_story, seeded_work, work_on
from atsp_core.practice.seeds import MOST_SEED
from atsp_core.scene.games import Game
from atsp_core.scene.step import Link
from atsp_ui.state.cache import digest
from atsp_ui.state.presentation import Presentation

CACHED = 64  # a visitor keeps their own, so this only lets a class share one
PICKED_SEEDS = range(1, 10_000)  # short enough to write on a board


@dataclass(frozen=True, eq=False)
class Practice:
    parameters: Mapping[str, str]  # those of the address that name the graph
    presentation: Presentation

    @property
    def game(self) -> Game:
        game = self.presentation.story["practice"].steps[0].game
        assert game is not None
        return game


def practice_at(parameters: Mapping[str, str]) -> Practice | None:
    """None if the address names no graph."""
    if "seed" in parameters:
        return _practice(seed=str(parse_seed(parameters["seed"])))
    source = next((name for name in ("g", "sample") if name in parameters), None)
    if source is None:
        return None
    return _practice(**{name: parameters[name] for name in (source, "partition") if name in parameters})


def new_practice() -> Practice:
    return _practice(seed=str(random.choice(PICKED_SEEDS)))


@cached(LRUCache(CACHED), condition=threading.Condition())
def _practice(**parameters: str) -> Practice:
    if "seed" in parameters:
        seed = int(parameters["seed"])
        work, which, next_seed = seeded_work(seed), f"Graph {seed}", (seed + 1) % MOST_SEED
    else:
        graph = from_link(parameters["g"]) if "g" in parameters else load_sample(parameters["sample"])
        partition = parse_partition(graph, parameters["partition"]) if "partition" in parameters else None
        work, which, next_seed = work_on(graph, partition), "Your graph", PICKED_SEEDS[0]
    links = [
        Link("Start again", "practice", parameters=parameters),
        Link("Another graph", "practice", parameters={"seed": str(next_seed)}),
    ]
    story = practice_story(work, f"{which} · This is practice, not an exam", links)
    key = f"practice-{digest(repr(parameters))}"
    return Practice(parameters, Presentation(key, key, story, practice_placement(work)))
