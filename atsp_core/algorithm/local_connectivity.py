"""Local-Connectivity ATSP for one partition: the stages of Section 3.2 in a row."""

from fractions import Fraction

from atsp_core.algorithm.auxiliary import ClassGraphs, auxiliary_graphs
from atsp_core.algorithm.patching import mapped_back, patched, patches, shortened
from atsp_core.algorithm.rerouting import bypasses, rerouted
from atsp_core.algorithm.rounding import degree_caps, integral_circulation, unlucky_costs, weight_costs
from atsp_core.model.graph import Partition, VertexSet
from atsp_core.model.instance import Instance
from atsp_core.model.records import DEFAULT_CHOICES, Bypass, Choices, Local, SplitFlow


def share(terminals: VertexSet, choices: Choices = DEFAULT_CHOICES) -> Fraction:
    """What passes each A_i. With no terminals all edges are of one kind, so a whole unit can."""
    return Fraction(1, 2) if terminals and not choices.mixed_kinds else Fraction(1)


def local_connectivity(
    instance: Instance,
    terminals: VertexSet,
    x_sp: SplitFlow,
    partition: Partition,
    choices: Choices = DEFAULT_CHOICES,
    list_up_to: int = 0,
    known: dict[VertexSet, Bypass] | None = None,
) -> Local:
    """A light Eulerian F that crosses every class. With no terminals this is the 3-light algorithm."""
    if instance.n == 1:
        return Local(partition, (), (), {}, {}, {}, {}, (), {})
    classes = ClassGraphs(instance, terminals, partition)
    auxiliary = auxiliary_graphs(classes, list_up_to, choices.sinks, choices.non_sink)
    sinks = [graph.U for graph in auxiliary]
    through_A = bypasses(x_sp, sinks, share(terminals, choices), choices.mixed_kinds, known)
    x_prime_sp = rerouted(x_sp, through_A)
    arcs = list(x_prime_sp)
    costs = unlucky_costs(instance, terminals, arcs) if choices.mixed_kinds else weight_costs(instance, arcs)
    y_prime_sp = integral_circulation(arcs, costs, degree_caps(x_sp, share(terminals, choices)))
    y_sp, y = mapped_back(y_prime_sp)
    walks = patches(classes, sinks, y_prime_sp, choices.literal_walks)
    if choices.shortest_walks:
        walks = tuple(shortened(instance, part, patch) for part, patch in zip(partition, walks, strict=True))
    return Local(partition, auxiliary, through_A, x_prime_sp, y_prime_sp, y_sp, y, walks, patched(y, walks))
