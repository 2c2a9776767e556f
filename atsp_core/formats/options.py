"""What the user can say about a file. Each field is the command's flag of the same name."""

from dataclasses import dataclass
from fractions import Fraction

from atsp_core.formats.quoting import shown
from atsp_core.model.errors import InputError

CHOICES = {
    "format": ("csv", "xlsx", "json", "graphml", "gexf", "gml", "dot", "pajek", "dimacs", "tsplib"),
    "layout": ("edges", "matrix"),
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

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            if (value := getattr(self, name)) is not None and value not in choices:
                raise InputError(f"--{name} is {shown(value)}, but must be one of: {', '.join(choices)}.")
