from fractions import Fraction

import pytest

from atsp_core.model.graph import Graph


@pytest.fixture
def full_graph():
    """Everything that can be saved, with awkward names. The files in saved_v1/ hold this graph."""
    return Graph(
        names=("=1+1", "007", "7", "NA", ' a, "b"|c ', "Zürich <&>", "alone"),
        weights={
            (0, 2): Fraction(1, 3),
            (2, 1): Fraction(5, 2),
            (1, 3): Fraction(0),
            (3, 4): Fraction(10**30),
            (4, 5): Fraction(1, 10),
            (5, 0): Fraction(7),
        },
        positions=tuple((v / 3, -1.5 * v) for v in range(7)),
        partition=((1, 3, 6), (0, 2, 4, 5)),
        x={(0, 2): Fraction(2, 3), (5, 0): Fraction(1)},
        threshold=Fraction(5, 2),
        title="+A title",
        lesson="Two\r\nlines.",
    )
