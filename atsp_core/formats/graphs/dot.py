"""Graphviz DOT. pydot's parser would take minutes at the limits, and far longer on nested braces."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import TypeVar

from atsp_core.formats.decoding import unix_lines
from atsp_core.formats.limits import MAX_CELLS, MAX_WORDS, check_depth, check_items
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.quoting import shown
from atsp_core.formats.raw import RawEdge, RawGraph
from atsp_core.model.errors import InputError

_TOKEN = re.compile(
    r"(?:\s++|//[^\n]*+|#[^\n]*+|/\*(?:[^*]++|\*(?!/))*+\*/)*+(?:"
    r"(?P<mark>->|--|[{}\[\];,=:+])"
    r"|(?P<bare>-?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?(?![\w.])|(?:\w|[^\x00-\x7f\s])++(?!\.))"
    r'|"(?P<quoted>(?:[^"\\]++|\\.)*+)"'
    r"|<(?P<html>(?:[^<>]++|<[^<>]*+>)*+)>"
    r"|(?P<stray>\S++)|\Z)",
    re.DOTALL,
)
_KEYWORDS = frozenset({"strict", "graph", "digraph", "subgraph", "node", "edge"})
_ID, _END = "a name", "the end of the file"
Attributes = dict[str, str]
Value = TypeVar("Value")


def read(text: str, options: ReadOptions) -> RawGraph:
    parser = _Parser(unix_lines(text))
    parser.graph()
    raw = parser.raw
    raw.edges = [_as_drawn(edge) for edge in raw.edges]
    for name, attributes in parser.nodes.items():
        v = raw.vertex(name)
        raw.locate_by(v, attributes)
        label = re.sub(r"\\[nlr]", " ", attributes.get("label", "")[:2000].replace("\\N", name[:100]))
        if label.strip() and attributes["label"] != "\\N":
            raw.labels[v] = " ".join(label.split())
    return raw


def _as_drawn(edge: RawEdge) -> RawEdge:
    """Graphviz writes an empty value for an attribute that is not set."""
    attributes = {name: value for name, value in edge.attributes.items() if value and (name, value) != ("dir", "both")}
    return edge._replace(attributes=attributes, directed=edge.directed and edge.attributes.get("dir") != "both")


def _tokens(text: str) -> Iterator[tuple[str, str, int]]:
    """Each word's kind, text and offset. A mark or a keyword is its own kind."""
    for count, match in enumerate(_TOKEN.finditer(text)):
        if count > MAX_WORDS:
            check_items(count, "words", MAX_WORDS)
        if (group := match.lastgroup) is None:
            break
        word = match[group]
        if group == "mark":
            yield word, word, match.end()
        elif group == "bare":
            yield word.lower() if word.lower() in _KEYWORDS else _ID, word, match.end()
        elif group == "quoted":
            yield _ID, word.replace("\\\n", "").replace('\\"', '"'), match.end()
        elif group == "html":
            yield _ID, html.unescape(re.sub(r"<[^<>]*>|(?<=&#)\d{9,}", " ", word)).strip(), match.end()
        else:
            yield group, word, match.end()
    while True:
        yield _END, "", len(text)


@dataclass
class _Scope:
    """A graph or subgraph. It keeps all this when it is opened again, and its name counts only within its parent."""

    defaults: dict[str, Attributes] = field(default_factory=lambda: {"node": {}, "edge": {}})  # those that it sets
    members: dict[str, None] = field(default_factory=dict)
    subgraphs: dict[str, "_Scope"] = field(default_factory=dict)


