"""Format version 1: the JSON shape of every record, and the key that holds it."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from atsp_core.formats.quoting import shown
from atsp_core.model import records
from atsp_core.model.graph import Vertex, VertexSet
from atsp_core.model.records import AUX, DEBT, FREE, Arc, Node
from atsp_core.saved_run.codecs import (
    FLAG,
    FLOAT,
    NAME,
    OBJECT,
    TEXT,
    Codec,
    Malformed,
    many,
    nullable,
    one_of,
    read_at,
    record,
    row,
    table,
)
from atsp_core.saved_run.numbers import Numbers

FORMAT_VERSION = 1


class Key(NamedTuple):
    """A record of `Evidence`. Its field has the last word of `path` for a name."""

    path: str
    codec: Codec
    needs: str = ""  # the key without which this one cannot be checked

    @property
    def name(self) -> str:
        return self.path.rpartition(".")[2]


class Schema:
    """The codecs for one instance's names."""

    def __init__(self, names: Sequence[str]) -> None:
        self._names, self._index = names, {name: v for v, name in enumerate(names)}
        self.numbers = numbers = Numbers()
        self.number = number = Codec(numbers.signed, str)
        self.cost = Codec(numbers.cost, str)
        self.weight = Codec(numbers.weight, str)
        self.integer = Codec(numbers.integer, int)
        self.vertex = vertex = Codec(self._read_vertex, names.__getitem__)
        self.walk = many(vertex)
        self.vertex_set = Codec(self._read_set, self.walk.write)
        self.partition = many(self.vertex_set)
        self.per_vertex = Codec(self._read_per_vertex, lambda values: dict(zip(names, map(str, values), strict=True)))
        self.weights = table("[tail, head, weight]", vertex, vertex, self.weight, zeros=True)
        self.pinned = table("[tail, head, value]", vertex, vertex, number, zeros=True)
        self.flow = table("[tail, head, value]", vertex, vertex, number)
        self.multiset = table("[tail, head, copies]", vertex, vertex, self.integer)
        self.positions = many(row("[x, y]", FLOAT, FLOAT), len(names))
        self.level = one_of({"free": FREE, "debt": DEBT})
        copy = row('[name, "free" or "debt"]', vertex, self.level)
        self.copy = Codec(lambda data: Node(*copy.read(data)), copy.write)
        self.split_flow = table("[tail, head, value]", self.copy, self.copy, number)

    @property
    def choices(self) -> Codec:
        fields = dict.fromkeys(records.SWITCHES, FLAG)
        fields = {"terminal_order": self.walk, "sinks": self.walk, **fields, "cycle_scale": self.number}
        return record(records.Choices, fields, **fields)

    @property
    def certificate(self) -> Codec:
        """A `HeldKarp` without its value, which has a key of its own."""
        rough = table("[tail, head, value]", self.vertex, self.vertex, FLOAT, zeros=True)
        return record(
            lambda rounds=(), **fields: records.HeldKarp(Fraction(0), rounds=rounds, **fields),
            ["rounds"],
            x=self.flow,
            duals=table("[set, value]", self.vertex_set, self.cost),
            potentials=self.per_vertex,
            rounds=many(record(records.LpRound, x=rough, cuts=self.partition)),
        )

    @property
    def check(self) -> Codec:
        return record(
            records.Check,
            **dict.fromkeys(("id", "stage", "title", "statement"), TEXT),
            left=self.number,
            relation=TEXT,
            right=self.number,
            holds=FLAG,
            where=TEXT,
            vertices=self.vertex_set,
            edges=many(self.walk),
        )

    @property
    def keys(self) -> list[Key]:
        tour = record(records.Tour, walk=self.walk, weight=self.cost)
        return [
            *self._before_the_partition(),
            *self._local(),
            Key("merge", self._merge(), "lb"),
            Key("tour", tour),
            Key("polished", tour),
        ]

    def _before_the_partition(self) -> list[Key]:
        number, flow = self.number, self.flow
        regime = record(
            lambda **fields: records.Regime(0, **fields),  # α has a key of its own
            expensive_flow=number,
            x_prime=flow,
            detours=table("[tail, head, path]", self.vertex, self.vertex, self.walk, zeros=True),
        )
        trial = record(records.Trial, vertex=self.vertex, absorbed=number, change=flow, cut=self.vertex_set)
        return [
            Key("x", flow),
            Key("alpha", self.integer, "x"),
            Key("regime", regime, "alpha"),
            Key("terminals", self.vertex_set, "x"),
            Key("f", flow, "terminals"),
            Key("trials", many(trial), "terminals"),
            Key("paths", many(record(records.DebtPath, path=self.walk, amount=number)), "f"),
            Key("lb", self.per_vertex, "x"),
            Key("x_sp", self.split_flow, "f"),
        ]

    def _local(self) -> list[Key]:
        kind = one_of({word: word for word in ("cheap", "postpaid", "prepaid")})
        aux_edges = many(record(records.AuxEdge, kind=kind, preimage=self.walk))
        auxiliary = record(
            records.AuxiliaryGraph,
            edges=nullable(aux_edges),
            components=self.partition,
            sinks=self.partition,
            U=self.vertex_set,
        )
        flows = dict.fromkeys(("entering", "inside", "leaving"), self.split_flow)
        split_edge = row("[tail, head]", self.copy, self.copy)
        node = Codec(self._read_node, lambda end: [end.v, "aux"] if end.level == AUX else self.copy.write(end))
        patch = record(
            records.Patch,
            entry=split_edge,
            exit=split_edge,
            terminal=nullable(self.vertex),
            hops=aux_edges,
            walk=self.walk,
        )

        charge = row("[tail, head, payer]", self.vertex, self.vertex, self.vertex)

        def on_arcs(value: Codec) -> Codec:
            return table("[tail, head, origin, value]", node, node, split_edge, value, key=Arc._make)

        return [
            Key("local.partition", self.partition),
            Key("local.U", self.partition, "terminals"),
            Key("local.auxiliary", many(auxiliary), "terminals"),
            Key("local.bypasses", many(record(records.Bypass, level=self.level, **flows)), "x_sp"),
            Key("local.x_prime_sp", on_arcs(self.number), "local.bypasses"),
            Key("local.y_prime_sp", on_arcs(self.integer), "local.x_prime_sp"),
            Key("local.y_sp", table("[tail, head, copies]", self.copy, self.copy, self.integer), "local.y_prime_sp"),
            Key("local.y", self.multiset, "local.y_sp"),
            Key("local.patches", many(patch), "local.y"),
            Key("local.F", self.multiset),
            Key("local.charges", many(Codec(lambda data: records.Charge(*charge.read(data)), charge.write)), "local.F"),
        ]

    def _merge(self) -> Codec:
        cost, integer, vertex_set, multiset = self.cost, self.integer, self.vertex_set, self.multiset
        subgraph = record(records.Subgraph, vertices=vertex_set, edges=multiset)
        step = record(
            records.MergeRound,
            partition=self.partition,
            F=multiset,
            cycles=many(record(records.Cycle, low=integer, walk=self.walk, weight=cost, limit=cost, taken=FLAG)),
            S=vertex_set,
            added=multiset,
            restart=nullable(
                record(records.Restart, low=integer, W=vertex_set, chosen=many(integer), subgraph=subgraph)
            ),
        )
        phases = many(record(records.Phase, H=many(subgraph), rounds=many(step)))
        return record(records.Merge, lb=self.per_vertex, epsilon=self.number, phases=phases, edges=multiset)

    def _read_vertex(self, data: object) -> Vertex:
        name = data if isinstance(data, str) else NAME.read(data)
        if name not in self._index:
            raise Malformed(f"names {shown(name)}, which is not a vertex")
        return self._index[name]

    def _read_set(self, data: object) -> VertexSet:
        members = self.walk.read(data)
        if len(set(members)) < len(members):
            raise Malformed("names a vertex twice")
        return tuple(sorted(members))

    def _read_per_vertex(self, data: object) -> tuple[Fraction, ...]:
        values = OBJECT.read(data)
        for name in values:
            self._read_vertex(name)
        for name in self._names:
            if name not in values:
                raise Malformed(f"has no value for {shown(name)}")
        return tuple(read_at(name, self.cost.read, values[name]) for name in self._names)

    def _read_node(self, data: Any) -> Node:
        if isinstance(data, list) and data[1:] == ["aux"]:
            return Node(read_at(0, self.integer.read, data[0]), AUX)
        return self.copy.read(data)
