"""Which attribute is the weight, and its value on each edge."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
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
_IDENTIFIERS = frozenset({"id", "key", "osmid", "index", "edgeid", "fid", "networkxkey"})
_WAY_BACK = ("reverse", "rev", "return", "back")
_MARKERS = ("inf", "infinity", "∞", "-", "-1", "na", "n/a", "nan", "null", "x")
_YES, _NO = ("true", "yes", "y", "1"), ("false", "no", "n", "0")
# An attribute, and its words for an edge that goes both ways.
_UNDIRECTED = {"type": ("undirected",), "undirected": _YES, "directed": _NO, "isdirect": _NO, "isdirected": _NO}
_TWO_WAY = {"twoway": _YES, "bothways": _YES, "bidirectional": _YES, "oneway": _NO}  # a street may be listed twice
_BOTH_WAYS = _UNDIRECTED | _TWO_WAY
_NO_WEIGHTS = {*_IDENTIFIERS, *_BOTH_WAYS} - {"type"}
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
        or (2 * count >= len(raw.edges) and column_key(name) not in _NO_WEIGHTS and (table or _is_plain(raw, name)))
    )


def _is_amount(value: object) -> bool:
    return is_amount(value) if isinstance(value, str) else is_number(value)


def _is_plain(raw: RawGraph, name: str) -> bool:
    """Outside a table, labels and the like must be numbers throughout."""
    return is_weight_name(name) or all(_is_amount(edge.attributes.get(name, 0)) for edge in raw.edges)


def weighted_edges(raw: RawGraph, names: Sequence[str], options: ReadOptions) -> Iterator[tuple[RawEdge, Fraction]]:
    """Each edge with its weight, less those that --no-edge names. Only without --weight is the attribute guessed."""
    attribute = _choose(raw, options.weight)
    edges = raw.edges if raw.from_python or raw.saved else _with_further_attributes(raw, attribute)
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


def _with_further_attributes(raw: RawGraph, weight: str | None) -> list[RawEdge]:
    """The edges with the ways back that other attributes give. Those that play no part are named in a note."""
    edges, present = raw.edges, _present(raw)
    used = {weight or "weight"}
    for key, name in {column_key(name): name for name in present}.items():
        if key in _BOTH_WAYS and (both_ways := _both_ways(edges, key, name)) != edges:
            edges = both_ways
            used.add(name)
    cost = weight or next(filter(is_weight_name, present), "")  # it still says which edges there are
    if cost and (reverse := _reverse_of(cost, present)):
        raw.notes.append(f"read {shown(reverse)} as the {shown(cost)} of the way back, and a negative one as no edge")
        edges = _with_ways_back(edges, cost, reverse)
        used |= {cost, reverse}
    if ignored := [name for name in present if name not in used and column_key(name) not in _IDENTIFIERS]:
        raw.notes.append(f"ignored the edges' {listed(ignored)}")
    return edges


def _both_ways(edges: list[RawEdge], key: str, name: str) -> list[RawEdge]:
    own_rows = {edge[:2] for edge in edges} if key in _TWO_WAY else set()

    def lacks_way_back(edge: RawEdge) -> bool:
        return _text(edge.attributes.get(name)).lower() in _BOTH_WAYS[key] and (edge.head, edge.tail) not in own_rows

    return [edge._replace(directed=False) if lacks_way_back(edge) else edge for edge in edges]


def _with_ways_back(edges: list[RawEdge], cost: str, reverse: str) -> list[RawEdge]:
    both = []
    for edge in edges:
        both.append(edge)
        if (back := edge.attributes.get(reverse)) not in (None, ""):
            both.append(RawEdge(edge.head, edge.tail, {cost: back}, edge.place, True))
    return [edge for edge in both if not _text(edge.attributes.get(cost)).startswith(("-", "−"))]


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
    raw.notes.append(f"found no weights, so every edge has weight 1{hint}")
    raw.offers += offers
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
