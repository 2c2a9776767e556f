"""The player with all its frames, as one HTML file that needs no Python and no network."""

import gzip
import html
import json
from base64 import b64encode

from atsp_core.debugging import Review
from atsp_core.debugging.pictures.steps import FAULT
from atsp_core.drawing.placement import NARROW, Placement
from atsp_core.model.run import Run
from atsp_core.player.frames import Json, chapters, frame
from atsp_core.player.network import vis_network
from atsp_core.player.scripts import GLOSSARY, STYLE, linked, web_file
from atsp_core.story import Story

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


def player_html(title: str, story: Story, placement: Placement, opening: str = "") -> bytes:
    """It has each step for a wide and a narrow screen, and the split graph both on two levels and compact."""
    aspects = {"wide": placement.viewing.aspect}
    if len(placement.places) <= FITS_A_PHONE:
        aspects["narrow"] = NARROW
    frames: list[Json] = []
    viewings: dict[str, dict[str, int]] = {}
    for shape, aspect in aspects.items():
        on_levels, compact = viewings[f"{shape} levels"], viewings[f"{shape} compact"] = {}, {}
        seen = [placement.seen(placement.viewing._replace(aspect=aspect, two_levels=on)) for on in (True, False)]
        for key, chapter in story.items():
            for k, step in enumerate(chapter.steps):
                on_levels[f"{key}:{k}"] = len(frames)
                frames.append(first := frame(step, seen[0], key, whole_games=True))
                if any(each["figure"]["canLift"] for each in (first, first.get("question", first))):
                    frames.append(frame(step, seen[1], key, whole_games=True))
                compact[f"{key}:{k}"] = len(frames) - 1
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
