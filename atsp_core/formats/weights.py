"""Which attribute is the weight, and its value on each edge."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction

from atsp_core.formats.numbers import BadNumber, exact, is_number, matcher, number_text
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.quoting import counted, listed, shown
from atsp_core.formats.raw import RawEdge, RawGraph
from atsp_core.formats.separators import is_numeric, respelling
from atsp_core.model.errors import InputError

WEIGHT_COLUMNS = frozenset(
    {"weight", "weights", "edgeweight", "w", "wt", "cost", "costs", "distance", "dist", "length", "len", "value"}
    | {"time", "duration", "traveltime", "price", "km", "miles", "minutes", "gewicht", "kosten", "poids", "peso"}
)
_IDENTIFIERS = frozenset({"id", "key", "osmid", "index", "edgeid", "fid"})
_ONE = Fraction(1)


def column_key(name: str) -> str:
    """`Distance (km)` and `distance` are the same column."""
    return re.sub(r"[(\[].*|[\W_]", "", name[:100].casefold())


def numeric_attributes(raw: RawGraph) -> tuple[str, ...]:
    """The attributes that could be the weight: most edges have a number there, and outside tables nothing else."""
    counts: Counter[str] = Counter()
    others = set()
    table = raw.delimiter is not None  # there, a slip in one cell must be reported and not cost the whole column
    for edge in raw.edges:
        for name, value in edge.attributes.items():
            if name not in others:
                number = is_numeric(value) if table else is_number(value)
                counts[name] += number
                if not number and not table:
                    others.add(name)
    return tuple(
        name
        for name, count in counts.items()
        if column_key(name) == "weight"
        or (name not in others and 2 * count >= len(raw.edges) and column_key(name) not in _IDENTIFIERS)
    )


def weighted_edges(raw: RawGraph, names: Sequence[str], options: ReadOptions) -> Iterator[tuple[RawEdge, Fraction]]:
    """Each edge with its weight, less those that --no-edge names."""
    attribute = _choose(raw, options.weight)
    if attribute is None:
        yield from ((edge, _ONE) for edge in raw.edges)
        return
    respell = None
    if raw.delimiter is not None:
        places: dict[str, int] = {}
        for edge in raw.edges:
            places.setdefault(edge.attributes[attribute], edge.place)
        respell = respelling(places, raw.unit, raw.delimiter, options.decimal, raw.notes)
    absent = None if options.no_edge is None else matcher(options.no_edge)
    known: dict[str, Fraction] = {}
    missing = dropped = 0
    for edge in raw.edges:
        if attribute not in edge.attributes:
            missing += 1
            yield edge, _ONE
            continue
        text = "a huge number"
        try:
            text = _text(edge.attributes[attribute])
            if (weight := known.get(text)) is None:
                plain = respell(text) if respell else text
                if absent and (absent(plain) or absent(text)):
                    dropped += 1
                    continue
                weight = known[text] = exact(plain)
        except BadNumber as reason:
            raise _refusal(raw, edge, names, text, reason) from None
        yield edge, weight
    if missing:
        raw.notes.append(f"gave weight 1 to {counted(missing, 'edge')} with no {shown(attribute)}")
    if dropped:
        raw.notes.append(f"read {shown(options.no_edge)} as no edge, which dropped {counted(dropped, 'edge')}")


def stand_in_notes(weights: Sequence[Fraction]) -> list[str]:
    """A warning if the largest weight looks like the 9999 that people write for "no edge"."""
    counts = Counter(weight.as_integer_ratio() for weight in weights)
    top = max((whole for whole, bottom in counts if bottom == 1), default=0)
    repeats = counts.pop((top, 1), 0)
    if repeats < 2 or top < 999 or not counts:
        return []
    nines = set(str(top)) == {"9"} or (top & (top + 1) == 0 and top >= 2**15 - 1)
    # In a graph with two weights, a round number is more likely to be w₁.
    factor = 2 if nines else 20 if len(counts) > 1 else None
    if factor is None or any(whole * factor > top * bottom for whole, bottom in counts):
        return []
    text = number_text(Fraction(top))
    return [
        f'{repeats:,} edges have the weight {text}, far above the rest; if it means "no edge", give --no-edge {text}'
    ]


def _text(value: object) -> str:
    try:
        return "null" if value is None else str(value)
    except ValueError:  # an integer too long to print, which exact() words a refusal for
        return str(exact(value))


def _refusal(raw: RawGraph, edge: RawEdge, names: Sequence[str], text: str, reason: BadNumber) -> InputError:
    marker = text.lower() in ("inf", "infinity", "∞", "-", "-1", "na", "n/a", "nan", "null", "x")
    hint = f' If it means "no edge", give --no-edge={text}.' if marker else ""
    return InputError(
        f"{raw.unit} {edge.place}: the weight {shown(text) + ' ' if text else ''}of the edge from "
        f"{shown(names[edge.tail])} to {shown(names[edge.head])} {reason}.{hint}"
    )


def _choose(raw: RawGraph, wanted: str | None) -> str | None:
    if not raw.edges:
        return None
    present = list(dict.fromkeys(name for edge in raw.edges for name in edge.attributes))
    name = wanted or "weight"
    if name in present:
        return name
    if alike := [other for other in present if other.strip().casefold() == name.strip().casefold()]:
        return alike[0]
    if name.casefold() == "none":
        raw.notes.append("ignored the weights, so every edge has weight 1")
        return None
    numeric = numeric_attributes(raw)
    if name != "weight":
        offer = f"These hold numbers: {listed(numeric)}." if numeric else "Nothing on the edges holds numbers."
        raise InputError(
            f"No edge has the attribute {shown(name)} that was asked for as the weight (--weight). {offer}"
        )
    if raw.delimiter is not None and (column := _usual_column(present, numeric)):
        raw.notes.append(f"took the weights from {shown(column)}; --weight overrides this")
        return column
    hint = f"; --weight takes them from an attribute with numbers: {listed(numeric)}" if numeric else ""
    raw.notes.append(f"found no weights, so every edge has weight 1{hint}")
    return None


def _usual_column(present: list[str], numeric: tuple[str, ...]) -> str | None:
    usual = [name for name in present if column_key(name) in WEIGHT_COLUMNS]
    candidates = [name for name in usual if name in numeric] or usual or list(numeric)
    if len(candidates) > 1:
        raise InputError(f"Several columns could hold the weights: {listed(candidates)}. Choose one with --weight.")
    return candidates[0] if candidates else None
