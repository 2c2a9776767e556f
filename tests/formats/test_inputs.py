"""Small files of the kinds that people bring. inputs/expected.tsv has what each should give with no options.

Its columns are the graph's size and its bound (`-` if the file must be refused), whether a question is right too,
and a word that the notes or the refusal must have.
"""

import csv
import json
from pathlib import Path

import pytest

from atsp_core.cli import main
from atsp_core.formats import ReadOptions, understand

FOLDER = Path(__file__).parent / "inputs"
with (FOLDER / "expected.tsv").open() as table:
    EXPECTED = {row["file"]: row for row in csv.DictReader(table, delimiter="\t")}


@pytest.mark.parametrize("name", EXPECTED)
def test_by_the_command(name, capfd):
    expected = EXPECTED[name]
    status = main(["solve", str(FOLDER / name), "--json"])
    out, said = capfd.readouterr()
    if expected["bound"] == "-":
        assert status == 2
    elif status == 2 and expected["may_ask"] == "yes":
        assert "could be" in said and said.count("(--") == 2
    else:
        assert status == 0, said
        run = json.loads(out)
        found = str(len(run["vertices"])), str(len(run["edges"])), run["own_lp_value"]
        assert found == (expected["vertices"], expected["edges"], expected["bound"])
        said = " ".join(run["notes"])
    assert expected["mentions"] == "-" or expected["mentions"] in said


@pytest.mark.parametrize("name", [name for name in EXPECTED if not name.endswith(".xlsx")])
def test_pasted_text_is_read_as_the_file_is(name):
    data = (FOLDER / name).read_bytes()
    pasted, uploaded = understand(data), understand(data, name)
    assert (pasted.graph, str(pasted.error)) == (uploaded.graph, str(uploaded.error))


@pytest.mark.parametrize("name", EXPECTED)
def test_each_offer_leads_to_another_graph(name):
    data = (FOLDER / name).read_bytes()
    first = understand(data, name)
    for offer in first.offers:
        other = understand(data, name, ReadOptions(**offer.options))
        assert other.graph, other.error
        assert first.graph is None or other.graph.weights != first.graph.weights


def test_dropped_zeros_are_named_and_can_be_kept():
    data = (FOLDER / "zero_dist.csv").read_bytes()
    assert "'Aldby → Brook', 'Brook → Aldby'" in understand(data).graph.notes[-1]
    assert len(understand(data, options=ReadOptions(no_edge="none")).graph.weights) == 20
