"""What the player tells the server, and that the benchmark's scripted visitor says the same."""

import asyncio
import json
from concurrent.futures import ThreadPoolExecutor

from streamlit.proto.BackMsg_pb2 import BackMsg

from benchmarks.visitor import visiting
from tests.browser.driving import has_all_frames, shows

QUERY, STEPS = "sample=first_look", 16


def said(request):
    """Without the tokens that differ from visit to visit."""
    state = request.rerun_script
    *others, player = sorted(state.widget_states.widgets, key=lambda widget: widget.id.endswith("player"))
    message = json.loads(player.json_value)["message"]
    message |= {"have": set(message["have"]), "jump": "", "sender": "", "id": ""}
    return message, state.page_script_hash, state.fragment_id, [(each.id, each.string_value) for each in others]


async def scripted_visit(server):
    async with visiting(server, "instance", QUERY) as visitor:
        await visitor.quiet()
        while visitor.server_busy:  # the toolbar comes after the player
            await asyncio.sleep(0.05)
        for _ in range(STEPS):
            await visitor.step(1)
            await visitor.quiet()
    assert visitor.errors == []
    return visitor


def test_only_a_change_of_stage_is_told_by_browser_and_script_alike(page, server):
    with ThreadPoolExecutor() as pool:  # Playwright has this thread's event loop
        # The first visit has the frames drawn, which takes more messages.
        *_, visitor = (pool.submit(asyncio.run, scripted_visit(server)).result() for _ in range(2))
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda data: sent.append(BackMsg.FromString(data))))
    page.goto(f"{server}/instance?{QUERY}")
    has_all_frames(page)
    for stage, step in visitor.order[1 : STEPS + 1]:
        page.keyboard.press("ArrowRight")
        shows(page, stage, step)
        has_all_frames(page)
    told = [said(request) for request in sent[1:]]
    assert [(message["page"], message["step"]) for message, *_ in told] == [("held_karp", 0), ("terminals", 0)]
    assert told == [said(request) for request in visitor.sent[1:]]


def test_a_message_is_sent_again_only_once_the_server_is_idle(page, server):
    page.clock.install()
    page.goto(f"{server}/instance?{QUERY}")
    has_all_frames(page)
    set_state = "(app, state) => app.dataset.testScriptState = state"
    page.get_by_test_id("stApp").evaluate(set_state, "running")
    number = page.evaluate("atspLink.link.hold(), atspLink.link.sent")
    page.clock.fast_forward(6000)
    assert page.evaluate("atspLink.link.sent") == number
    page.get_by_test_id("stApp").evaluate(set_state, "notRunning")
    page.clock.fast_forward(3000)
    assert page.evaluate("atspLink.link.sent") == number + 1
