"""Nested brackets as Python, NumPy, C and MATLAB print them. They are parsed, and nothing in them is ever run."""

import re
from collections.abc import Hashable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise
from typing import Any

from atsp_core.formats.decoding import unix_lines
from atsp_core.formats.limits import MAX_CELLS, MAX_ITEMS, check_depth, check_items
from atsp_core.formats.quoting import shown
from atsp_core.model.errors import InputError

_GAP = r"(?:\s++|(?:#|//)[^\n]*+)*+"
_TARGET = r"""[A-Za-z_][\w. <>\[\]"']{0,80}+="""  # the left side of an assignment
_PREAMBLE = re.compile(rf"{_GAP}(?:(?:(?:import|from) [^\n]*+|[\w ]++:[ \r]*+\n){_GAP})*+")  # imports, or a title
_START = re.compile(
    rf"{_PREAMBLE.pattern}(?:{_TARGET} *+[\w.][^\n\[{{]*+\n{_GAP}(?={_TARGET}))*+(?:{_TARGET}\s*+)?"
    r"(?=[\[({]|(?:\w++\.)*+(?:array|asarray|matrix|tensor|DataFrame|\w*Graph|\w*View|add_\w*edges_from)\()"
)
_NAME_IN_BRACKETS = re.compile(r"\s*+(?:[\[(],?[^\s,()\[\]]*+[\])]|\([^()]*+\) ?[-<→])")  # [a], R's [,1], (0, 1) -> …
_TOKEN = re.compile(
    rf"{_GAP}(?:(?P<row>\[(?:\w[\w.+-]*+, ?)++\w[\w.+-]*+\])"  # a shortcut, for a matrix has millions of entries
    rf"|(?P<target>{_TARGET})"
    r"|(?P<open>(?:[A-Za-z_][\w.]*+)?\(|[\[{])|(?P<close>[\])}])|(?P<mark>[,:;=])"
    r"""|(?P<text>"(?:[^"\\\n]++|\\.)*+"|'(?:[^'\\\n]++|\\.)*+')|(?P<word>[^\s\[\](){},:;="']++)|(?P<stray>\S)|\Z)"""
)
_DECIMAL = re.compile(r"[-+]?(\d{1,100}\.?\d{0,100}|\.\d{1,100})([eE][-+]?\d{1,2})?", re.ASCII)
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_WORDS = {"None": None, "null": None, "True": True, "true": True, "False": False, "false": False}
_ESCAPE = re.compile(r"\\(u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|[\\'\"])")

Token = tuple[str, Any]  # a kind, as named in _TOKEN or "value" for a bracket that has been read, and its content


@dataclass
class _Bracket:
    opener: str
    offset: int
    outermost: bool = False
    tokens: list[Token] = field(default_factory=list)
    breaks: list[int] = field(default_factory=list)  # the tokens that start a line


class _Malformed(ValueError):
    """What is wrong with a bracket, as the end of a sentence."""


def recognises(text: str) -> bool:
    """A title may have brackets too, and so may the names in a table or between arrows."""
    last_lines = [line.strip() for line in text.rstrip()[-2000:].splitlines()]
    last = next((line for line in reversed(last_lines) if line and not line.startswith(("#", "//"))), "")
    ends_as_code = any(bracket in last for bracket in "[](){}") or re.match(_TARGET, last)
    edges_with_arrows = re.match(r"\s*+[\[{][^\n\"']{0,80}?(->|→)", text)
    return bool(_START.match(text) and ends_as_code and not _NAME_IN_BRACKETS.match(text) and not edges_with_arrows)


