"""How a record of a saved run differs from what it should be, in words and as one picture."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

from atsp_core.debugging.findings import told_apart
from atsp_core.debugging.pictures.one_record import RecordPicture
from atsp_core.model.graph import Vertex
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.words import MarkedNames, Number, listed, nth, num


class Difference:
    def __init__(self, given: RecordPicture, expected: RecordPicture) -> None:
        self.given, self.expected = given, expected
        ours, theirs = expected.lines, given.lines
        self.missing = [line for line in ours if line not in theirs]
        self.extra = [line for line in theirs if line not in ours]
        self.differing = [line for line in theirs if line in ours and theirs[line] != ours[line]]
        self.values = {
            v: (given.at_vertices.get(v, 0), expected.at_vertices.get(v, 0))
            for v in sorted({*given.at_vertices, *expected.at_vertices})
            if given.at_vertices.get(v, 0) != expected.at_vertices.get(v, 0)
        }
        self.roles: dict[Vertex, str] = {}
        self._compare_sets("T", given.terminals, expected.terminals)
        for i, (stated, right) in enumerate(zip(given.sets, expected.sets, strict=False)):
            self._compare_sets(nth(given.set_symbol, i), stated, right)

    def _compare_sets(self, label: str, given: Any, expected: Any) -> None:
        self.roles |= dict.fromkeys(sorted(set(given) - set(expected)), f"extra in {label}")
        self.roles |= dict.fromkeys(sorted(set(expected) - set(given)), f"missing from {label}")

    @property
    def vertices(self) -> list[Vertex]:
        return [*self.values, *self.roles]

    def sentences(self) -> list[str]:
        """Empty if the two pictures are the same."""
        given, expected, name = self.given, self.expected, MarkedNames(self.given.instance.names)

        def edge(line: Any) -> str:
            return name.split_edge(line[:2]) if given.graph == "split" else name.edge(line)

        values = [(edge(line), given.lines[line], expected.lines[line]) for line in self.differing]
        values += [(name(v), *pair) for v, pair in self.values.items()]
        values += [(label, value, expected.stated.get(label, value)) for label, value in given.stated.items()]
        parts = {
            "Missing from the file: ": [edge(line) for line in self.missing],
            "Extra in the file: ": [edge(line) for line in self.extra],
            "Other values in the file: ": [f"{what} ({_instead(a, b)})" for what, a, b in values if a != b],
            "In the file, ": [f"{name(v)} is {role}" for v, role in self.roles.items()],
        }
        return [f"{opening}{listed(items)}." for opening, items in parts.items() if items]

    def should_be(self, title: str, most_A: int) -> Sketch:
        """The expected record, with what the file lacks or has otherwise marked."""
        sketch = self.expected.sketch(title, most_A)
        return self.expected.marked(sketch, self.vertices, [*self.missing, *self.differing], "focus")

    def as_given(self, title: str, most_A: int) -> Sketch:
        """The file's record, with what is extra or should be otherwise marked."""
        sketch = self.given.sketch(title, most_A)
        return self.given.marked(sketch, self.vertices, [*self.extra, *self.differing], "fault")

    def overlaid(self, title: str, most_A: int) -> Sketch:
        """Both in one. Only what differs has a label, which says how."""
        given, expected = self.given, self.expected
        labels: dict[Any, str] = dict.fromkeys(given.lines, "")
        labels |= {line: f"missing {_text(expected.lines[line])}" for line in self.missing}
        labels |= {line: f"extra {_text(given.lines[line])}" for line in self.extra}
        labels |= {line: _instead(given.lines[line], expected.lines[line]) for line in self.differing}
        both = replace(given, lines=labels, preimages={**expected.preimages, **given.preimages}, at_vertices={})
        sketch = both.sketch(title, most_A)
        if given.graph != "split":
            sketch.notes({v: _instead(*pair) for v, pair in self.values.items()} | self.roles)
        return both.marked(sketch, self.vertices, [*self.missing, *self.extra, *self.differing], "fault")


def _text(value: Number | str) -> str:
    return value if isinstance(value, str) else num(value)


def _instead(given: Number | str, expected: Number | str) -> str:
    return ", not ".join(told_apart(Fraction(given), Fraction(expected)))
