from fractions import Fraction

import pytest

from atsp_core.debugging.findings import ROUNDING, notes, review_json, review_text, told_apart
from atsp_core.saved_run import run_to_dict
from tests.checks.runs import run_of
from tests.debugging.foreign import foreign, reviewed


@pytest.mark.parametrize(
    ("name", "stage", "words"),
    [
        ("correct_in_floats", None, ["checks hold", "0.6666666666666666 as 2/3"]),
        ("no_ceiling_in_floats", "terminals", ["the file gives 1/6, expected 3/10 (vertex e)"]),
        ("no_payoff_edges", "split_graph", ["the file gives 0, expected 1 (edge b¹ → b⁰)"]),
        ("misspelt_key", None, ['"LB" was ignored; did you mean "lb"?', "not checked: the key lb;"]),
        ("other_terminals", None, ["checks hold", "the stages auxiliary, rerouting, patching, tour"]),
        ("integer_names", None, ["checks hold"]),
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
