"""The player with all its frames, as one HTML file that needs no Python and no network."""

import gzip
import html
import json
from base64 import b64encode
from collections import defaultdict
from dataclasses import replace
from functools import cache
from urllib.parse import quote

from atsp_core.debugging import Review
from atsp_core.debugging.pictures.steps import FAULT
from atsp_core.drawing.placement import NARROW, Placement, Viewing
from atsp_core.model.progress import report
from atsp_core.model.run import Run
from atsp_core.player.frames import Json, chapters, frame
from atsp_core.player.network import vis_network
from atsp_core.player.scripts import GLOSSARY, STYLE, linked, web_file
from atsp_core.scene.games import Position, State
from atsp_core.scene.step import Chapter, Step, Story

FITS_A_PHONE = 30  # vertices; a larger graph gets no second layout, since it could not be read there anyway

_PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>{style}</style>
</head>
<body class="atsp-alone">
<main><h1>{title}</h1></main>
{notice}<script type="text/plain" id="contents">{contents}</script>
<script>{vis}</script>
<script type="module">{script}.start(document.getElementById("contents").textContent).then(started);
</script>
</body>
</html>
"""


def walkthrough_html(run: Run | Review, story: Story, placement: Placement) -> bytes:
    """A failing file's opens at its fault."""
    failure = run.first_failure if isinstance(run, Review) else None
    opening = f"#{failure.stage}-{FAULT}" if failure else ""
    return player_html(run.instance.graph.title or "ATSP Explorer", story, placement, opening)


def step_html(key: str, chapter: Chapter, step: Step, placement: Placement) -> bytes:
    """One step of the chapter with that key, without its links to others."""
    alone = Chapter(chapter.title, chapter.pseudocode, steps=(replace(step, links=()),))
    return player_html(step.title, {key: alone}, placement)


def iframe_snippet(file_name: str, title: str) -> str:
    """For a page that lies in the same folder as the exported file. The player's layout is made for this size."""
    source, title = quote(file_name), html.escape(title)
    return f'<iframe src="{source}" title="{title}" width="740" height="460" style="max-width: 100%"></iframe>'


def player_html(title: str, story: Story, placement: Placement, opening: str = "") -> bytes:
    """It has each step for a wide and a narrow screen, and the split graph both on two levels and compact."""
    aspects = {"wide": placement.viewing.aspect}
    if len(placement.places) <= FITS_A_PHONE:
        aspects["narrow"] = NARROW
    frames: list[Json] = []
    viewings: dict[str, dict[str, int]] = defaultdict(dict)
    steps = [(key, k) for key, chapter in story.items() for k in range(len(chapter.steps))]
    for number, (key, k) in enumerate(steps, 1):
        report("", f"step {number} of {len(steps)}")
        step = _played_once(story[key].steps[k])
        for shape, aspect in aspects.items():
            on_levels, compact = (placement.seen(Viewing(aspect, two_levels=on)) for on in (True, False))
            viewings[f"{shape} levels"][f"{key}:{k}"] = len(frames)
            frames.append(first := frame(step, on_levels, key, whole_games=True))
            if any(each["figure"]["canLift"] for each in (first, first.get("question", first))):
                frames.append(frame(step, compact, key, whole_games=True))
            viewings[f"{shape} compact"][f"{key}:{k}"] = len(frames) - 1
    contents = {
        "style": STYLE,
        "glossary": GLOSSARY,
        "chapters": chapters(story),
        "moved": placement.moved,
        "twoLevels": placement.two_levels,
        "opening": opening,
        "frames": frames,
        "viewings": viewings,
    }
    packed = gzip.compress(json.dumps(contents, separators=(",", ":")).encode(), 6, mtime=0)
    return _PAGE.format(
        title=html.escape(title),
        style=web_file("player.css"),
        contents=b64encode(packed).decode(),
        vis=vis_network(),
        notice=web_file("not_started.html"),
        script=linked("atsp_core/player/web/standalone.mjs"),
    ).encode("utf-8", "replace")


def _played_once(step: Step) -> Step:
    """Its game remembers every position and scene, since each viewing asks for all of them."""
    if not (game := step.game):
        return step

    @cache
    def position(state: State) -> Position:
        found = game.position(state)
        return replace(found, scene=cache(found.scene) if found.scene else None)

    return replace(step, game=replace(game, position=position))
