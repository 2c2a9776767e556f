"""The whole walkthrough as one HTML file that needs no Python and no network."""

import html
import json

from atsp_core.debugging import Review
from atsp_core.drawing.placement import Placement
from atsp_core.model.run import Run
from atsp_core.player.frames import STYLE, chapters, frame, player_script, vis_network, web_file
from atsp_core.story import Story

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
<nav id="chapters"></nav>
<main id="player"></main>
<script type="application/json" id="presentation">{presentation}</script>
<script>{vis}</script>
<script>{script}</script>
</body>
</html>
"""


def walkthrough_html(run: Run | Review, story: Story, placement: Placement) -> bytes:
    frames = {
        f"{key}:{k}": frame(step, placement) for key, chapter in story.items() for k, step in enumerate(chapter.steps)
    }
    presentation = {"style": STYLE, "chapters": chapters(story), "frames": frames, "moved": placement.moved}
    return _PAGE.format(
        title=html.escape(run.instance.graph.title or "ATSP Explorer"),
        style=web_file("player.css"),
        # With "<" escaped, no name can end the script element.
        presentation=json.dumps(presentation, separators=(",", ":")).replace("<", "\\u003c"),
        vis=vis_network(),
        script=f"{player_script()}\n{web_file('standalone.js')}",
    ).encode("utf-8", "replace")
