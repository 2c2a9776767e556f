"""Edges as people type them: `a -> b 3`, chains such as `a -> b -> c`, and lists such as `a: b c`."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from atsp_core.formats.choice import Fit, Reading, choose, flaws
from atsp_core.formats.decoding import content_lines
from atsp_core.formats.limits import MAX_NAME_LENGTH, check_edges
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.quoting import counted, shown
from atsp_core.formats.raw import RawGraph
from atsp_core.formats.separators import is_numeric
from atsp_core.formats.tables.trimming import COMMENT_MARKS
from atsp_core.model.errors import InputError

_NUMBER, _SHAFT = r"\d[\d.,/]{0,60}", "[-=]{1,3}"
_ARROW = re.compile(
    rf"(?P<inside>(?<![-=]){_SHAFT}[ (\[]{{0,2}}{_NUMBER}[ )\]]{{0,2}}{_SHAFT}>"  # a -3-> b
    rf"|<?{_SHAFT}[(\[]{_NUMBER}[)\]]{_SHAFT}>?|(?<=\s)<?{_SHAFT}{_NUMBER}{_SHAFT}>?(?=\s))"  # a-(3)-b, a --3-- b
    r"|(?P<both><[-=–—]{1,3}>|[↔⟷⇔⟺⇄⇆⇌])|(?P<forward>[-=–—~]{1,3}>|[→⟶⇒⟹⇨⇾↦➔-➾]\ufe0f?)"
    r"|(?P<back><[-=–—]{1,3}|[←⟵⇐⟸⇦⬅]\ufe0f?)|-{2,3}"
)
# These also stand in names and tables, so they count only where every line is such an edge or a chain of words.
_WORDED = re.compile(r"(?P<forward> to | ?> ?)| [-–—] |[-–—]")
_WORDED_EDGE = re.compile(rf"\w[\w. ]{{0,99}}?(?:{_WORDED.pattern})\w[\w. :=,/()]{{0,199}}")
_COLON = re.compile(r"([^:,;\t|]{1,200}):([^:]*)")
_PAIR = re.compile(r"(?:\w{0,9}\()?([\w.]++)(?:, ?| )([\w.]++)\)? ?[:=] ?(\d[^:=]*+)")  # `a b: 3` and `w(a, b) = 3`
_FIRST_WORD = re.compile(r"[^\s,;(\[{'\"=)\]}]+")
_WEIGHTED = re.compile(
    r"(?P<name>.*?[^\s,;:=(\[])[\s,;:=(\[]++(?:(?:weight|cost|label|length|w)\s*+[:=]?\s*+\"?)?"
    r"(?P<weight>[€$£]?-?(?:\d[\d.,/]*+(?:e[-+]?\d+)?|\.\d+|inf)(?: ?[^\W\d_]++| ?[€$£])?)[\s)\]\"]*+",
    re.IGNORECASE,
)
_LIST_ITEM = re.compile(r"(?:[^,;(]++|\([^()]*+\)?)++")
_SPACED_ITEM = re.compile(r"\([^()]*+\)|\S++(?: \([^(),]*+\))?")
_BULLET = re.compile(r"(?:[-*•]|\d{1,6}[.)]|\[\d{1,6}\]|[Ff]rom) +(?=\w)")
_REMARK = re.compile(r" (?:#|//) ")
_SIZE_LINE = re.compile(r"([0-9]{1,9})(?: +[0-9]{1,9})?")
_HEAD = 10_000  # characters by which a text is recognised


class _Line(NamedTuple):
    place: int
    parts: list[str]  # what stands between the arrows
    arrows: list[tuple[str, str | None]]  # each one's direction, and a weight written inside it


def recognises(text: str) -> bool:
    head = text[:_HEAD].rpartition("\n")[0] if len(text) > _HEAD and "\n" in text[:_HEAD] else text[:_HEAD]
    lines = [line for _, line in _content(head)]
    notation = _notation(lines)
    return notation is not None and any(_parse(0, line, notation) for line in lines)


def read(text: str, options: ReadOptions, sizes: list[int]) -> RawGraph:
    content = list(_content(text))
    check_edges(len(content) // 2)
    notation = _notation([line for _, line in content[:300]]) or _ARROW
    parsed = [_parse(place, line, notation) for place, line in content]
    lines = [line for statements in parsed for line in statements]
    sources = _sources(lines)
    start = next((i for i, statements in enumerate(parsed) if statements), 0)
    above = [line for _, line in content[:start]]
    declared = _SIZE_LINE.fullmatch(above[-1]) if above else None
    if declared and (declared[1] not in sources or int(declared[1]) >= len(sources)):  # and no edge without its arrow
        sizes = [int(size) for size in above.pop().split()]
    for i, (place, line) in enumerate(content):
        is_title = i < len(above) and sources.isdisjoint(re.findall(r"\w+", line)[:1])
        if not (parsed[i] or is_title or len(above) <= i < start):
            raise InputError(f"Line {place}: {shown(line)} has no arrow, unlike the other lines.")
    raw = choose(_chain_readings(lines, notation) or _list_readings(lines, notation), options)
    raw.notes[:0] = [f"skipped {counted(len(above), 'line')} above the edges, from {shown(above[0])}"] if above else []
    return replace(raw, promised=sizes)


def _sources(lines: list[_Line]) -> set[str]:
    return {_name(part) for line in lines for part in line.parts[:-1]}


def _reading(what: str, layout: str, fit: Fit, lines: list[_Line]) -> Reading:
    return Reading(what, {"layout": layout}, fit, partial(_graph, lines, layout, what))


def _list_readings(lines: list[_Line], notation: re.Pattern[str]) -> list[Reading]:
    """`1 -> 2, 3` is one edge of weight 3, or two edges."""
    sources = _sources(lines)
    lasts = [_targets(line.parts[-1], sources, "adjacency") for line in lines] if len(sources) == len(lines) else []
    only_vertices = all(name in sources and not weight for heads in lasts for name, weight in heads)
    lists = only_vertices and any(len(heads) > 1 for heads in lasts)
    pairs = all(len(heads) == 2 and is_numeric(heads[1][0]) for heads in lasts)
    spaced_pairs = pairs and not any(re.search("[,;]", line.parts[-1].strip(" ,;")) for line in lines)
    as_lists = notation is _COLON or (lists and not spaced_pairs)
    as_edges = notation is not _COLON and (pairs or not lists)
    return [
        _reading("edges as arrows", "edges", Fit.GOOD if as_edges else Fit.NONE, lines),
        _reading("lists of neighbours", "adjacency", Fit.GOOD if as_lists else Fit.NONE, lines),
    ]


def _chain_readings(lines: list[_Line], notation: re.Pattern[str]) -> list[Reading]:
    """In `a -> b -> 5` and `a -- 5 -- b` the number is a weight. Among numbered vertices it may as well be one."""
    if any(len(line.parts) != 3 or any(weight for _, weight in line.arrows) for line in lines):
        return []
    tails, middles, ends = ([is_numeric(_name(line.parts[i])) for line in lines] for i in range(3))
    lettered = not any(tails) and not (any(middles) and any(ends))
    in_the_middle = lettered and all(middles) and all(line.arrows[0] == line.arrows[1] for line in lines)
    if not all(ends) and not in_the_middle:
        return []
    head, weight = (2, 1) if in_the_middle else (1, 2)
    edges = [_Line(at, [parts[0], parts[head]], [(arrows[0][0], _name(parts[weight]))]) for at, parts, arrows in lines]
    weighted = _reading("edges with the numbers as weights", "edges", Fit.GOOD, edges)
    if not lettered and (notation is not _ARROW or len(lines) < 3 or "no tour" in flaws(weighted)):
        return []
    return [weighted, _reading("chains of vertices", "adjacency", Fit.POSSIBLE if lettered else Fit.GOOD, lines)]


def _content(text: str) -> Iterator[tuple[int, str]]:
    for place, line in content_lines(text, COMMENT_MARKS):
        if not line.strip("-+=|: "):
            continue
        if _ARROW.search(line) or " to " in line:
            line = _REMARK.split(line[bullet.end() :] if (bullet := _BULLET.match(line)) else line)[0]
            line = line[1:-1] if re.fullmatch(r"[\[{][^\[\]{}]*[\]}]", line) else line
        yield place, line


def _notation(lines: list[str]) -> re.Pattern[str] | None:
    """An arrow counts only after one name: later in a row of a table, it is part of some cell."""
    starts = [
        re.sub(r"\(.*\)", "()", line[: match.start()][:200]).strip(" \t,;")
        for line in lines
        if (match := _ARROW.search(line))
    ]
    if 2 * sum(bool(start) and not re.search(r"[,;\t|]", start) for start in starts) >= len(lines) > 0:
        cells = sum(bool(re.fullmatch(r"\S*\w--\w[^,;\t]*[,;\t] *[^\W\d].*", line)) for line in lines)
        return None if cells else _ARROW
    matches = [_COLON.fullmatch(line) for line in lines]
    if lines and all(match and "{'" not in match[1] for match in matches):
        tails = {_name(match[1]) for match in matches if match}
        lists = [found for match in matches if match and (found := _FIRST_WORD.search(match[2]))]
        named = sum(
            any(tail.startswith(found[0]) and found.string.startswith(tail, found.start()) for tail in tails)
            for found in lists
        )
        if 2 * named >= len(lists) > 0:
            return _COLON
    if lines and all(map(_PAIR.fullmatch, lines)):
        return _PAIR
    if all(map(_is_worded, lines)):
        chains = [line.parts for text in lines for line in _parse(0, text, _WORDED)]
        tails = {_name(tail) for parts in chains for tail in parts[:-1]}
        if sum(map(len, chains)) > 2 and any(_target(parts[-1], tails)[0] in tails for parts in chains):
            return _WORDED
    return None


def _is_worded(line: str) -> bool:
    parts = _WORDED.split(line)[::2]
    return all(map(str.isalnum, parts)) if len(parts) > 2 else _WORDED_EDGE.fullmatch(line) is not None


def _parse(place: int, line: str, notation: re.Pattern[str]) -> list[_Line]:
    """The statements of a line; none if it has no arrow."""
    if notation is _COLON:
        match = _COLON.fullmatch(line)
        return [_Line(place, [match[1], match[2]], [("forward", None)])] if match else []
    if notation is _PAIR:
        match = _PAIR.fullmatch(line)
        return [_Line(place, [match[1], f"{match[2]}: {match[3]}"], [("forward", None)])] if match else []
    if notation is _WORDED and not _is_worded(line):
        return []
    statements = []
    splits = line.split(), re.split(r"[,;]", line.rstrip(",;. "))  # there may be several edges on a line
    for text in next((pieces for pieces in splits if len(pieces) > 1 and all(map(_is_edge, pieces))), [line]):
        arrows = list(notation.finditer(text))
        edges = [0, *(offset for arrow in arrows for offset in arrow.span()), len(text)]
        parts = [text[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True)]
        statements += [_Line(place, parts, list(map(_meaning, arrows)))] if arrows else []
    return statements


def _meaning(arrow: re.Match[str]) -> tuple[str, str | None]:
    if arrow.lastgroup != "inside":
        return arrow.lastgroup or "both", None
    tips = arrow[0].startswith("<"), arrow[0].endswith(">")
    return {(False, True): "forward", (True, False): "back"}.get(tips, "both"), arrow[0].strip("<-=>([ ])")


def _is_edge(text: str) -> bool:
    return bool((arrow := _ARROW.search(text)) and text[: arrow.start()].strip() and text[arrow.end() :].strip())


def _graph(lines: list[_Line], layout: str, what: str) -> RawGraph:
    edges, sources = [], _sources(lines)
    raw = RawGraph(notes=[f"read {what}"])
    for place, parts, arrows in lines:
        names = [_name(part) for part in parts[:-1]]
        heads = _targets(parts[-1], sources, layout)
        if not all(names) or not all(name for name, _ in heads) or (not heads and layout == "edges"):
            raise InputError(f"Line {place}: an arrow has no vertex at one end.")
        if len(names) > 1 and any(weight for _, weight in heads):
            raise InputError(f"Line {place}: a chain has one weight for several edges. Write it as a -3-> b -4-> c.")
        raw.vertex(names[0])
        chain = [(tail, head, None, arrow) for (tail, head), arrow in zip(pairwise(names), arrows, strict=False)]
        fan = [(names[-1], head, weight, arrows[-1]) for head, weight in heads]
        for tail, head, weight, (direction, inside) in [*chain, *fan]:
            raw.vertex(head)
            ends = (head, tail) if direction == "back" else (tail, head)
            edges.append((*ends, weight or inside, place, direction != "both"))
        check_edges(len(edges))
    weighted = any(weight for _, _, weight, _, _ in edges)
    raw.delimiter = " " if weighted else None  # so that weights are spelled as in a table, and none may be missing
    for tail, head, weight, place, directed in edges:
        raw.add_edge(tail, head, {"weight": weight or ""} if weighted else {}, place, directed)
    return raw


def _targets(text: str, sources: set[str], layout: str) -> list[tuple[str, str | None]]:
    """The vertices after the last arrow, each with its weight if it has one."""
    text = text.strip(" \t,;")
    if several := text[:1] + text[-1:] in ("[]", "{}"):
        text = text[1:-1]
    name, weight = _target(text, sources)
    if layout == "edges" and (name in sources or not (several or re.search("[,;]", name))):
        return [(name, weight)] if name else []
    items = [item for item in _LIST_ITEM.findall(text) if item.strip()]
    if len(items) == 1 and _name(text) not in sources and not (" " in name and name in sources):
        items = _SPACED_ITEM.findall(text)
    targets: list[tuple[str, str | None]] = []
    for item in items:
        is_weight = is_numeric(item.strip()) and not (layout == "adjacency" and item.strip() in sources)
        if is_weight and targets and targets[-1][1] is None and not is_numeric(targets[-1][0]):
            targets[-1] = targets[-1][0], item.strip()
        else:
            targets.append(_target(item.strip().removeprefix("("), sources))
    return targets


def _target(text: str, sources: set[str]) -> tuple[str, str | None]:
    """The 2 in `Room 2` is no weight if an arrow starts at that name."""
    text = text.strip()
    if _name(text) in sources or len(text) > MAX_NAME_LENGTH or not (match := _WEIGHTED.fullmatch(text)):
        return _name(text), None
    return _name(match["name"]), match["weight"].rstrip(".,")


def _name(text: str) -> str:
    name = text.strip(" \t,;\xa0")
    return name[1:-1] if len(name) > 2 and name[0] == name[-1] in "'\"" else name
