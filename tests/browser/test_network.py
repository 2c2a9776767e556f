"""`run.network(…)`, saved by pyvis and opened in the browser."""

from functools import partial

import networkx as nx
import pytest
import pyvis.network

import atsp_core

NAMES = ["Zürich", "東京", "<b>"]
# What the page writes on its canvas.
RECORD_TEXT = """
window.written = new Set();
const fillText = CanvasRenderingContext2D.prototype.fillText;
CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
    written.add(text);
    fillText.call(this, text, ...place);
};
"""


@pytest.mark.parametrize(("method", "locale"), [("write_html", "cp1252"), ("show", "utf-8")])
def test_a_network_is_drawn_whatever_the_locale(page, tmp_path, monkeypatch, method, locale):
    monkeypatch.setattr(pyvis.network, "open", partial(open, encoding=locale), raising=False)
    network = atsp_core.solve(nx.cycle_graph(NAMES, nx.DiGraph)).network("held_karp")
    file = tmp_path / "x.html"
    frame = getattr(network, method)(str(file))
    assert method != "show" or f'src="{file}"' in frame._repr_html_()
    page.add_init_script(RECORD_TEXT)
    page.goto(file.as_uri())
    page.wait_for_function("names => names.every((name) => written.has(name))", arg=NAMES, timeout=10_000)
