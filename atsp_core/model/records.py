"""What each stage decided, as frozen plain data. Stages write these; checks and the story only read them."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction
from typing import Literal, NamedTuple

from atsp_core.model.graph import Edge, Flow, Multiset, Partition, Path, Vertex, VertexSet

# The stages in order. The same words name the pages, `--stage`, and the stage of a check.
STAGES = ("instance", "held_karp", "terminals", "split_graph", "auxiliary", "rerouting", "patching", "tour")

FREE, DEBT, AUX = 0, 1, 2


class Node(NamedTuple):
    """A vertex of G_sp or G′_sp: v⁰ is (v, FREE), v¹ is (v, DEBT), and A_i is (i, AUX) with i counted from 0."""

    v: int
    level: int


SplitEdge = tuple[Node, Node]
SplitFlow = Mapping[SplitEdge, Fraction]  # non-zero entries only


class Arc(NamedTuple):
    """An edge of G′_sp and the edge of G_sp that it comes from. Several can join the same two nodes."""

    tail: Node
    head: Node
    origin: SplitEdge


@dataclass(frozen=True)
class Choices:
    """Free choices made by hand, and the "what if" switches, which leave the algorithm."""

    terminal_order: tuple[Vertex, ...] = ()  # tried first for T; the other vertices follow in input order
    sinks: VertexSet = ()  # in the displayed partition, a sink component that holds one of these is U_i
    natural_lb: bool = False  # what if lb(v) is the weight of x* leaving v
    spare_terminals: bool = False  # what if T is not minimal
    non_sink: bool = False  # what if U_i is not a sink
    literal_walks: bool = False  # what if an expensive exit needs no terminal, as the paper's wording has it
    cycle_scale: Fraction = Fraction(1)  # what if the merge's threshold for cycles is smaller by this factor
    no_split_graph: bool = False  # what if x* is rounded on G itself
    mixed_kinds: bool = False  # what if A_i takes a whole unit, free and debt alike, and the rounding is unlucky
    shortest_walks: bool = False  # what if P_i is a lightest path in its class, whoever can pay for it

    @property
    def of_merge(self) -> "Choices":
        """Those that reach the merge. The others touch the displayed partition only."""
        return Choices(terminal_order=self.terminal_order, cycle_scale=self.cycle_scale)


DEFAULT_CHOICES = Choices()
# The what-if switches that are on or off. They touch the displayed partition only.
SWITCHES = (
    "natural_lb",
    "spare_terminals",
    "no_split_graph",
    "non_sink",
    "mixed_kinds",
    "literal_walks",
    "shortest_walks",
)


@dataclass(frozen=True)
class LpRound:
    """One round of cutting planes, for display: the solver's floating-point x and the cuts found violated."""

    x: Mapping[Edge, float]
    cuts: tuple[VertexSet, ...]


@dataclass(frozen=True)
class HeldKarp:
    """An exact optimum of LP(G) with its certificate.

    For every edge, w(u,v) ≥ potentials[u] − potentials[v] + Σ duals[S] over the S that it leaves,
    and the duals add up to `value`.
    """

    value: Fraction
    x: Flow
    duals: Mapping[VertexSet, Fraction]  # positive entries only
    potentials: tuple[Fraction, ...]
    rounds: tuple[LpRound, ...]


class Construction(Enum):
    """The three regimes, by how much flow x* puts on expensive edges. The value is the lightness α."""

    TERMINALS = 100  # at least 1: Sections 3.1 and 3.2
    DETOURS = 6  # between 0 and 1: Lemma 3.3 sends it round on cheap edges
    CHEAP_ONLY = 3  # none: the 3-light algorithm for one weight

    @property
    def alpha(self) -> int:
        return self.value

    @property
    def lb_divisor(self) -> int:
        """lb is lb̄ over this, so that lb(V) ≤ w(x*)."""
        return {Construction.TERMINALS: 10, Construction.DETOURS: 2, Construction.CHEAP_ONLY: 1}[self]


@dataclass(frozen=True)
class Regime:
    """Which construction applies, and the flow that it starts from."""

    alpha: int
    expensive_flow: Fraction  # x*(E₁)
    x_prime: Flow  # what the later stages round: x* itself unless α = 6
    detours: Mapping[Edge, Path]  # Lemma 3.3's cheap P(u, v) for each expensive edge in use

    @property
    def construction(self) -> Construction:
        return Construction(self.alpha)


@dataclass(frozen=True)
class Trial:
    """One attempt to drop a vertex from T."""

    vertex: Vertex
    absorbed: Fraction  # what it took in before the attempt
    change: Flow  # if dropped: what that added to f (negative where f fell)
    cut: VertexSet  # if kept: a set with no other terminal, which gets more source flow than its other edges let out

    @property
    def dropped(self) -> bool:
        return not self.cut


@dataclass(frozen=True)
class DebtPath:
    """A path of f: one source edge, then other edges up to the first terminal."""

    path: Path
    amount: Fraction


@dataclass(frozen=True)
class Routing:
    """T and f of Lemma 3.4; all empty in the 3- and 6-light regimes."""

    terminals: VertexSet
    f: Flow
    trials: tuple[Trial, ...]
    paths: tuple[DebtPath, ...]