class _Parser:
    """Recursive descent over the DOT grammar."""

    def __init__(self, text: str) -> None:
        self.text, self.tokens = text, _tokens(text)
        self.kind, self.word, self.offset = next(self.tokens)
        self.raw = RawGraph()
        self.nodes: dict[str, Attributes] = {}
        self.strict = False
        self.known: dict[object, Attributes] = {}  # the edges that a later statement can mean again
        self.arrow = "->"
        self.counted = (1, 0)  # a line, and the offset up to which lines are counted
        self.copied = 0

    def graph(self) -> None:
        self.strict = self.skip("strict")
        if self.skip("graph"):
            self.arrow = "--"
        else:
            self.take("digraph")
        if self.kind == _ID:
            self.name()
        self.body(_Scope(), {"node": {}, "edge": {}}, 1)
        self.skip(";")
        if self.kind in ("strict", "graph", "digraph"):
            self.raw.notes.append("read only the first of the file's graphs")
        else:
            self.take(_END)

    def body(self, scope: _Scope, inherited: dict[str, Attributes], depth: int) -> None:
        """Statements in braces."""
        check_depth(depth)
        self.take("{")
        defaults = {kind: self.copy(values | scope.defaults[kind]) for kind, values in inherited.items()}
        while not self.skip("}"):
            if self.kind in ("graph", "node", "edge"):
                kind, values = self.take(self.kind).lower(), self.attributes()
                if kind in defaults:
                    values.pop("key", None)
                    defaults[kind] |= values
                    scope.defaults[kind] |= values
            elif not self.skip(";"):
                self.statement(scope, defaults, depth)

    def statement(self, scope: _Scope, defaults: dict[str, Attributes], depth: int) -> None:
        line = self.line()
        first = self.name() if self.kind == _ID else None
        if first is not None and self.skip("="):
            self.name()
            return
        groups = [self.group(first, scope, defaults, depth)]
        while self.kind in ("->", "--"):
            self.take(self.arrow)
            groups.append(self.group(self.name() if self.kind == _ID else None, scope, defaults, depth))
        attributes = self.attributes()
        for group in groups if depth > 1 else ():
            scope.members.update(self.copy(group))
        if len(groups) == 1 and first is not None:
            for name in groups[0]:
                self.nodes[name].update(self.copy(attributes))
        for tails, heads in pairwise(groups):
            self.count(len(tails) + len(heads))
            for tail, head in product(tails, heads):
                self.edge(tail, head, defaults["edge"], attributes, line)

    def edge(self, tail: str, head: str, defaults: Attributes, own: Attributes, line: int) -> None:
        values = defaults | own
        if self.strict or "key" in own:
            ends = (tail, head) if self.arrow == "->" else frozenset((tail, head))
            if (earlier := self.known.setdefault(ends if self.strict else (ends, own["key"]), values)) is not values:
                if own.get("key") in (None, earlier.get("key")):  # a strict graph has no room for a second key
                    earlier.update(self.copy(own))
                self.count(len(values))
                return
        self.raw.add_edge(tail, head, values, line, self.arrow == "->")

    def group(self, first: str | None, scope: _Scope, defaults: dict[str, Attributes], depth: int) -> dict[str, None]:
        """One end of an edge: the vertices from `first` on, or else a subgraph."""
        if first is None:
            if self.kind not in ("subgraph", "{"):
                self.take(_ID)
            named = self.skip("subgraph") and self.kind == _ID
            inner = scope.subgraphs.setdefault(self.name(), _Scope()) if named else _Scope()
            if self.kind == "{" or not named:
                self.body(inner, defaults, depth + 1)
            return inner.members
        members: dict[str, None] = {}
        while True:
            if first not in self.nodes:
                self.raw.vertex(first)
                self.nodes[first] = self.copy(defaults["node"])
            members[first] = None
            while self.skip(":"):  # a port
                self.name()
            if not self.skip(","):
                return members
            first = self.name()

    def attributes(self) -> Attributes:
        values = {}
        while self.skip("["):
            while not self.skip("]"):
                key = self.name()
                values[key] = self.name() if self.skip("=") else "true"
                if self.kind in (",", ";"):
                    self.take(self.kind)
        return values

    def name(self) -> str:
        word = self.take(_ID)
        if self.kind != "+":
            return word
        parts = [word]
        while self.skip("+"):
            parts.append(self.take(_ID))
        return "".join(parts)

    def take(self, kind: str) -> str:
        word = self.word
        if not self.skip(kind):
            wanted, found = kind if kind in (_ID, _END) else repr(kind), _END if self.kind == _END else shown(word)
            raise InputError(f"Line {self.line()}: not valid DOT: expected {wanted}, but found {found}.")
        return word

    def skip(self, kind: str) -> bool:
        if self.kind != kind:
            return False
        self.kind, self.word, self.offset = next(self.tokens)
        return True

    def line(self) -> int:
        line, offset = self.counted
        self.counted = line + self.text.count("\n", offset, self.offset), self.offset
        return self.counted[0]

    def copy(self, values: dict[str, Value]) -> dict[str, Value]:
        self.count(len(values))
        return dict(values)

    def count(self, values: int) -> None:
        """Defaults and subgraphs let a short file ask for a great deal of copying."""
        self.copied += values + 1
        check_items(self.copied, "values, once defaults and subgraphs are written out", MAX_CELLS)
