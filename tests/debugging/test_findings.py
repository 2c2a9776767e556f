import json
from fractions import Fraction

import pytest

from atsp_core.debugging.findings import ROUNDING, notes, review_json, review_text, told_apart
from atsp_core.examples.samples import load_sample
from atsp_core.saved_run import run_to_dict
from tests.checks.runs import run_of
from tests.debugging.foreign import foreign, reviewed
from tests.debugging.stress.programs import printed


@pytest.mark.parametrize(
    ("name", "stage", "words"),
    [
        ("correct_in_floats", None, ["checks hold", "0.6666666666666666 as 2/3"]),
        ("no_ceiling_in_floats", "terminals", ["the file gives 1/6, expected 3/10 (vertex e)"]),
        ("no_payoff_edges", "split_graph", ["the file gives 0, expected 1 (edge b¹ → b⁰)"]),
        ("misspelt_key", None, ['"LB" was ignored; did you mean "lb"?', "not checked: the key lb;"]),
        ("other_terminals", None, ["checks hold", "the stages auxiliary, rerouting, patching, tour"]),
        ("integer_names", None, ["checks hold"]),
        ("unused_expensive_edge", None, ["checks hold"]),
        ("simple_paths", None, ["checks hold", "Definition 3.10 has two readings"]),
        ("entry_is_a_terminal", None, ["checks hold"]),
        ("lightest_walk", "patching", ["fewest auxiliary edges: the file gives 2, expected 1"]),
        ("no_caps", "rerouting", ["degree caps: the file gives 2, expected at most 1"]),
    ],
)
def test_runs_of_another_implementation(name, stage, words):
    review = reviewed(foreign(name))
    text = review_text(review)
    assert review_json(review)["first_failed_stage"] == stage
    assert all(each in text for each in words) and ROUNDING not in text


def test_a_misspelt_key_withholds_the_all_clear():
    text = review_text(reviewed(foreign("misspelt_key")), every=True)
    assert "All " not in text and "lb is" not in text
    assert text.endswith('but nothing in "LB" was checked.')


def report_on(sample, bug):
    return review_text(reviewed(json.loads(printed(load_sample(sample), bug))))


def test_a_walk_that_follows_the_papers_wording_is_told_that_the_rule_is_our_correction():
    text = report_on("expensive_exit", "literal_rule")
    assert "passes no terminal" in text and "The paper has it so" in text and "sample expensive_exit" in text


def test_a_missing_auxiliary_edge_comes_with_its_kind_and_path():
    assert "auxiliary edge a → c is missing; it has the postpaid preimage a → " in report_on(
        "natural_lb", "no_postpaid"
    )


def test_one_rounding_too_much_hints_at_floats_and_other_wrong_values_do_not():
    assert "⌈1 + ε⌉" in report_on("first_look", "floor_plus_one")
    assert "⌈1 + ε⌉" not in review_text(reviewed(foreign("no_ceiling_in_floats")))
    assert "⌈1 + ε⌉" not in review_text(reviewed(foreign("no_caps")))


def test_an_unbalanced_F_names_both_degrees():
    x = [["a", "b", 1], ["b", "a", 1]]
    review = two_cycle(1, x=x, local={"F": [["a", "b", 2], ["b", "a", 1]]})
    assert "the file gives in-degree 2 and out-degree 1, expected the same (vertex b)" in review_text(review)


def two_cycle(weight, **claims):
    edges = [["a", "b", weight], ["b", "a", weight]]
    return reviewed({"format_version": 1, "vertices": ["a", "b"], "edges": edges, **claims})


@pytest.mark.parametrize(
    ("written", "read"),
    [
        (1 / 3, Fraction(1, 3)),
        (1 / 1680 + 9e-10, Fraction(1, 1680)),
        (-5.551115123125783e-17, None),
        (1 / 3 + 2e-9, Fraction(repr(1 / 3 + 2e-9))),
        (0.3333, Fraction("0.3333")),
        (0.14285714, Fraction("0.14285714")),
        ("0.3333333333333333", Fraction("0.3333333333333333")),
    ],
)
def test_only_a_long_float_near_a_simple_fraction_is_read_as_it(written, read):
    evidence = two_cycle(1, x=[["a", "b", written]]).evidence
    assert evidence.x.get((0, 1)) == read
    assert bool(evidence.remarks) == (read != Fraction(str(written)))


def test_weights_stay_exact():
    assert two_cycle(1 / 3).evidence.instance.w0 == Fraction("0.3333333333333333")


@pytest.mark.parametrize("weight", [1e-12, 0.1234567, 10**9])
def test_floats_are_recognised_whatever_the_scale_of_the_weights(weight):
    x = [["a", "b", "4/3"], ["b", "a", "4/3"]]
    review = two_cycle(weight, graph={"x": x}, x=x, lb=dict.fromkeys("ab", weight * 4 / 3))
    assert review.holds and review.evidence.lb[0] == Fraction(str(weight)) * 4 / 3


@pytest.mark.parametrize("cut_short", [lambda value: round(value, 4), lambda value: str(Fraction(value))])
def test_a_failure_by_a_hair_blames_rounding_and_shows_the_hair(cut_short):
    saved = foreign("correct_in_floats")
    saved["x"] = [[u, v, cut_short(value)] for u, v, value in saved["x"]]
    review = reviewed(saved)
    assert ROUNDING in notes(review)
    assert all(len(set(told_apart(c.left, c.right))) == 2 for c in review.checks if c.left != c.right)


def test_unknown_keys_are_named_at_every_depth():
    saved = run_to_dict(run_of("first_look"))
    assert reviewed(saved).evidence.ignored == ()
    saved["F"] = saved["local"].pop("F")
    saved["local"]["partitions"] = saved["local"].pop("partition")
    del saved["local"]["charges"]
    saved["held_karp"]["round"] = saved["held_karp"].pop("rounds")
    for patch in saved["local"]["patches"]:
        patch["colour"] = "red"
    saved["seconds"] = 3
    assert dict(reviewed(saved).evidence.ignored) == {
        "F": "local.F",
        "local.partitions": "local.partition",
        "held_karp.round": "held_karp.rounds",
        "local.patches[].colour": "",
        "seconds": "",
    }
