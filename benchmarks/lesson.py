"""The lesson's games in Chromium, in the app and in the exported file, and the size of its exports."""

import tempfile
import time
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from atsp_core.export.lesson import lesson_file
from atsp_core.lesson import screen, screen_texts
from benchmarks.local_app import launch_chromium, open_page, serving
from benchmarks.report import SPREAD, Settings, Table, duration, spread

THINKING = 400  # milliseconds before each move; far less than a reader takes
GO_TO = "key => atspPlayer.go(0, atspPlayer.chapter.steps.indexOf(key))"
IS_OPEN = "key => atspPlayer.element.dataset.step === key && atspPlayer.game?.position"
# The player takes a position's words and starts its motion in one call.
# A frame has been painted once a task queued from its animation callback runs.
MOVE = """async (key) => {
    const before = atspPlayer.game.position, began = performance.now();
    atspPlayer.game.play(before.moves.find((move) => move.key === key));
    do await new Promise(requestAnimationFrame); while (atspPlayer.game.position === before);
    await new Promise((resolve) => setTimeout(resolve));
    return (performance.now() - began) / 1000;
}"""


def run(settings: Settings) -> list[Table]:
    files, sizes = {}, []
    for ending, name in {".html": "HTML, with every position of every game", ".pdf": "slides"}.items():
        began = time.perf_counter()
        files[ending] = lesson_file(ending)
        sizes.append([name, f"{len(files[ending]) / 1e6:.2f} MB", duration(time.perf_counter() - began)])
    games = [key for key, text in screen_texts().items() if text.has_game]
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        page = Path(folder, "lesson.html")
        page.write_bytes(files[".html"])
        browser = launch_chromium(playwright)
        with serving() as (address, _):
            in_app = _play(browser, f"{address}/lesson?v=1&step=title", games)
        in_file = _play(browser, page.as_uri(), games)
    note = (
        f"From a move to the first repaint with its position, for the {len(in_app)} moves that *Show me* makes in all "
        f"{len(games)} games, {THINKING} ms apart, on a fresh server and in headless Chromium at 1280×720. The app "
        "fetches the positions next to the present one while the reader thinks."
    )
    moves = [["in the app", *spread(in_app)], ["in the exported file", *spread(in_file)]]
    return [
        Table("The lesson's games", ("A move", *SPREAD), moves, note),
        Table("The exported lesson", ("File", "Size", "Made in"), sizes, f"All {len(screen_texts())} screens."),
    ]


def _play(browser: Browser, address: str, keys: list[str]) -> list[float]:
    times = []
    with open_page(browser) as page:
        page.goto(address)
        page.wait_for_function("window.atspPlayer?.frame")
        for key in keys:
            game = screen(key).game
            assert game is not None
            page.evaluate(GO_TO, key)
            page.wait_for_function(IS_OPEN, arg=key)
            for move in game.main_line:
                page.wait_for_timeout(THINKING)
                times.append(page.evaluate(MOVE, move))
    return times
