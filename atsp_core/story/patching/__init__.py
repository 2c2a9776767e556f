"""Steps from y′_sp to F, and then why F is light and crosses every class."""

from collections.abc import Iterator

from atsp_core.model.records import AUX, Node
from atsp_core.scene.scene import Scene
from atsp_core.scene.step import Step, lemma
from atsp_core.scene.words import count, nth, num
from atsp_core.story.class_names import MOST_NAMED, sink_name, with_sinks
from atsp_core.story.patching import bill, crossing, lightness, walks
from atsp_core.story.rerouting.close_up import close_up, is_tangled
from atsp_core.story.run_view import RunView

PSEUDOCODE = (
    "yₛₚ ← y′ₛₚ, with Aᵢ's edges put back",
    "y ← yₛₚ, with v⁰ and v¹ made one",
    "Pᵢ ← fewest auxiliary edges, uᵢ to vᵢ,",
    "  via a terminal if a debt ends in Uᵢ",
    "F ← y + all Pᵢ",
    "each edge of F has a payer",
    "each component of F is light",
    "F leaves every class",
)


def steps(view: RunView) -> Iterator[Step]:
    yield _goal(view)
    yield _put_back(view)
    yield _folded(view)
    yield from walks.steps(view)
    yield _patched(view)
    yield from bill.steps(view, line=5)
    yield from lightness.steps(view, line=6)
    yield from crossing.steps(view, line=7)


def _goal(view: RunView) -> Step:
    y_prime_sp, nodes = view.run.local.y_prime_sp, [Node(i, AUX) for i in view.spotlight]

    def scene() -> Scene:
        if is_tangled(view):
            sketch = close_up(view, y_prime_sp, "y′ₛₚ", nodes)
        else:
            arcs = [arc for arc in y_prime_sp if arc.tail in nodes or arc.head in nodes]
            sketch = view.split("y′ₛₚ on G′ₛₚ", y_prime_sp, "y′ₛₚ").mark(nodes, arcs)
        return with_sinks(view, sketch).scene(stage_map=("y_sp", "y", "F"))

    return Step(
        "The goal: cycles in G itself",
        "y′ₛₚ has whole edges, but it runs through copies and through the Aᵢ, which G does not have. This stage turns "
        "it into cycles F in G. Then we ask whether F is light, and whether it leaves every class.",
        line=0,
        lemma=lemma(
            "What F must satisfy",
            rf"w(C)\le {view.promise}\,\overline{{\mathrm{{lb}}}}(C)\text{{ per component}}",
            r"|\delta_F^+(V_i)|\ge 1\text{ per class}",
        ),
        scene=scene,
        key="goal",
    )


def _put_back(view: RunView) -> Step:
    local, name, i = view.run.local, view.name, view.spotlight[0]
    moved = [e for j in view.spotlight for e in (local.patches[j].entry, local.patches[j].exit)]
    return Step(
        "Back to Gₛₚ: yₛₚ",
        "The Aᵢ do not exist in G, so their edges go back to where they came from: for "
        f"{nth('A', i)}, to {name.split_edge(local.patches[i].entry)} and {name.split_edge(local.patches[i].exit)}. "
        "Each Uᵢ is now entered and left, but perhaps at different copies. We call the result yₛₚ.",
        line=0,
        lemma=lemma("One edge in, one edge out", r"e_i^-\in X_i^-,\quad e_i^+\in X_i^+"),
        scene=lambda: with_sinks(view, view.y_sp()).mark(lines=moved).scene(),
        key="put-back",
        checks=("y_sp",),
        main=True,
    )


def _folded(view: RunView) -> Step:
    local, name = view.run.local, view.name
    loose = [i for i, patch in enumerate(local.patches) if patch.walk[0] != patch.walk[-1]]
    named = range(len(local.patches)) if len(local.patches) <= MOST_NAMED else loose[:MOST_NAMED]
    if loose:
        i, walk = loose[0], local.patches[loose[0]].walk
        ends = (
            f"{sink_name(view, i)} is entered at {nth('u', i)} = {name(walk[0])} but left at {nth('v', i)} = "
            f"{name(walk[-1])}. Until such loose ends are joined, y is not a union of cycles."
        )
    else:
        ends = (
            "The vertices uᵢ and vᵢ where Uᵢ is entered and left are its loose ends. Here they are always the same "
            "vertex, so y is balanced already."
        )
    folding = (
        "With no debt, each vertex has just one copy, so yₛₚ is already a set y of edges of G."
        if view.no_debt
        else "A tour knows nothing of debt, so the two levels fold into one, and yₛₚ becomes y."
    )
    return Step(
        "Back to G: y",
        f"{folding} {ends}",
        line=1,
        lemma=lemma("Loose ends", r"y(\delta^-(u_i))=y(\delta^+(u_i))+1", r"\text{unless }u_i=v_i"),
        scene=lambda: walks.with_loose_ends(view, view.flow("y on G", local.y, "y"), named).scene(),
        key="fold",
        checks=("y", "loose_ends"),
        main=True,
    )


def _patched(view: RunView) -> Step:
    local = view.run.local
    added = sum(len(patch.walk) - 1 for patch in local.patches)
    all_walks = f"All {len(local.patches)} walks" if len(local.patches) > 2 else "The two walks"
    effect = f"together add {count(added, 'edge')} to y" if added else "are empty, so nothing is added to y"
    return Step(
        "The patched F",
        f"{all_walks} Pᵢ {effect}. The result F leaves every vertex as often as it enters it, so it is a union of "
        f"cycles. It weighs {num(view.instance.weight(local.F))}.",
        line=4,
        lemma=lemma("F is Eulerian", r"\mathbf 1_F=y+\textstyle\sum_i\mathbf 1_{P_i}"),
        scene=lambda: view.flow("F on G", local.F, "F").scene(),
        key="patched",
        checks=("patched_sum", "patched_on_edges", "patched_eulerian"),
        main=True,
    )
