"""A figure for the vis-network that pyvis ships: the player's vertices and edges, and a notebook's Network."""

import json
import re
from functools import cache
from importlib.metadata import distribution
from pathlib import Path
from typing import TYPE_CHECKING, Any

from atsp_core.drawing import theme
from atsp_core.drawing.figure import Curve, Disc, Figure

if TYPE_CHECKING:
    from pyvis.network import Network

# pyvis's own page asks a CDN for its scripts, and treats a tooltip that contains "href" as HTML. This one does neither.
_PAGE = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>ATSP Explorer</title>
<style>.vis-tooltip { position: absolute; padding: 4px 8px; color: white; background: #1c2430; }</style></head>
<body><div id="graph" style="width: {{ width }}; height: {{ height }}"></div>
<script>{{ library }}</script>
<script>
const data = { nodes: {{ nodes|tojson }}, edges: {{ edges|tojson }} };
new vis.Network(document.getElementById("graph"), data, {{ options }});
</script></body></html>
"""
_OPTIONS = {"physics": {"enabled": False}, "nodes": {"font": {"size": 22}}, "edges": {"font": {"size": 20}}}


@cache
def vis_network() -> str:
    """The source of the vis-network that pyvis ships."""
    source = distribution("pyvis").locate_file("pyvis/templates/lib/vis-9.1.2/vis-network.min.js")
    return Path(str(source)).read_text("utf-8").partition("//# sourceMappingURL")[0]


def player_node(disc: Disc) -> dict[str, Any]:
    """Colours stay palette keys, so that the browser can follow a change of theme by itself."""
    looks = {"color": disc.colour, "fill": disc.fill, "halo": disc.halo, "skew": disc.skew}
    return {"id": disc.id, "subjects": disc.subjects, "anchor": disc.anchor, "kin": disc.kin, **looks, **_node(disc)}


def player_edge(curve: Curve) -> dict[str, Any]:
    looks = {"color": curve.colour, "faint": curve.faint, "halo": curve.halo}
    return {"from": curve.tail, "to": curve.head, "subjects": curve.subjects, "kin": curve.kin, **looks, **_edge(curve)}


def pyvis_network(figure: Figure) -> "Network":
    """The vertices and edges with their labels, for use on their own. Its HTML needs no network."""
    from jinja2 import DictLoader, Environment
    from pyvis.network import Network  # it brings in IPython, which is slow to import

    palette, words = theme.PALETTES["light"], {text.id: text for text in figure.texts}
    graph = Network(directed=True, cdn_resources="in_line")
    for disc in figure.discs:
        name, note = words[f"name {disc.id}"], words.get(f"note {disc.id}")
        colours = {"border": palette[disc.colour], "background": palette[disc.fill]}
        label = f"{name.text}\n{note.text}" if note else name.text
        graph.add_node(disc.id, label=label, color=colours, borderWidth=2.6, **_node(disc))
    for curve in sorted(figure.curves, key=lambda curve: curve.layer):
        colour = theme.blend(palette[curve.colour], palette["paper"], theme.FAINT if curve.faint else 1)
        value = words.get(f"value {curve.id}")
        graph.add_edge(curve.tail, curve.head, color=colour, label=value.text if value else "", **_edge(curve))
    graph.set_options(json.dumps(_OPTIONS))
    graph.templateEnv = Environment(loader=DictLoader({graph.path: _PAGE}))
    graph.templateEnv.globals["library"] = _in_ascii(vis_network())
    graph.template = graph.templateEnv.get_template(graph.path)
    return graph


def _in_ascii(script: str) -> str:
    """pyvis saves its page in the locale's encoding, and only ASCII is the same in all of them."""
    return re.sub(r"[^\0-\x7f]+", lambda match: json.dumps(match[0]).strip('"'), script)


def _node(disc: Disc) -> dict[str, Any]:
    x, y = disc.at
    return {"shape": "square" if disc.square else "dot", "size": disc.radius, "x": x, "y": y, "title": disc.tip}


def _edge(curve: Curve) -> dict[str, Any]:
    turn = "curvedCW" if curve.bend > 0 else "curvedCCW"
    smooth = {"enabled": bool(curve.bend), "type": turn, "roundness": abs(curve.bend)}
    return {"id": curve.id, "width": curve.width, "dashes": curve.dashes or False, "smooth": smooth, "title": curve.tip}
