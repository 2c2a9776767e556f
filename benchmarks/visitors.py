"""Thirty visitors on one local server. Each speaks Streamlit's protocol as the graph view does, without a browser."""

import asyncio
import json
import statistics
import time
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlencode

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect
from websockets.typing import Subprotocol

from atsp_core.examples.samples import sample_names
from atsp_core.formats import to_link
from benchmarks.local_app import serving
from benchmarks.report import Settings, Table, duration
from benchmarks.solver import fractional_graph

VISITORS, PAUSE, SECONDS, SAMPLE_EVERY = 30, 2.0, 180, 20
OWN_GRAPHS = 10  # visitors with a 30-vertex graph of their own, which no cache helps; the others take samples


@dataclass
class Visitor:
    socket: ClientConnection
    query: str
    page: str = ""
    widget: str = ""
    fragment: str = ""
    data: dict[str, Any] = field(default_factory=dict)
    have: set[str] = field(default_factory=set)
    cached: set[str] = field(default_factory=set)
    errors: int = 0

    async def ask(self, view: dict[str, Any] | None = None) -> None:
        """Send one rerun and read until the script has ended, after any change of page."""
        request = BackMsg()
        state = request.rerun_script
        state.query_string, state.page_script_hash = self.query, self.page
        state.cached_message_hashes.extend(self.cached)
        if view:
            state.fragment_id = self.fragment
            state.widget_states.widgets.add(id=self.widget, json_value=json.dumps({"view": view}))
        await self.socket.send(request.SerializeToString())
        while not self._read(ForwardMsg.FromString(await asyncio.wait_for(self.socket.recv(decode=False), 60))):
            pass

    def _read(self, message: ForwardMsg) -> bool:
        element = message.delta.new_element
        if message.metadata.cacheable:
            self.cached.add(message.hash)
        if message.HasField("navigation"):
            self.page = message.navigation.page_script_hash
        elif message.HasField("page_info_changed"):
            self.query = message.page_info_changed.query_string
        elif element.HasField("exception"):
            self.errors += 1
        elif element.bidi_component.component_name == "atsp_player":
            self.widget, self.fragment = element.bidi_component.id, message.delta.fragment_id
            self.data = json.loads(element.bidi_component.json)
            self.have |= set(self.data["frames"])
        return message.HasField("script_finished") and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN

    async def step(self, number: int) -> None:
        order = [(chapter["key"], k) for chapter in self.data["chapters"] for k in range(chapter["count"])]
        stage, k = order[number % len(order)]
        view = {name: self.data[name] for name in ("presentation", "jump", "version")}
        cursor = {"message": str(number), "stage": stage, "step": k, "have": sorted(self.have)}
        await self.ask(view | cursor | {"asking": False, "picked": [], "moved": {}})
        self.errors += (self.data["stage"], self.data["step"]) != (stage, k) or f"{stage}:{k}" not in self.have


async def _visit(address: str, query: str, start: float, waits: list[float]) -> int:
    url = f"{address.replace('http', 'ws')}/_stcore/stream"
    async with connect(url, subprotocols=[Subprotocol("streamlit")], max_size=None, proxy=None) as socket:
        visitor = Visitor(socket, query)
        await visitor.ask()
        for number in range(1, int(SECONDS / PAUSE) + 1):
            await asyncio.sleep(start + number * PAUSE - time.monotonic())
            sent = time.monotonic()
            await visitor.step(number)
            waits.append(time.monotonic() - sent)
        return visitor.errors


async def _crowd(address: str, server: psutil.Process, queries: list[str]) -> tuple[list[float], int, list[float]]:
    waits: list[float] = []
    memory = []
    start = time.monotonic() + 10  # for all to arrive
    visits = asyncio.gather(*(_visit(address, q, start + PAUSE * k / VISITORS, waits) for k, q in enumerate(queries)))
    for k in range(SECONDS // SAMPLE_EVERY + 1):
        await asyncio.sleep(start + k * SAMPLE_EVERY - time.monotonic())
        memory.append(server.memory_info().rss / 1e6)
    return waits, sum(await visits), memory


def run(settings: Settings) -> list[Table]:
    queries = [urlencode({"g": to_link(fractional_graph("street_grid", 30, seed))}) for seed in range(OWN_GRAPHS)]
    queries += [f"sample={sample_names()[k % len(sample_names())]}" for k in range(VISITORS - OWN_GRAPHS)]
    with serving() as (address, pid):
        waits, errors, memory = asyncio.run(_crowd(address, psutil.Process(pid), queries))
    row = [errors, duration(statistics.median(waits)), duration(max(waits)), f"{memory[-1]:.0f} MB"]
    return [Table("Many visitors", ("Errors", "Median", "Slowest", "Memory"), [row])]
