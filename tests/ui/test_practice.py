"""The practice page's address."""

import pytest

from atsp_core.examples.samples import load_sample
from atsp_core.formats import to_link
from atsp_ui.state import address
from tests.ui.test_pages import opened


def test_without_a_seed_it_picks_one_and_writes_it_in_the_address():
    assert opened("practice").query_params.keys() == {"seed", "v"}


def test_a_link_with_its_own_graph_and_classes_is_written_back():
    parameters = {"g": to_link(load_sample("thirds")), "partition": "a,b|c,d,e", "v": "1", "moves": "h-s-n"}
    session = opened("practice", **parameters).session_state.session
    assert address.query(session) == parameters and not session.problem


@pytest.mark.parametrize(
    ("parameters", "message", "kept"),
    [
        ({"seed": "1", "moves": "s-n-n-s"}, "Move 3 of this link, 'n', cannot be made", ("s", "n")),
        ({"seed": "1", "moves": "h-" * 5000}, "longer than the limit", ()),
        ({"seed": "one"}, "A seed is a whole number", ()),
        ({"seed": "1", "v": "2", "moves": "s"}, "format version", ()),
        ({"moves": "s"}, "names no graph", ()),
        ({"sample": "merging"}, "2 to 12 vertices, but this one has 16", ()),
    ],
)
def test_a_bad_address_is_explained(parameters, message, kept):
    app = opened("practice", **parameters)
    assert message in app.session_state.session.problem and app.error
    assert app.session_state.session.moves == kept
