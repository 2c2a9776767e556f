"""The first picture waits for no slow library and no LP."""

import json
import subprocess
import sys

from atsp_core.lesson.example import first_graph, first_graph_unsolved
from atsp_core.player.frames import scene_data
from atsp_core.player.lesson import lesson_placement
from benchmarks.local_app import ROOT

SLOW = {"scipy", "networkx", "pyvis", "IPython", "pandas", "matplotlib"}
FIRST_VISIT = """
import json, sys
from streamlit.testing.v1 import AppTest

app = AppTest.from_file(sys.argv[1], default_timeout=60).run()
assert not app.exception, app.exception
answer = json.loads(app.get("bidi_component")[-1].proto.json)
print(json.dumps([answer["frames"], list(sys.modules)]))
"""


def test_a_bare_address_is_answered_without_a_slow_library():
    visit = [sys.executable, "-c", FIRST_VISIT, ROOT / "app.py"]
    frames, modules = json.loads(subprocess.check_output(visit, cwd=ROOT))
    assert json.loads(dict(frames)["lesson:0"])["figure"]["edges"]
    assert not SLOW.intersection(modules)


def test_the_first_graph_is_drawn_the_same_before_it_is_solved():
    unsolved, solved = (
        scene_data(graph.scene(graph.bare("G", graph.instance.weights, terminals=())), lesson_placement(), "lesson")
        for graph in (first_graph_unsolved(), first_graph())
    )
    assert unsolved == solved
