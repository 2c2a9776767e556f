"""Prose that knows which of its words are vertex names, and which things in the picture it speaks of.

Marked prose is still a string, so captions are written as f-strings. A span is bracketed by Unicode's three
interlinear annotation characters, which `name` removes from a user's text. Matching names by pattern could not work: a
graph may have a vertex called f.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple

from atsp_core.model.graph import Edge, Vertex
from atsp_core.model.records import AUX, Arc, AuxEdge, Node, SplitEdge

_OPEN, _BODY, _CLOSE = "\ufff9", "\ufffa", "\ufffb"
_BRACKET = re.compile(f"({_OPEN}[^{_BODY}]*{_BODY}|{_CLOSE})")
_NAME = "name"


class Span(NamedTuple):
    parts: tuple["str | Span", ...]
    subjects: tuple[str, ...]  # what lights up in the picture with it
    is_name: bool  # a user's text, which is set apart and never read as a symbol


# A subject is "v3", "e3-4" or "A0". A suffix narrows it to one level: "v3.1" is a debt copy, "e3-4.01" an edge of G_sp.


def vertex_subject(v: Vertex) -> str:
    return f"v{v}"


def edge_subject(e: Edge) -> str:
    return f"e{e[0]}-{e[1]}"


def node_subject(node: Node) -> str:
    return f"A{node.v}" if node.level == AUX else f"{vertex_subject(node.v)}.{node.level}"


def split_edge_subject(e: SplitEdge) -> str:
    tail, head = e
    return f"{edge_subject((tail.v, head.v))}.{tail.level}{head.level}"


def arc_subject(arc: Arc) -> str:
    """Tells apart the pieces of one rerouted edge."""
    return "arc" + "-".join(f"{node.v}_{node.level}" for node in (arc.tail, arc.head, *arc.origin))


def move_subject(edge: AuxEdge) -> str:
    """The auxiliary edge itself, without the edges that it stands for."""
    return f"move{edge.preimage[0]}-{edge.preimage[-1]}"


def name(text: str, subject: str) -> str:
    """A vertex's name."""
    return mention(without_brackets(text), [_NAME, subject])


def without_brackets(text: str) -> str:
    """A user's text, unable to open or close a span."""
    return re.sub(f"[{_OPEN}{_BODY}{_CLOSE}]", "\ufffd", text)


def mention(text: str, subjects: Iterable[str]) -> str:
    """Words that stand for those things in the picture. They may hold other spans."""
    return f"{_OPEN}{' '.join(dict.fromkeys(subjects))}{_BODY}{text}{_CLOSE}"


def unmarked(text: str) -> str:
    """The words alone."""
    return _BRACKET.sub("", text)


class Prose(str):
    """Reads as the words alone, so that no bracket can reach a page or a file. `marked` keeps the spans."""

    marked: str

    def __new__(cls, text: str) -> "Prose":
        prose = super().__new__(cls, unmarked(text))
        prose.marked = marked(text)
        return prose


def marked(text: str) -> str:
    """The text with its spans, for use inside other marked prose."""
    return text.marked if isinstance(text, Prose) else text


def hold_prose(record: object, *fields: str) -> None:
    """For the `__post_init__` of a frozen dataclass whose fields may be given as marked prose."""
    for field in fields:
        object.__setattr__(record, field, Prose(getattr(record, field)))


def parse(text: str) -> tuple[str | Span, ...]:
    """Marked prose as a tree.

    >>> parse(f"Drop {name('f', 'v5')}.")
    ('Drop ', Span(parts=('f',), subjects=('v5',), is_name=True), '.')
    """
    open_spans: list[tuple[list[str], list[str | Span]]] = [([], [])]
    for piece in filter(None, _BRACKET.split(marked(text))):
        if piece.startswith(_OPEN) and piece.endswith(_BODY):
            open_spans.append((piece[1:-1].split(), []))
        elif piece == _CLOSE and len(open_spans) > 1:
            tags, parts = open_spans.pop()
            open_spans[-1][1].append(Span(tuple(parts), tuple(tag for tag in tags if tag != _NAME), _NAME in tags))
        else:
            open_spans[-1][1].append(piece)
    return tuple(part for _, parts in open_spans for part in parts)
