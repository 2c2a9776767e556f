"""The sample instances that ship with the project."""

from functools import cache
from pathlib import Path

from atsp_core.formats import ReadOptions, read_file
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph

_PACKAGE = Path(__file__).parents[1]
# A wheel carries the samples inside the package; a checkout has them beside it.
FOLDER = next(path for path in (_PACKAGE / "sample_graphs", _PACKAGE.parent / "sample_graphs") if path.is_dir())
DEFAULT_SAMPLE = "every_idea"

# By what they teach, in the order in which the algorithm gets there.
SAMPLE_GROUPS = {
    "Overview": ("every_idea", "first_look"),
    "The LP": ("wide_gap",),
    "No debt": ("unit_weights", "few_expensive"),
    "Terminals": ("two_rings", "two_triangles", "spare_terminals", "small_terminals"),
    "Budgets": ("natural_lb", "free_cheap_edges"),
    "Sinks": ("sink_components", "wrong_sink"),
    "Rerouting": ("thirds",),
    "Walks": ("unpaid_walk", "prepaid_walk", "expensive_exit"),
    "The merge": ("refused_cycle", "merging"),
}
GROUP_OF = {name: group for group, names in SAMPLE_GROUPS.items() for name in names}


def sample_names() -> tuple[str, ...]:
    return tuple(GROUP_OF)


@cache
def load_sample(name: str) -> Graph:
    if name not in sample_names():
        raise InputError(f"There is no sample named {name!r}. The samples are: {', '.join(sample_names())}.")
    return read_file(FOLDER / f"{name}.json")


def read_file_or_sample(name: str, options: ReadOptions) -> Graph:
    """A file wins over a sample of the same name."""
    path = Path(name)
    if name in sample_names() and not path.is_file():
        path = FOLDER / f"{name}.json"
    elif name.isidentifier() and len(name) < 100 and not path.exists():
        raise InputError(f"There is no file or sample named {name!r}. The samples are: {', '.join(sample_names())}.")
    return read_file(path, options)
