"""Steps of Lemma 3.14: F leaves every class, even where the exit of U_i does not."""

from collections.abc import Iterable, Iterator, Sequence

from atsp_core.algorithm.crossing_proof import Trail, exits_inside, follow_exit
from atsp_core.model.records import SplitEdge
from atsp_core.scene.scene import Scene
from atsp_core.scene.sketch import Sketch
from atsp_core.scene.step import Lemma, Step, batches, lemma
from atsp_core.scene.words import listed, nth
from atsp_core.story.class_names import class_name, sink_name, with_sink
from atsp_core.story.run_view import RunView

MOST_NAMED_COPIES = 6  # of a trail, in a caption


def steps(view: RunView, line: int) -> Iterator[Step]:
    trails = {i: follow_exit(view.run.local, i) for i in exits_inside(view.run.local)}
    proved = [i for i in trails if _is_proved(view, i)]
    if proved:
        # A trail that comes back into U_i meets more of the proof.
        example = max(proved, key=lambda i: bool(trails[i].back))
        yield from _proof(view, example, trails.pop(example), line)
    for classes in batches(list(trails), 2):
        yield _in_brief(view, {i: trails[i] for i in classes}, line)
    yield _every_class(view, line)


def trail_sketch(view: RunView, i: int, marked: Iterable[SplitEdge]) -> Sketch:
    """y_sp, with V_i and U_i."""
    local = view.run.local
    sketch = view.split("yₛₚ on Gₛₚ", local.y_sp, "yₛₚ").mark(lines=marked)
    return with_sink(view, sketch.region(local.partition[i], "class", nth("V", i), i), i)


def _is_sink(view: RunView, i: int) -> bool:
    graph = view.run.local.auxiliary[i]
    return graph.U in graph.sinks


def _is_proved(view: RunView, i: int) -> bool:
    """Whether the proof applies to that class, with the switches that are on."""
    choices = view.run.choices
    return _is_sink(view, i) and (view.no_debt or not (choices.no_split_graph or choices.mixed_kinds))


def _way(view: RunView, edges: Sequence[SplitEdge]) -> str:
    if len(edges) < MOST_NAMED_COPIES:
        return view.name.split_walk([edges[0][0], *(head for _, head in edges)])
    return view.name.called("the marked edges", split_edges=edges)


def _proof(view: RunView, i: int, trail: Trail, line: int) -> Iterator[Step]:
    name, patch, U, V = view.name, view.run.local.patches[i], sink_name(view, i), class_name(view, i)
    exit_, last, A = name.split_edge(patch.exit), name.split_edge(trail.edges[-1]), nth("A", i)
    outside = rf"V_{{{i + 1}}}\,\backslash\,U_{{{i + 1}}}"
    forbidden = rf"U_{{{i + 1}}}\to {outside}"

    def step(key: str, title: str, caption: str, rule: Lemma, marked: Sequence[SplitEdge], moving: int) -> Step:
        """A token runs along the last `moving` of the marked edges."""

        def scene() -> Scene:
            edges = marked[len(marked) - moving :]
            stops = [tail for tail, _ in edges] + [head for _, head in edges[-1:]]
            return trail_sketch(view, i, marked).travel(stops).scene()

        return Step(title, caption, line=line, lemma=rule, scene=scene, key=f"{key}-{i + 1}")

    yield step(
        "exit",
        f"Why must F leave {V}?",
        f"The exit {exit_} leaves {U} but stays in {V}, so we must look further. Such an edge has to be expensive, "
        f"since a cheap one would be an auxiliary edge out of the sink {U}. So it starts a debt, which we can follow.",
        lemma("Claim 8", rf"e:\ {forbidden}", r"\Rightarrow\ e\in E_1"),
        trail.away[:1],
        1,
    )
    ending = f"back into {U}" if trail.back else f"out of {V}"
    yield step(
        "debt",
        "The debt cannot be paid on the way",
        f"If this debt met a terminal in {V} outside {U}, its path would be a postpaid edge out of the sink. So it "
        f"stays a debt until it leaves {V} or comes back into {U}. Here it runs along {_way(view, trail.away)}, "
        f"{ending}.",
        lemma("Claim 9", rf"\text{{no postpaid edge }}{forbidden}"),
        trail.away,
        len(trail.away),
    )
    opening = f"Back in {U}, the flow must leave again." if trail.back else f"Suppose that it had come back into {U}."
    closing = f"So it leaves {V}, here by {last}." if trail.back else f"So it would have left {V} all the same."
    yield step(
        "return",
        f"If the debt comes back into {U}",
        f"{opening} To stay in {V} it would need another expensive edge, and so first come down at a terminal, which "
        f"would make a prepaid edge out of the sink. {closing}",
        lemma("Lemma 3.14, first case", rf"\text{{no prepaid edge }}{forbidden}"),
        trail.edges,
        len(trail.back),
    )
    yield step(
        "entry",
        f"If it comes back by way of {A}",
        f"Last, the debt might come back by the edge that entered {A}. Then {A} would be a debt vertex, and by Fact "
        f"3.11 a terminal in {U} would prepay {exit_}: again an edge out of the sink. Indeed {A} was entered by a free "
        f"edge, {name.split_edge(patch.entry)}.",
        lemma(
            "Lemma 3.14, second case",
            rf"\text{{no prepaid edge }}{forbidden}",
            rf"\Rightarrow\ A_{{{i + 1}}}\text{{ is free}}",
        ),
        [patch.entry, patch.exit],
        0,
    )


