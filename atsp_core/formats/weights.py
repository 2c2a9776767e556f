"""Which attribute is the weight, and its value on each edge."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction

from atsp_core.formats.numbers import BadNumber, exact, is_number, matcher
from atsp_core.formats.options import Offer, Question, ReadOptions
from atsp_core.formats.quoting import counted, listed, shown
from atsp_core.formats.raw import RawEdge, RawGraph
from atsp_core.formats.separators import is_amount, respelling
from atsp_core.formats.units import split_unit
from atsp_core.model.errors import InputError

WEIGHT_COLUMNS = frozenset(
    {"weight", "weights", "edgeweight", "w", "wt", "cost", "costs", "distance", "dist", "length", "len", "value"}
    | {"time", "duration", "traveltime", "price", "km", "miles", "minutes", "gewicht", "kosten", "poids", "peso"}
)
_IDENTIFIERS = frozenset({"id", "key", "osmid", "index", "edgeid", "fid"})
_ONE = Fraction(1)
UNCOMPUTED = " It is a formula that was never computed: recalculate the workbook in a spreadsheet program, and save it."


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
                number = (
                    is_amount(value) if table else is_number(split_unit(value)[0] if isinstance(value, str) else value)
                )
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
    """Each edge with its weight, less those that --no-edge names. Only without --weight is the attribute guessed."""
    attribute = _choose(raw, options.weight)
    if attribute is None:
        yield from ((edge, _ONE) for edge in raw.edges)
        return
    places: dict[str, int] = {}
    for edge in raw.edges:
        if isinstance(value := edge.attributes.get(attribute), str):
            places.setdefault(value, edge.place)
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
                plain = respell(text)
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


def _text(value: object) -> str:
    try:
        return "null" if value is None else str(value)
    except ValueError:  # an integer too long to print, which exact() words a refusal for
        return str(exact(value))


def _refusal(raw: RawGraph, edge: RawEdge, names: Sequence[str], text: str, reason: BadNumber) -> InputError:
    marker = text.lower() in ("inf", "infinity", "∞", "-", "-1", "na", "n/a", "nan", "null", "x")
    hint = f' If it means "no edge", give --no-edge={text}.' if marker else UNCOMPUTED if text.startswith("=") else ""
    return Question(
        f"{raw.unit} {edge.place}: the weight {shown(text) + ' ' if text else ''}of the edge from "
        f"{shown(names[edge.tail])} to {shown(names[edge.head])} {reason}.{hint}",
        [Offer(f"a graph in which {text} is no edge", {"no_edge": text})] if marker else [],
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
    candidates = [] if wanted and raw.delimiter is None else _candidates(raw, present, numeric)
    offers = [Offer(f"a graph weighted by {shown(name)}", {"weight": name}) for name in (candidates or numeric)[:8]]
    if len(candidates) > 1:
        kind = "attributes" if raw.delimiter is None else "columns"
        raise Question(
            f"Several {kind} could hold the weights: {listed(candidates)}. Choose one with --weight.", offers
        )
    if candidates:
        raw.notes.append(f"took the weights from {shown(candidates[0])}; --weight overrides this")
        return candidates[0]
    hint = f"; --weight takes them from an attribute with numbers: {listed(numeric)}" if numeric else ""
    raw.notes.append(f"found no weights, so every edge has weight 1{hint}")
    raw.offers += offers
    return None


def _candidates(raw: RawGraph, present: list[str], numeric: tuple[str, ...]) -> list[str]:
    """What could be the weight, where nothing is called so."""
    usual = [name for name in present if column_key(name) in WEIGHT_COLUMNS]
    if raw.delimiter is not None:
        return [name for name in usual if name in numeric] or usual or list(numeric)
    # A drawing has many other numbers on its edges, and a label such as 10/1 is no fraction.
    everywhere = [name for name in numeric if all(name in edge.attributes for edge in raw.edges)]
    labels = [name for name in everywhere if column_key(name) in ("label", "xlabel")]
    return [name for name in usual if name in everywhere] or [
        name for name in labels if not any("/" in str(edge.attributes[name]) for edge in raw.edges)
    ]
