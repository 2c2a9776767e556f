"""A visitor without a browser. It sends what player_bridge.mjs and link.mjs would; a browser test compares them."""

import asyncio
import json
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect
from websockets.typing import Subprotocol

RESEND_AFTER = 2.5  # seconds, as in link.mjs
GIVE_UP_AFTER = 60


class Visitor:
    def __init__(self, socket: ClientConnection, query: str) -> None:
        self.socket, self.query = socket, query
        self.page_hash = self.player_id = self.fragment_id = ""
        self.selections: dict[str, str] = {}
        self.cached: set[str] = set()
        self.answer: dict[str, Any] = {}
        self.order: list[tuple[str, int]] = []
        self.cursor = 0
        self.have: set[str] = set()
        self.dirty = False
        self.server_busy = False
        self.sent: list[BackMsg] = []
        self.asked_at: float | None = None  # of the oldest message that is still unanswered
        self.resending: asyncio.Task[None] | None = None
        self.waits: list[tuple[float, float]] = []  # when each message went, and how long its answer took
        self.errors: list[str] = []

    async def open(self, page: str) -> None:
        self.asked_at = time.monotonic()
        request = BackMsg()
        request.rerun_script.query_string, request.rerun_script.page_name = self.query, page
        await self._transmit(request)

    async def step(self, direction: int) -> None:
        self.cursor += direction
        if self.order[self.cursor][0] != self.answer["page"] or self._lacks_frames():
            self.dirty = True
            if self.asked_at is None:
                await self._send()

    def has_frame(self, index: int) -> bool:
        page, step = self.order[index]
        return f"{page}:{step}" in self.have

    async def quiet(self) -> None:
        """Until it has all that it wants from the server."""
        deadline = time.monotonic() + GIVE_UP_AFTER
        while self.asked_at is not None:
            if time.monotonic() > deadline:
                raise TimeoutError(f"no answer in {GIVE_UP_AFTER} s")
            await asyncio.sleep(0.05)

    async def listen(self) -> None:
        while True:
            message = ForwardMsg.FromString(await self.socket.recv(decode=False))
            element = message.delta.new_element
            if element.bidi_component.component_name == "atsp_player":
                self.player_id, self.fragment_id = element.bidi_component.id, message.delta.fragment_id
                await self._take(json.loads(element.bidi_component.json))
            elif message.metadata.cacheable:
                self.cached.add(message.hash)
            if message.HasField("navigation"):
                self.page_hash = message.navigation.page_script_hash
            elif message.HasField("session_status_changed"):
                self.server_busy = message.session_status_changed.script_is_running
            elif message.HasField("page_info_changed"):
                self.query = message.page_info_changed.query_string
            elif element.selectbox.HasField("default"):
                self.selections[element.selectbox.id] = element.selectbox.options[element.selectbox.default]
            elif element.HasField("exception") or element.alert.format == element.alert.ERROR:
                self.errors.append(element.exception.message or element.alert.body)

    async def _take(self, answer: dict[str, Any]) -> None:
        first, self.answer = not self.answer, answer
        self.have.update(key for key, _ in answer["frames"])
        if first:
            self.order = [(chapter["key"], k) for chapter in answer["chapters"] for k in range(len(chapter["steps"]))]
            self.cursor = self.order.index((answer["page"], answer["step"]))
        if self.asked_at is not None and (first or answer["answers"] == str(len(self.sent))):
            self.waits.append((self.asked_at, time.monotonic() - self.asked_at))
            self.asked_at = None
        if self.asked_at is None and (answer["more"] or self.dirty or self._lacks_frames()):
            await self._send()

    def _lacks_frames(self) -> bool:
        return not all(self.has_frame(k) for k in range(max(self.cursor - 1, 0), min(self.cursor + 2, len(self.order))))

    async def _send(self) -> None:
        self.dirty, self.asked_at = False, self.asked_at or time.monotonic()
        page, step = self.order[self.cursor]
        message = {name: self.answer[name] for name in ("presentation", "jump", "version")}
        message |= {"have": sorted(self.have), "page": page, "step": step, "round": False, "picked": [], "moved": {}}
        message |= {"narrow": False, "twoLevels": None, "sender": "", "id": str(len(self.sent) + 1)}
        request = BackMsg()
        state = request.rerun_script
        state.query_string, state.page_script_hash, state.fragment_id = self.query, self.page_hash, self.fragment_id
        state.cached_message_hashes.extend(self.cached)
        for widget, value in self.selections.items():
            state.widget_states.widgets.add(id=widget, string_value=value)
        state.widget_states.widgets.add(id=self.player_id, json_value=json.dumps({"message": message}))
        await self._transmit(request)
        self.resending = asyncio.create_task(self._resend(len(self.sent)))

    async def _resend(self, number: int) -> None:
        await asyncio.sleep(RESEND_AFTER)
        while self.asked_at is not None and len(self.sent) == number:
            await (asyncio.sleep(RESEND_AFTER) if self.server_busy else self._send())

    async def _transmit(self, request: BackMsg) -> None:
        self.sent.append(request)
        await self.socket.send(request.SerializeToString())


@asynccontextmanager
async def visiting(address: str, page: str, query: str) -> AsyncIterator[Visitor]:
    """A visitor who has asked for that page. A broken connection is among its errors."""
    url = f"{address.replace('http', 'ws')}/_stcore/stream"
    async with connect(
        url, subprotocols=[Subprotocol("streamlit")], max_size=None, proxy=None, open_timeout=GIVE_UP_AFTER
    ) as socket:
        visitor = Visitor(socket, query)
        listening = asyncio.create_task(visitor.listen())
        try:
            await visitor.open(page)
            yield visitor
        finally:
            if listening.done():
                visitor.errors.append(repr(listening.exception()))
            for task in filter(None, (listening, visitor.resending)):
                task.cancel()
