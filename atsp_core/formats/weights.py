"""Which attribute is the weight, and its value on each edge."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction

from atsp_core.formats.numbers import BadNumber, exact, is_number, matcher
from atsp_core.formats.options import Ambiguity, Offer, ReadOptions
from atsp_core.formats.quoting import counted, listed, shown
from atsp_core.formats.raw import RawEdge, RawGraph
from atsp_core.formats.separators import is_amount, respelling
from atsp_core.formats.units import UNIT_OF
from atsp_core.model.errors import InputError

_WEIGHT_NAMES = frozenset(
    {"weight", "weights", "edgeweight", "w", "wt", "cost", "costs", "distance", "dist", "length", "len", "value"}
    | {"time", "duration", "traveltime", "price", "km", "miles", "minutes", "gewicht", "kosten", "poids", "peso"}
)
_IDENTIFIERS = frozenset({"id", "key", "osmid", "index", "edgeid", "fid"})
_WAY_BACK = ("reverse", "rev", "return", "back")
_MARKERS = ("inf", "infinity", "∞", "-", "-1", "na", "n/a", "nan", "null", "x")
_AMOUNT = re.compile(r"(\w{1,20} ?[:=] ?)?\d")
_ONE = Fraction(1)
UNCOMPUTED = " It is a formula that was never computed: recalculate the workbook in a spreadsheet program, and save it."


def column_key(name: str) -> str:
    """`Distance (km)` and `distance` are the same column."""
    return re.sub(r"[(\[].*|[\W_]", "", name[:100].casefold())


def is_weight_name(name: str) -> bool:
    """Such as `cost`, `Distance (km)`, `travel_time_s` and `edgeCost`."""
    words = re.findall(r"[a-z]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])|[(\[].*", " ", name[:100]).casefold())
    core = "".join(word for word in words if word not in UNIT_OF and word not in ("edge", "arc", "in"))
    return column_key(name) in _WEIGHT_NAMES or (len(core) > 1 and core in _WEIGHT_NAMES)


def numeric_attributes(raw: RawGraph) -> tuple[str, ...]:
    """The attributes that could be the weight: most edges have a number there. A slip in the rest is reported."""
    counts: Counter[str] = Counter()
    for edge in raw.edges:
        for name, value in edge.attributes.items():
            counts[name] += _is_amount(value)
    table = raw.delimiter is not None
    return tuple(
        name
        for name, count in counts.items()
        if column_key(name) == "weight"
        or (2 * count >= len(raw.edges) and column_key(name) not in _IDENTIFIERS and (table or _is_plain(raw, name)))
    )


def _is_amount(value: object) -> bool:
    return is_amount(value) if isinstance(value, str) else is_number(value)


def _is_plain(raw: RawGraph, name: str) -> bool:
    """Outside a table, labels and the like must be numbers throughout."""
    return is_weight_name(name) or all(_is_amount(edge.attributes.get(name, 0)) for edge in raw.edges)


def weighted_edges(raw: RawGraph, names: Sequence[str], options: ReadOptions) -> Iterator[tuple[RawEdge, Fraction]]:
    """Each edge with its weight, less those that --no-edge names. Only without --weight is the attribute guessed."""
    attribute = _choose(raw, options.weight)
    edges = _with_ways_back(raw, attribute)
    if attribute is None:
        yield from ((edge, _ONE) for edge in edges)
        return
    places: dict[str, int] = {}
    for edge in edges:
        if isinstance(value := edge.attributes.get(attribute), str):
            places.setdefault(value, edge.place)
    respell = respelling(places, raw.unit, raw.delimiter, options.decimal, raw.notes)
    absent = None if options.no_edge is None else matcher(options.no_edge)
    known: dict[str, Fraction] = {}
    missing = dropped = 0
    for edge in edges:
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
            raise _refusal(raw, edge, names, attribute, text, reason) from None
        yield edge, weight
    if missing:
        raw.notes.append(f"gave weight 1 to {counted(missing, 'edge')} with no {shown(attribute)}")
    if dropped:
        raw.notes.append(f"read {shown(options.no_edge)} as no edge, which dropped {counted(dropped, 'edge')}")


def _reverse_of(name: str, present: Sequence[str]) -> str | None:
    """Such as pgRouting's `reverse_cost`, for `cost`."""
    key = column_key(name)
    keys = {spelling for word in _WAY_BACK for spelling in (word + key, key + word)}
    return next((other for other in present if column_key(other) in keys), None)


