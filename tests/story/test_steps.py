import json
from dataclasses import replace
from fractions import Fraction

import pytest

from atsp_core.drawing.placement import placement_for
from atsp_core.examples.generators import generate, random_partition
from atsp_core.examples.samples import load_sample, sample_names
from atsp_core.model.graph import Graph
from atsp_core.model.instance import make_instance
from atsp_core.model.records import STAGES, Choices
from atsp_core.pipeline import revise, solve_instance
from atsp_core.player.frames import frame
from atsp_core.scene.words import num, tex
from atsp_core.story import tell_story
from atsp_core.story.trace import edge_trace, vertex_trace
from tests.solved import AWKWARD_NAMES, sample_run
from tests.story.told import verdicts


def steps_of(run, **options):
    return [step for chapter in tell_story(run, **options).values() for step in chapter.steps]


def assert_every_step_renders(run):
    story, placement = tell_story(run), placement_for(run)
    assert tuple(story) == STAGES
    for chapter in story.values():
        assert chapter.steps
        for step in chapter.steps:
            assert step.title and step.caption.endswith(".") and 0 <= step.line < len(chapter.pseudocode)
            assert all(line.count("{") == line.count("}") for line in step.lemma.lines)
            assert step.scene().table()
            assert json.loads(json.dumps(frame(step, placement), allow_nan=False))["figure"]["texts"]


@pytest.mark.parametrize("name", sample_names())
def test_every_step_of_every_sample_renders(name):
    assert_every_step_renders(sample_run(name))


@pytest.mark.parametrize("name", ["wrong_sink", "expensive_exit", "few_expensive", "free_cheap_edges"])
def test_every_step_renders_with_every_switch_on(name):
    assert_every_step_renders(revise(sample_run(name), None, Choices((), (), True, True, True, True, Fraction(0))))


@pytest.mark.parametrize("seed", range(9))
def test_every_step_of_a_random_graph_renders(seed):
    w0, w1 = [(0, 1), (1, 10**9), (0, 0), (2, 3)][seed % 4]
    graph = generate(
        ("random", "islands", "street_grid")[seed % 3], 2 + 2 * seed, seed, w1=Fraction(2), fractional=False
    )
    graph = replace(graph, weights={e: Fraction(w0 if w == 1 else w1) for e, w in graph.weights.items()})
    assert_every_step_renders(solve_instance(make_instance(graph), random_partition(graph.n, 2, seed)))


def test_one_vertex_has_a_step_on_every_page():
    assert_every_step_renders(solve_instance(make_instance(Graph(("a",), {}))))


def test_the_walkthrough_stays_walkable():
    assert 40 <= len(steps_of(sample_run("first_look"))) <= 100
    run = solve_instance(make_instance(generate("street_grid", 100, 1, fractional=False)), random_partition(100, 3, 1))
    assert len(steps_of(run)) <= 170


def test_past_300_vertices_there_are_tables_and_a_reason():
    ring = Graph(tuple(map(str, range(301))), {(v, (v + 1) % 301): Fraction(1 + v % 2) for v in range(301)})
    run = solve_instance(make_instance(ring))
    step = steps_of(run)[0]
    figure = frame(step, placement_for(run))["figure"]
    assert figure["nodes"] == [] and "more than 300 vertices" in figure["texts"][0]["text"]
    assert len(step.scene().table()) == 602


def test_a_dense_graph_is_drawn_by_its_support_unless_asked():
    weights = {(u, v): Fraction(1 + (u * v + u) % 3 // 2) for u in range(12) for v in range(12) if u != v}
    run = solve_instance(make_instance(Graph(tuple("abcdefghijkl"), weights)))
    drawn = [len(steps_of(run, all_edges=asked)[0].scene().panels[0].arrows) for asked in (False, True)]
    assert drawn == [len(run.x), 132]


def test_all_seven_rows_of_figure_2_are_main_steps():
    titles = [step.scene().panels[0].title for step in steps_of(sample_run("first_look")) if step.main]
    rows = ["x* on G", "x*ₛₚ on Gₛₚ", "x′ₛₚ on G′ₛₚ", "y′ₛₚ on G′ₛₚ", "yₛₚ on Gₛₚ", "y on G", "F on G"]
    firsts = [next(k for k, title in enumerate(titles) if title.startswith(row)) for row in rows]
    assert firsts == sorted(firsts)


def test_captions_and_lemmas_use_the_instances_names_and_numbers():
    steps = {step.title: step for step in steps_of(sample_run("first_look"))}
    assert "end in S = {e, f} bring a debt of 1" in steps["Keep f"].caption
    assert steps["The terminals"].lemma.lines[-1] == r"2 \le 16"
    assert "c→e→f" in steps["V₂: postpaid edge c→f"].caption


def test_names_never_reach_latex():
    run = solve_instance(make_instance(replace(load_sample("first_look"), names=AWKWARD_NAMES)))
    formulas = " ".join(line for step in steps_of(run) for line in step.lemma.lines)
    assert formulas == " ".join(line for step in steps_of(sample_run("first_look")) for line in step.lemma.lines)


def test_predict_accepts_every_sink():
    run = revise(sample_run("first_look"), ((0, 2, 4), (1, 3, 5)))
    question = next(step.question for step in steps_of(run) if step.title == "V₁: the sink U₁")
    assert verdicts(question) == {"{a}": True, "{c}": True, "{e}": True}
    question = next(step.question for step in steps_of(sample_run("first_look")) if step.title == "V₂: the sink U₂")
    assert verdicts(question) == {"{a}": False, "{b, c, e, f}": True}


def test_lives():
    run = sample_run("first_look")
    assert vertex_trace(run, 3)[1][-2:] == [("budget lb̄", "6"), ("lb", "3/5")]
    assert dict(edge_trace(run, (1, 2))[1])["x*ₛₚ"] == "b⁰→c⁰ 1/2, b¹→c¹ 1/2"


@pytest.mark.parametrize(
    ("value", "text", "latex"),
    [
        ("43/2", "43/2", r"\tfrac{43}{2}"),
        ("39465.733", "39465.733", "39465.733"),
        ("1e-30", "1e-30", r"1\cdot 10^{-30}"),
        ("100000007/30000001", "≈3.333333", r"{\approx}3.333333"),
    ],
)
def test_numbers(value, text, latex):
    assert (num(Fraction(value)), tex(Fraction(value))) == (text, latex)
