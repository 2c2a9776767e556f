"""What the user can say about a file. Each field is the command's flag of the same name."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from atsp_core.formats.quoting import shown
from atsp_core.model.errors import InputError

CHOICES = {
    "format": ("csv", "xlsx", "json", "graphml", "gexf", "gml", "dot", "pajek", "dimacs", "tsplib", "mtx", "mermaid"),
    "layout": ("edges", "matrix", "adjacency"),
    "header": ("yes", "no"),
    "decimal": ("point", "comma"),
}


@dataclass(frozen=True)
class ReadOptions:
    weight: str | None = None  # the attribute or column; "none" gives every edge weight 1
    threshold: Fraction | None = None
    largest_component: bool = False
    no_edge: str | None = None  # the value that stands for a missing edge; "none" keeps a matrix's zeros
    format: str | None = None
    encoding: str | None = None
    layout: str | None = None
    header: str | None = None
    decimal: str | None = None
    sheet: str | None = None
    undirected: bool = False

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            if (value := getattr(self, name)) is not None and value not in choices:
                raise InputError(f"--{name} is {shown(value)}, but must be one of: {', '.join(choices)}.")


class Offer(NamedTuple):
    """Another way to read a file, and the options that ask for it."""

    what: str  # follows "read it as"
    options: Mapping[str, str | bool]

    def __str__(self) -> str:
        words = [flag(name) if value is True else f"{flag(name)} {value}" for name, value in self.options.items()]
        return f"{self.what} ({' '.join(words)})"


class Ambiguity(InputError):
    """The file can be read in several ways, and only its owner knows which is meant."""

    def __init__(self, message: str, offers: Sequence[Offer] = ()) -> None:
        super().__init__(message)
        self.offers = tuple(offers)


def question(offers: Sequence[Offer]) -> Ambiguity:
    return Ambiguity(f"This could be {' or '.join(map(str, offers))}. Say which.", offers)


def flag(option: str) -> str:
    return "--" + option.replace("_", "-")
