"""Two hundred visitors on one fresh local server, each stepping through a run."""

import asyncio
import random
import sys
import time
from dataclasses import dataclass, field
from urllib.parse import urlencode

import psutil
from websockets.exceptions import WebSocketException

from atsp_core.examples.samples import sample_names
from atsp_core.formats import to_link
from atsp_core.model.records import STAGES
from benchmarks.local_app import serving
from benchmarks.report import SPREAD, Settings, Table, megabytes, spread
from benchmarks.solver import fractional_graph
from benchmarks.visitor import visiting

VISITORS = 200
OWN_GRAPHS = 10  # visitors with a 30-vertex graph of their own, which no cache helps; the others take samples
PAUSE, ARRIVING, TOGETHER = 2.0, 60, 40  # seconds


@dataclass
class Tally:
    all_there: float  # by the monotonic clock
    openings: list[float] = field(default_factory=list)
    early_answers: list[float] = field(default_factory=list)
    answers: list[float] = field(default_factory=list)
    steps: int = 0
    steps_without_frame: int = 0
    errors: list[str] = field(default_factory=list)


def run(settings: Settings) -> list[Table]:
    samples, chance = sample_names(), random.Random(0)
    queries = [urlencode({"g": to_link(fractional_graph("street_grid", 30, seed))}) for seed in range(OWN_GRAPHS)]
    queries += [f"sample={samples[k % len(samples)]}" for k in range(VISITORS - OWN_GRAPHS)]
    links = [(chance.choice(STAGES), query) for query in chance.sample(queries, VISITORS)]
    with serving() as (address, pid):
        tally = asyncio.run(_crowd(address, links))
        memory = psutil.Process(pid).memory_info().rss / 1e6
    for error in sorted(set(tally.errors)):
        print(f"a visitor met an error: {error}", file=sys.stderr)
    waits = {
        "opening a link": tally.openings,
        "the player's message, while others arrive": tally.early_answers,
        f"the player's message, with all {VISITORS} there": tally.answers,
    }
    rows = [[name, f"{len(times):,}", *spread(times)] for name, times in waits.items()]
    note = (
        f"{VISITORS} visitors reach a fresh server within {ARRIVING} s, each at a random stage, and take a step every "
        f"{PAUSE:g} s until {TOGETHER} s after the last has come. {OWN_GRAPHS} have a 30-vertex graph of their own; "
        f"the others share the {len(samples)} samples. They are scripts on the same machine that send the player's "
        "messages, and fetch none of Streamlit's static files. A step that sends nothing is not counted as an answer. "
        f"Of {tally.steps:,} steps, {tally.steps_without_frame:,} found the picture not yet there. "
        f"Errors: {len(tally.errors)}. The server ended with {megabytes(memory)}."
    )
    return [Table("Many visitors", ("Answer to", "Count", *SPREAD), rows, note)]


async def _crowd(address: str, links: list[tuple[str, str]]) -> Tally:
    tally = Tally(time.monotonic() + ARRIVING)
    await asyncio.gather(*(_visit(address, *link, ARRIVING * k / VISITORS, tally) for k, link in enumerate(links)))
    return tally


async def _visit(address: str, page: str, query: str, delay: float, tally: Tally) -> None:
    await asyncio.sleep(delay)
    began, direction = time.monotonic(), 1
    try:
        async with visiting(address, page, query) as visitor:
            for number in range(1, int((tally.all_there + TOGETHER - began) / PAUSE) + 1):
                await asyncio.sleep(began + number * PAUSE - time.monotonic())
                if not visitor.order:  # nobody steps before the first picture
                    continue
                if not 0 <= visitor.cursor + direction < len(visitor.order):
                    direction = -direction
                await visitor.step(direction)
                tally.steps += 1
                tally.steps_without_frame += not visitor.has_frame(visitor.cursor)
            await visitor.quiet()
    except (OSError, TimeoutError, WebSocketException) as error:
        tally.errors.append(repr(error))
        return
    (asked, wait), *later = visitor.waits
    tally.openings.append(asked + wait - began)
    for asked, wait in later:
        (tally.answers if asked >= tally.all_there else tally.early_answers).append(wait)
    tally.errors += visitor.errors
    if visitor.answer["page"] != visitor.order[visitor.cursor][0]:
        tally.errors.append("the server ended on another page than the visitor")
