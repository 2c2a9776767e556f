"""Each warning comes where it should, and not for the graph next door."""

import pytest

from atsp_core.formats import ReadOptions, read_bytes

TSPLIB = "DIMENSION: 3\nEDGE_WEIGHT_SECTION\n0 0.1 {}\n0.1 0 0.7\n0.8 0.7 0"
POINTS = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0 {}"


@pytest.mark.parametrize(
    ("doubtful", "plain", "words"),
    [
        ("0 0 2\n3 0 4\n5 6 0", "0 0 2\n3 0 0\n0 6 0", "1 zero off the diagonal: '1 → 2'"),
        ("a,b,0\nb,a,0\nb,a,3", "a,b,0\nb,a,3", "the bound is 0"),
        (TSPLIB.format(0.81), TSPLIB.format(0.8), "from '1' to '3' by way of '2'"),
        (POINTS.format(0.4), POINTS.format(0), "rounds distances"),
        ("a b\nb c\nc d\nd e\nb a", "a b\nb c\nc d\nd e\nc a", "under half"),
        ("a b\nb c", "a b\nb c\nc a", "--undirected"),
        ("a b\nb A", "a b\nb A\nA a", "'a' and 'A'"),
        ("1 2\n2 3\n3 1.0", "1 2\n2 3\n3 10", "'1' and '1.0'"),
        ("St. Ives,Esk\nEsk,St Ives", "St. Ives,Esk\nEsk,St Just", "'St. Ives' and 'St Ives'"),
        ("3 9\n1 2 5\n2 3 5\n3 1 5\n2 1 5", "3 4\n1 2 5\n2 3 5\n3 1 5\n2 1 5", "promises 9 edges"),
    ],
)
def test_a_warning_is_specific(doubtful, plain, words):
    def notes(text):
        return "; ".join(read_bytes(text.encode(), "", ReadOptions(largest_component=True)).notes)

    assert words in notes(doubtful)
    assert words not in notes(plain)