@dataclass(frozen=True)
class AuxEdge:
    """An edge of Definition 3.10, from the first vertex of its preimage to the last."""

    kind: Literal["cheap", "postpaid", "prepaid"]
    preimage: Path


@dataclass(frozen=True)
class AuxiliaryGraph:
    """G_i^aux for one class. In the 3- and 6-light regimes it has cheap edges only."""

    edges: tuple[AuxEdge, ...] | None  # one per ordered pair; None for a class too large to list them
    components: Partition  # its strong components
    sinks: Partition  # those that no auxiliary edge leaves
    U: VertexSet


@dataclass(frozen=True)
class Bypass:
    """The flow that A_i takes over from U_i: 1/2 in all, or 1 in the 3- and 6-light regimes."""

    level: int  # FREE or DEBT: the kind of every entering edge, and so of A_i
    entering: SplitFlow  # X_i⁻, each edge with the part of its value that is taken
    inside: SplitFlow  # g_i
    leaving: SplitFlow  # X_i⁺


@dataclass(frozen=True)
class Patch:
    """The walk P_i, from u_i to v_i."""

    entry: SplitEdge  # e_i⁻, mapped back to G_sp; its head is a copy of u_i
    exit: SplitEdge  # e_i⁺; its tail is a copy of v_i
    terminal: Vertex | None  # the terminal that the second case passes
    hops: tuple[AuxEdge, ...]  # from u_i to v_i, or to that terminal, from which cheap edges lead to v_i
    walk: Path  # (u_i,) when P_i is empty


class Charge(NamedTuple):
    """One copy of an edge of F, and the vertex that pays for it."""

    tail: Vertex
    head: Vertex
    payer: Vertex


@dataclass(frozen=True)
class Local:
    """Local-Connectivity ATSP for one partition. The tuples have one entry per class, or none if n = 1."""

    partition: Partition
    auxiliary: tuple[AuxiliaryGraph, ...]
    bypasses: tuple[Bypass, ...]
    x_prime_sp: Mapping[Arc, Fraction]  # non-zero entries only, here and below
    y_prime_sp: Mapping[Arc, int]
    y_sp: Mapping[SplitEdge, int]
    y: Multiset
    patches: tuple[Patch, ...]
    F: Multiset
    charges: tuple[Charge, ...] | None = None  # the bill; None in the merge's rounds, and in a saved run without one


@dataclass(frozen=True)
class Subgraph:
    """A connected Eulerian subgraph, such as an H_i."""

    vertices: VertexSet
    edges: Multiset


@dataclass(frozen=True)
class Cycle:
    """Step 3 of the merge: the cheapest cycle through S and its outside."""

    low: int  # low(S), an index into the phase's H, from 0
    walk: Path  # closed; its first edge leaves S
    weight: Fraction
    limit: Fraction  # α·allowance(low), times Choices.cycle_scale
    taken: bool


@dataclass(frozen=True)
class Restart:
    """A group of F's components that outweighs its allowance, and the subgraph built from it."""

    low: int
    W: VertexSet
    chosen: tuple[int, ...]  # the H_j that went into the knapsack
    subgraph: Subgraph


@dataclass(frozen=True)
class MergeRound:
    partition: Partition  # the components of E*
    F: Multiset  # as local connectivity returned it
    cycles: tuple[Cycle, ...]  # in the order found; only the last can be refused
    S: VertexSet  # the component that step 4 looked at
    added: Multiset  # what joined E*; empty at a restart
    restart: Restart | None


@dataclass(frozen=True)
class Phase:
    """The rounds run from one Eulerian partition. Every phase but the last ends in a restart."""

    H: tuple[Subgraph, ...]  # by falling lb
    rounds: tuple[MergeRound, ...]


@dataclass(frozen=True)
class Merge:
    """Theorem 1.2's way from local connectivity to a tour."""

    lb: tuple[Fraction, ...]  # the algorithm's own, whatever switches are on for the displayed partition
    epsilon: Fraction
    phases: tuple[Phase, ...]
    edges: Multiset  # the final E*


@dataclass(frozen=True)
class Tour:
    walk: Path  # closed: (a, ..., a), or (a,) if n = 1
    weight: Fraction


@dataclass(frozen=True)
class Check:
    """One statement of the paper, recomputed. Where it ranges over many places, the tightest or a failing one."""

    id: str  # stable and unique in a run, such as "lemma_3_13"
    stage: str  # one of STAGES
    title: str  # "Lemma 3.13: every component of F is light"
    statement: str  # "w(C) ≤ 10·lb̄(C)"
    left: Fraction
    relation: Literal["≤", "<", "=", "≥", ">"]
    right: Fraction
    holds: bool
    where: str = ""  # the place that `left` and `right` belong to, in the instance's names
    vertices: VertexSet = ()  # of G: those at fault, or else those of that place
    edges: tuple[Edge, ...] = ()
    nodes: tuple[Node, ...] = ()  # where the place is in G_sp or G′_sp: a node, or the tail and head of an edge
    note: str = ""  # a sentence or two on the outcome, such as a likely cause

    @property
    def slack(self) -> Fraction:
        """How far from failing; negative when it fails by a margin."""
        if self.relation == "=":
            return -abs(self.left - self.right)
        return self.right - self.left if self.relation in "≤<" else self.left - self.right
