"""What `solve` and `check` return."""

from collections.abc import Hashable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

import networkx as nx

from atsp_core.checks import CheckedRun
from atsp_core.debugging import Review, findings
from atsp_core.export.digraphs import run_digraph
from atsp_core.model.errors import InputError
from atsp_core.saved_run import run_to_dict

# The pictures import their modules when asked for: matplotlib and pyvis are slow to import.
if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from pyvis.network import Network

    from atsp_core.export.notebook import Player
    from atsp_core.export.walkthrough import Walkthrough


class _Shown:
    """What both results offer: the caller's nodes, and pictures."""

    @cached_property
    def nodes(self) -> tuple[Hashable, ...]:
        """The caller's own node for each vertex. The records count vertices by their places here."""
        return self._source.instance.names

    def with_nodes(self, nodes: Sequence[Hashable]) -> Self:
        vars(self)["nodes"] = tuple(nodes)
        return self

    @property
    def _source(self) -> CheckedRun | Review:
        assert isinstance(self, CheckedRun | Review)
        return self

    @cached_property
    def _walkthrough(self) -> "Walkthrough":
        from atsp_core.export.walkthrough import Walkthrough

        return Walkthrough(self._source)

    def __getstate__(self) -> dict[str, Any]:
        """A story holds functions, so it cannot be pickled."""
        return {name: value for name, value in vars(self).items() if name != "_walkthrough"}

    def figure(self, stage: str | None = None, step: int | str | None = None) -> "Figure":
        """One step's picture as a matplotlib Figure, which a notebook shows and `savefig` saves.

        `stage` is one of instance, held_karp, terminals, split_graph, auxiliary, rerouting, patching, tour and
        flow_theorem; by default the tour, or the first stage that goes wrong. `step` is a step's number, from 1, or its
        key, as in the app's address; by default the one with the stage's result, or with its fault.

        >>> import atsp_core, tempfile
        >>> figure = atsp_core.solve(atsp_core.load("first_look")).figure("split_graph")
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     figure.savefig(f"{folder}/split_graph.pdf")
        """
        from atsp_core.export.notebook import notebook_figure

        return notebook_figure(self._walkthrough.figure(stage, step))

    def network(self, stage: str | None = None, step: int | str | None = None) -> "Network":
        """One step's vertices and edges as a pyvis Network, whose HTML needs no network. Arguments as for `figure`.

        >>> import atsp_core, tempfile
        >>> network = atsp_core.solve(atsp_core.load("first_look")).network("held_karp")
        >>> len(network.nodes)
        6
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     network.write_html(f"{folder}/x.html")  # in a notebook, network.show("x.html") also shows it
        """
        from atsp_core.player.network import pyvis_network

        return pyvis_network(self._walkthrough.figure(stage, step))

    def show(self, height: int = 640) -> "Player":
        """The whole player, for the last line of a notebook cell or for `display`. It works offline, with no kernel.

        `height` is in pixels. Click the picture, then step with the arrow keys.

        >>> import atsp_core
        >>> atsp_core.solve(atsp_core.load("natural_lb")).show()
        <The player: a notebook shows it>
        """
        from atsp_core.export.notebook import Player

        return Player(self._walkthrough.html(), height)


class Result(_Shown, CheckedRun):
    """What `solve` returns: every stage's record, and the checks of the paper's lemmas."""

    @property
    def lp_value(self) -> Fraction:
        """The Held-Karp bound, in the two weights that were solved for."""
        return self.held_karp.value

    @property
    def terminals(self) -> list[Hashable]:
        """T, as your own nodes. It is empty in the 3- and 6-light regimes."""
        return [self.nodes[v] for v in self.routing.terminals]

    def to_dict(self) -> dict[str, Any]:
        """The run in its saved JSON form."""
        return run_to_dict(self)

    def graph(self, name: str) -> nx.DiGraph:
        """One of the run's flows as a new networkx graph, with the exact `weight` and `flow` on each edge that it uses.

        - "x", "f", "y", "F" and "tour" lie on G, whose nodes are your own, with `terminal` and `lb`. The tour's order
          is `.graph["walk"]`.
        - "x_sp" and "y_sp" lie on G_sp, whose nodes are `(v, "free")` and `(v, "debt")`.
        - "x_prime_sp" and "y_prime_sp" also have `(i, "aux")` for the A_i of class i, from 0. They are MultiDiGraphs,
          and each edge has its `origin` in G_sp.
        - "auxiliary" has the auxiliary graphs of all classes. An edge has its `kind` and `preimage`, and its flow is
          how often the walks P_i use it. A node has its class as `part`, and `in_U`.

        Weights are the two that were solved for, if yours were rounded.

        >>> import atsp_core
        >>> run = atsp_core.solve(atsp_core.load("first_look"))
        >>> sum(edge["weight"] * edge["flow"] for edge in run.graph("x").edges.values())
        Fraction(14, 1)
        >>> run.graph("x_sp").has_edge(("d", "debt"), ("d", "free"))
        True
        """
        return run_digraph(self, name, self.nodes)

    def _repr_svg_(self) -> str:
        from atsp_core.export.notebook import run_svg

        return run_svg(self)


class Report(_Shown, Review):
    """What `check` returns. It is true if every check holds, and prints as the command's report.

    `checks` has each check with its `id`, `stage`, `left`, `relation`, `right`, `holds` and `where`. The pictures draw
    the run's own records; at a fault, the steps "fault", "expected" and "difference" show what went wrong.
    """

    @property
    def first_failed_stage(self) -> str | None:
        return self.first_failure.stage if self.first_failure else None

    @property
    def notes(self) -> list[str]:
        """What was read as a fraction, what was ignored, and what was not checked."""
        return findings.notes(self)

    def to_dict(self) -> dict[str, Any]:
        """What `atsp-explorer check --json` prints."""
        return findings.review_json(self)

    def run_on(self) -> Result:
        """A whole run that keeps these records up to the first that is wrong or absent, and computes the rest.

        >>> import atsp_core
        >>> edges = [["a", "b", 1], ["b", "a", 5]]
        >>> atsp_core.check({"format_version": 1, "vertices": ["a", "b"], "edges": edges}).run_on()
        <Run: 2 vertices, LP 6, tour 6, polished 6>
        """
        if self.continued is None:
            raise InputError(f"No run can start from this graph. {findings.verdict(self)}")
        result = Result.of(self.continued).with_nodes(self.nodes)
        vars(result)["checks"] = self.continued.checks
        return result

    def __bool__(self) -> bool:
        return self.holds

    def __repr__(self) -> str:
        return findings.review_text(self)