def _in_brief(view: RunView, trails: dict[int, Trail], line: int) -> Step:
    (i, trail), name = next(iter(trails.items())), view.name
    U, V = sink_name(view, i), class_name(view, i)
    opening = f"The exit {name.split_edge(trail.away[0])} leaves {U} but stays in {V}"
    if len(trails) > 1:
        opening += f", and the same happens in {listed([class_name(view, j) for j in trails if j != i], 3)}"
    ending = f"leaves {V}" if trail.leaves else f"closes a cycle inside {V}"
    if _is_proved(view, i):
        why = "It has to, by the same argument."
    elif _is_sink(view, i):
        why = "The proof that it must leave follows its debt, and this switch loses track of debt."
    else:
        opening_words = "That is luck: only" if trail.leaves else "Only"
        why = f"{opening_words} a sink would force it out, and an auxiliary edge leaves {U}."

    def scene() -> Scene:
        sketch = trail_sketch(view, i, [])
        for each in trails.values():
            sketch.mark(lines=each.edges, how="focus" if each.leaves else "fault").travel(each.nodes, together=True)
        return sketch.scene()

    return Step(
        f"Following the exit of {U}",
        f"{opening}. Followed along {_way(view, trail.edges)}, the flow {ending}. {why}",
        line=line,
        lemma=lemma("What Lemma 3.14 needs", rf"|\delta_F^+(V_{{{i + 1}}})|\ge 1"),
        scene=scene,
        key="trail-rest" if len(trails) > 1 else f"trail-{i + 1}",
    )


def _every_class(view: RunView, line: int) -> Step:
    local = view.run.local
    classes = range(len(local.partition))
    home = {v: i for i, part in enumerate(local.partition) for v in part}
    exits = {home[u]: (u, v) for u, v in reversed(list(local.F)) if home[u] != home[v]}
    missed = [i for i in classes if i not in exits]
    if missed:
        i = missed[0]
        cure = "keeping track of its debt" if _is_sink(view, i) else "a sink"
        caption = (
            f"No edge of F leaves {class_name(view, i)}. The flow forced out of {sink_name(view, i)} came back "
            f"without leaving the class, which only {cure} would have ruled out."
        )
    else:
        examples = listed([f"{class_name(view, i)} by {view.name.edge(exits[i])}" for i in sorted(exits)[:3]])
        smaller = [i for i in classes if local.partition[i] != local.auxiliary[i].U]
        if not smaller:
            why = "It has to: the edge out of Aᵢ leaves Uᵢ, which here is the whole class."
        elif not all(_is_proved(view, i) for i in smaller):
            why = "That is luck: with this switch on, nothing forces it."
        else:
            why = (
                "It has to: it leaves each Uᵢ, and coming back without leaving Vᵢ would give an auxiliary edge out of "
                "a sink."
            )
        every = f"all {len(exits)} classes, such as " if len(exits) > 3 else ""
        caption = f"F leaves {every}{examples}. {why}"

    def scene() -> Scene:
        sketch = view.flow("F on G", local.F, "F").regions(local.partition, "class", "V").mark(lines=exits.values())
        return sketch.mark([v for i in missed for v in local.partition[i]], how="fault").scene()

    rule = lemma(
        "Lemma 3.14",
        r"|\delta_F^+(V_i)|\ge 1",
        rf"\text{{for }}{len(exits)}\text{{ of }}{len(local.partition)}\text{{ classes}}",
    )
    return Step(
        "Does it cross every class?",
        caption,
        line=line,
        lemma=rule,
        scene=scene,
        key="crossing",
        checks=("lemma_3_14",),
        main=True,
    )
