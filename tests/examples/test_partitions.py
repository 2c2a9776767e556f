from fractions import Fraction

import pytest

from atsp_core.examples.generators import generate
from atsp_core.examples.partitions import sights, telling_partitions
from atsp_core.examples.samples import FOLDER, sample_names
from atsp_core.examples.spotlight import spotlight
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph
from atsp_core.pipeline import revise
from tests.solved import failed, run_of


def ring(n):
    return Graph(tuple("abcdef"[:n]), {(v, (v + 1) % n): Fraction(1) for v in range(n)})


@pytest.mark.parametrize(("kind", "n"), [("random", 8), ("random", 30), ("street_grid", 16), ("islands", 12)])
def test_the_partition_found_repeats_and_has_a_walk_among_the_classes_shown(kind, n):
    run = run_of(generate(kind, n, 1, fractional=False))
    partition = telling_partitions(run)[0]
    revised = revise(run, partition)
    assert any(len(revised.local.patches[i].walk) > 1 for i in spotlight(revised.local))
    assert failed(revised) == [] and telling_partitions(run)[0] == partition


def test_where_no_walk_can_be_had_none_is_claimed():
    run = run_of(ring(6))
    partition = telling_partitions(run)[0]
    assert 2 <= len(partition) < 6 and "a walk" not in sights(revise(run, partition).local)


def test_two_vertices_have_no_other_partition():
    with pytest.raises(InputError, match="single vertex"):
        telling_partitions(run_of(ring(2)))


def test_every_sample_file_is_in_one_group():
    assert sorted(sample_names()) == sorted(path.stem for path in FOLDER.glob("*.json"))
