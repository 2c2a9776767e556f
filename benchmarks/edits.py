"""From an edit to the newly solved picture in Chromium, at 30 vertices."""

from playwright.sync_api import Page, sync_playwright

from atsp_core.examples.generators import random_partition
from atsp_core.formats import format_partition, to_link
from atsp_core.model.graph import Graph
from benchmarks.local_app import launch_chromium, open_page, serving
from benchmarks.report import SPREAD, Settings, Table, spread
from benchmarks.solver import fractional_graph

EDITS = 10
# Times the next event of a type, until `done` holds and the frame after that has been painted.
WATCH = """([type, condition]) => {
    const done = new Function("before", `return ${condition}`);
    const before = { figure: window.atspEditor?.editor.sheet.figure, run: window.atspLink?.answer.presentation };
    window.timing = new Promise((resolve) => addEventListener(type, async (event) => {
        do await new Promise(requestAnimationFrame); while (!done(before));
        setTimeout(() => resolve((performance.now() - event.timeStamp) / 1000));
    }, { once: true, capture: true }));
}"""
SOLVED = "atspEditor.editor.sheet.figure !== before.figure && atspEditor.editor.element.dataset.pending === '0'"
SHOWN = "atspLink.answer.presentation !== before.run && atspPlayer.frame && atspPlayer.shown.frame === atspPlayer.frame"
ON_AN_EDGE = """(k) => {
    const { figure, network, element } = atspEditor.editor.sheet;
    const ids = figure.edges.map((edge) => edge.id).sort();
    const at = network.canvasToDOM(network.body.edges[ids[k]].edgeType.getPoint(0.5));
    return [at.x + element.getBoundingClientRect().left, at.y + element.getBoundingClientRect().top];
}"""


def run(settings: Settings) -> list[Table]:
    graph = fractional_graph("street_grid", 30, seed=0)
    with serving() as (address, _), sync_playwright() as playwright:
        page = open_page(launch_chromium(playwright))
        page.goto(f"{address}/editor?g={to_link(graph)}")
        switched = _switch_edges(page)
        page.goto(f"{address}/auxiliary?g={to_link(graph)}")
        divided = _type_partitions(page, graph)
    rows = [["an edge switched, and all solved again", *spread(switched)], ["a new partition", *spread(divided)]]
    note = f"From the click or the key to the new picture, on 30 vertices. {EDITS} of each, all new to the server."
    return [Table("Edits", ("Edit", *SPREAD), rows, note)]


def _switch_edges(page: Page) -> list[float]:
    page.wait_for_selector(".atsp-editor[data-pending='0']")
    times = []
    for k in range(EDITS):
        page.wait_for_timeout(700)
        page.evaluate(WATCH, ["pointerup", SOLVED])
        page.mouse.click(*page.evaluate(ON_AN_EDGE, 3 * k))
        times.append(page.evaluate("timing"))
    return times


def _type_partitions(page: Page, graph: Graph) -> list[float]:
    page.get_by_role("button", name="Partition", exact=True).click()
    times = []
    for seed in range(EDITS):
        page.wait_for_timeout(700)
        page.get_by_label("Classes, typed").fill(format_partition(graph, random_partition(graph.n, 3, seed)))
        page.evaluate(WATCH, ["keydown", SHOWN])
        page.keyboard.press("Enter")
        times.append(page.evaluate("timing"))
    return times