def _with_ways_back(raw: RawGraph, attribute: str | None) -> list[RawEdge]:
    present = _present(raw)
    attribute = attribute or next(filter(is_weight_name, present), "")  # it still says which edges there are
    if raw.from_python or not attribute or not (reverse := _reverse_of(attribute, present)):
        return raw.edges
    raw.notes.append(f"read {shown(reverse)} as the {shown(attribute)} of the way back, and a negative one as no edge")
    edges = []
    for edge in raw.edges:
        edges.append(edge)
        if (back := edge.attributes.get(reverse)) not in (None, ""):
            edges.append(RawEdge(edge.head, edge.tail, {attribute: back}, edge.place, True))
    return [edge for edge in edges if not _is_negative(edge.attributes.get(attribute))]


def _is_negative(value: object) -> bool:
    return (
        value.startswith(("-", "−"))
        if isinstance(value, str)
        else isinstance(value, int | float | Decimal) and value < 0
    )


def _present(raw: RawGraph) -> list[str]:
    return list(dict.fromkeys(name for edge in raw.edges for name in edge.attributes))


def _text(value: object) -> str:
    try:
        return "null" if value is None else str(value)
    except ValueError:  # an integer too long to print, which exact() words a refusal for
        return str(exact(value))


def _refusal(
    raw: RawGraph, edge: RawEdge, names: Sequence[str], attribute: str, text: str, reason: BadNumber
) -> InputError:
    repeated = sum(other.attributes.get(attribute) == text for other in raw.edges) > 1
    marker = text.lower() in _MARKERS or (repeated and re.fullmatch(r"[A-Za-z_.?*]{1,20}", text) is not None)
    marker = marker and not raw.from_python  # which has no such option
    hint = f' If it means "no edge", give --no-edge={text}.' if marker else UNCOMPUTED if text.startswith("=") else ""
    return Ambiguity(
        f"{raw.unit} {edge.place}: the weight {shown(text) + ' ' if text else ''}of the edge from "
        f"{shown(names[edge.tail])} to {shown(names[edge.head])} {reason}.{hint}",
        [Offer(f"a graph in which {text} is no edge", {"no_edge": text})] if marker else [],
    )


def _choose(raw: RawGraph, wanted: str | None) -> str | None:
    if not raw.edges:
        return None
    present = _present(raw)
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
        raise Ambiguity(
            f"Several {kind} could hold the weights: {listed(candidates)}. Choose one with --weight.", offers
        )
    if candidates:
        raw.notes.append(f"took the weights from {shown(candidates[0])}; --weight overrides this")
        return candidates[0]
    hint = f"; --weight takes them from an attribute with numbers: {listed(numeric)}" if numeric else ""
    if not numeric and (near := _near_miss(raw, present)):
        hint = f"; {shown(near)} holds values such as {shown(raw.edges[0].attributes[near])}, which cannot be weights"
    raw.notes.append(f"found no weights, so every edge has weight 1{hint}")
    raw.offers += offers
    return None


def _near_miss(raw: RawGraph, present: list[str]) -> str | None:
    """An attribute with text such as `0:30` or `w=2` on every edge."""
    for name in present[:50]:
        values = (edge.attributes.get(name) for edge in raw.edges)
        if column_key(name) not in _IDENTIFIERS and all(isinstance(v, str) and _AMOUNT.match(v) for v in values):
            return name
    return None


def _candidates(raw: RawGraph, present: list[str], numeric: tuple[str, ...]) -> list[str]:
    """What could be the weight, where nothing is called so."""
    usual = [name for name in present if is_weight_name(name)]
    common = (name for name in usual if 2 * sum(name in edge.attributes for edge in raw.edges) > len(raw.edges))
    if found := [name for name in common if name in numeric]:
        return found
    if raw.delimiter is not None:
        ways_back = {_reverse_of(name, numeric) for name in numeric[:50]}
        return usual or [name for name in numeric if name not in ways_back]
    # A drawing has many other numbers on its edges, and a label such as 10/1 is no fraction.
    return [
        name
        for name in numeric
        if column_key(name) in ("label", "xlabel")
        and all("/" not in str(edge.attributes.get(name, "/")) for edge in raw.edges)
    ]