def parse(text: str) -> Any:
    """Lists, dicts, strings and exact numbers, as `load_json` gives them. Several values in a row make a list,
    and several assignments a dict.

    >>> parse("d = np.array([[0 np.inf] [1.5 0]], dtype=float)")
    [[0, 'inf'], [Decimal('1.5'), 0]]
    >>> parse("(New York, b), ('b', 007)")
    [['New York', 'b'], ['b', '007']]
    """
    text = unix_lines(text)
    start = _PREAMBLE.match(text)
    stack = [_Bracket("", 0)]
    brackets = 0

    def fault(offset: int, what: object) -> InputError:
        line = text.count("\n", 0, offset) + 1
        return InputError(f"Line {line}: {what}.")

    for count, match in enumerate(_TOKEN.finditer(text, start.end() if start else 0)):
        if count > 2 * MAX_CELLS or brackets > MAX_ITEMS:
            check_items(brackets, "lists and objects")
            check_items(count // 2, "values", MAX_CELLS)
        if (kind := match.lastgroup) is None:
            break
        word, offset = match[kind], match.start(kind)
        if kind == "row":
            stack[-1].tokens.append(("value", [_scalar(item.strip()) for item in word[1:-1].split(",")]))
            brackets += 1
        elif kind == "open":
            stack.append(_Bracket(word, offset, len(stack) == 1))
            brackets += 1
            check_depth(len(stack) - 1)
        elif kind == "close" and word == _CLOSERS.get(stack[-1].opener[-1:]):
            bracket = stack.pop()
            try:
                stack[-1].tokens.append(("value", _value(bracket)))
            except _Malformed as reason:
                raise fault(bracket.offset, f"the bracket opened here {reason}") from None
        elif word == "...":
            raise fault(offset, "'...' stands for entries that were not printed. Save the whole array as CSV instead")
        elif kind in ("close", "stray"):
            raise fault(offset, f"{shown(word)} has no partner")
        else:
            if stack[-1].opener == "[" and kind == "word" and "\n" in match[0]:
                stack[-1].breaks.append(len(stack[-1].tokens))
            stack[-1].tokens.append((kind, word))
    if len(stack) > 1:
        raise fault(stack[-1].offset, "the bracket opened here is not closed")
    return _statements(stack[0].tokens)


def is_flat(value: Any) -> bool:
    return isinstance(value, list) and not any(isinstance(item, list | dict) for item in value)


def _statements(tokens: list[Token]) -> Any:
    starts = [i for i, (kind, _) in enumerate(tokens) if kind == "target"]
    if len(starts) < 2 or starts[0]:
        return _top_level(tokens[starts == [0] :])
    values = {}
    for start, end in pairwise([*starts, len(tokens)]):
        name = re.findall(r"[A-Za-z_]\w*", tokens[start][1])[-1]  # of `int d[3][3]` or `data["d"]`
        if name in values:
            raise InputError(
                f"{shown(name)} is changed after it is set, but code is never run. Give its result instead."
            )
        if tokens[start + 1 : end] and tokens[start + 1][0] == "value":
            alone = [token for token in tokens[start + 1 : end] if token != ("mark", ";")]
            values[name] = alone[0][1] if len(alone) == 1 else _top_level(alone)
    return values


def _top_level(tokens: list[Token]) -> Any:
    values: list[Any] = []
    for kind, content in tokens:
        if kind == "value":
            values.append(content)
        elif kind != "mark":
            pair = values and isinstance(values[-1], list) and len(values[-1]) == 2
            if not pair or not _DECIMAL.fullmatch(content):
                raise InputError(f"{shown(content)} stands outside the brackets. Give one list or dict alone.")
            values[-1].append(_scalar(content))  # (a, b): 3
    single_edge = len(values) == 1 and is_flat(values[0])
    return values[0] if len(values) == 1 and not single_edge else values


def _value(bracket: _Bracket) -> Any:
    opener, tokens = bracket.opener, bracket.tokens
    marks = {content for kind, content in tokens if kind == "mark"}
    if opener == "{" and (":" in marks or not tokens):
        return dict(map(_entry, _split(tokens, ",")))
    if len(opener) > 1:
        return _call(opener[:-1], [part for part in _split(tokens, ",") if part and part[0][0] != "target"])
    if odd := marks - {",", ";"}:
        raise _Malformed(f"holds a stray {min(odd)!r}")
    if ";" in marks and opener == "[":  # MATLAB's rows
        return [_items(row) for row in _split(tokens, ";")]
    if not marks and bracket.outermost and bracket.breaks:  # which may also end with the line
        return [_items(tokens[i:j]) for i, j in pairwise(sorted({0, *bracket.breaks, len(tokens)}))]
    return _items(tokens)


def _items(tokens: list[Token]) -> list[Any]:
    if not any(kind == "mark" for kind, _ in tokens):  # NumPy prints no commas
        return [_one([token]) for token in tokens]
    return [_one(part) for part in _split(tokens, ",;")]


def _split(tokens: list[Token], marks: str) -> Iterator[list[Token]]:
    part: list[Token] = []
    for token in tokens:
        if token[0] == "mark" and token[1] in marks:
            yield part
            part = []
        else:
            part.append(token)
    if part:
        yield part


def _entry(tokens: list[Token]) -> tuple[Hashable, Any]:
    parts = list(_split(tokens, ":"))
    if len(parts) != 2:
        raise _Malformed("has an entry that is not of the form key: value")
    return _key(_one(parts[0])), _one(parts[1])


def _key(value: Any) -> Hashable:
    if isinstance(value, dict):
        raise _Malformed("has a dict as a key")
    return tuple(map(_key, value)) if isinstance(value, list) else value


def _call(name: str, arguments: list[list[Token]]) -> Any:
    """`np.array(…)`, `float('inf')` and the like only wrap their value."""
    values = [_one(argument) for argument in arguments]
    last = name.rpartition(".")[2]
    if last == "Fraction" and len(values) == 2:
        return f"{values[0]}/{values[1]}"
    wraps = re.fullmatch(r"(u?int|float|str)\d*_?|Decimal|Fraction|array|asarray|matrix|tensor|DataFrame", last)
    if len(values) != 1 or not (wraps or last.endswith(("Graph", "View", "edges_from"))):
        raise _Malformed(f"calls {shown(name)}, but code is never run. Give its result instead")
    return values[0]


def _one(tokens: list[Token]) -> Any:
    if len(tokens) == 1 and tokens[0][0] != "mark":
        kind, content = tokens[0]
        return content if kind == "value" else _scalar(content) if kind == "word" else _unquoted(content)
    if not tokens or any(kind != "word" for kind, _ in tokens):
        raise _Malformed("has a comma too many or too few")
    return " ".join(content for _, content in tokens)


@lru_cache(maxsize=4096)
def _scalar(word: str) -> Any:
    if _DECIMAL.fullmatch(word) and not re.match(r"0\d", word):
        with suppress(ValueError):
            return int(word)
        return Decimal(word)
    return _WORDS.get(word, re.sub(r"^(np|numpy|math)\.", "", word))


def _unquoted(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1][1:], 16)) if len(match[1]) > 1 else match[1], text[1:-1])
