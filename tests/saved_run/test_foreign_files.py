"""Files that were written elsewhere, cut short, tampered with, or damaged."""

import json
import re
from fractions import Fraction
from pathlib import Path
from random import Random

import pytest

from atsp_core.checks import check_evidence, first_failure
from atsp_core.model.errors import InputError
from atsp_core.model.records import STAGES
from atsp_core.saved_run import MAX_RUN_BYTES, read_run, run_to_dict
from tests.checks.runs import run_of
from tests.saved_run.mutations import damage, spots, tamper

NAMES = [
    "first_look",
    "two_triangles",
    "prepaid_walk",
    "few_expensive",
    "unit_weights",
    "merging",
    "long_ring",
    "rounded",
]
PLAIN_KEYS = ["format_version", "vertices", "edges", "lp_value", "x", "alpha", "terminals", "f", "lb", "local", "tour"]
STAGE_OF_KEY = {
    **dict.fromkeys(["x", "lp_value", "own_lp_value", "alpha", "duals", "potentials", "expensive_flow"], "held_karp"),
    **dict.fromkeys(["x_prime", "detours", "terminals", "f", "paths", "lb"], "terminals"),
    "x_sp": "split_graph",
    **dict.fromkeys(["partition", "auxiliary"], "auxiliary"),
    **dict.fromkeys(["bypasses", "x_prime_sp", "y_prime_sp"], "rerouting"),
    **dict.fromkeys(["y_sp", "y", "patches", "F"], "patching"),
    **dict.fromkeys(["merge", "tour", "polished"], "tour"),
}


def whole(name="first_look"):
    saved = run_to_dict(run_of(name))
    del saved["checks"]
    return saved


def plain(name="first_look"):
    """Only the keys that any implementation can supply."""
    saved = whole(name)
    saved["local"] = {key: saved["local"][key] for key in ("partition", "F")}
    return {key: saved[key] for key in PLAIN_KEYS}


def opened(saved):
    return read_run(json.dumps(saved).encode())


def verdict(saved):
    return first_failure(check_evidence(opened(saved)))


def ids(saved):
    return {check.id for check in check_evidence(opened(saved))}


def test_the_plain_keys_get_every_check_that_they_allow():
    evidence = opened(plain())
    assert evidence.to_run() is None
    assert evidence.absent_stages == ("split_graph", "auxiliary", "rerouting")
    assert verdict(plain()) is None
    wanted = {"x_cuts", "x_optimal", "terminals_minimal", "lb_definition", "lemma_3_13", "lemma_3_14", "tour_bound"}
    assert wanted <= ids(plain())


@pytest.mark.parametrize("name", ["first_look", "few_expensive", "unit_weights"])
@pytest.mark.parametrize("source", [whole, plain])
def test_a_file_may_stop_after_any_key(name, source):
    saved = source(name)
    earlier = set()
    for count in range(list(saved).index("edges") + 1, len(saved) + 1):
        part = dict(list(saved.items())[:count])
        checks = check_evidence(opened(part))
        assert first_failure(checks) is None
        earlier |= {check.stage for check in checks}
    assert earlier >= {"instance", "held_karp", "terminals", "patching", "tour"}


def test_the_instance_alone_lists_every_other_stage_as_absent():
    saved = {key: plain()[key] for key in PLAIN_KEYS[:3]}
    assert opened(saved).absent_stages == STAGES[1:]
    assert ids(saved) == {"two_weights", "strongly_connected"}


def test_sink_components_can_be_given_without_their_graphs():
    saved = plain("sink_components")
    saved["local"]["U"] = [graph["U"] for graph in whole("sink_components")["local"]["auxiliary"]]
    assert verdict(saved) is None
    saved["local"]["U"] = saved["local"]["partition"]
    assert verdict(saved).id == "sink_component"


def test_without_duals_a_feasible_x_that_is_not_optimal_is_still_found_out():
    saved = {key: plain("wrong_sink")[key] for key in PLAIN_KEYS[:5]} | {"lp_value": "25"}
    assert {check.id for check in check_evidence(opened(saved)) if not check.holds} == {"lp_value", "x_optimal"}


def test_a_vertex_cannot_leave_the_terminals_without_a_trial():
    saved = whole()
    saved["trials"] = [trial for trial in saved["trials"] if trial["cut"]]
    assert verdict(saved).id == "trials"


def test_claims_turn_no_check_off():
    saved = whole()
    saved["local"]["F"] = [[u, v, 1000 * copies] for u, v, copies in saved["local"]["F"]]
    saved |= {"alpha": 10**6, "choices": {"natural_lb": True}, "checks": [{"id": "lightness", "holds": True}]}
    assert {"regime", "lightness"} <= {check.id for check in check_evidence(opened(saved)) if not check.holds}


def test_json_numbers_are_read_exactly_and_zeros_mean_nothing():
    saved = {"format_version": 1, "vertices": ["a", "b"], "edges": [["a", "b", 0.1], ["b", "a", 0.2]]}
    saved |= {"lp_value": 0.3, "x": [["a", "b", 1], ["b", "a", 1.0], ["a", "a", 0]]}
    assert verdict(saved) is None
    assert opened(saved).held_karp.value == Fraction(3, 10)


def test_a_graph_without_a_tour_fails_in_its_first_stage():
    saved = {"format_version": 1, "vertices": ["a", "b"], "edges": [["a", "b", 1]], "x": [], "lp_value": 0}
    assert verdict(saved).id == "strongly_connected"


@pytest.mark.parametrize("source", [whole, plain])
def test_any_tampered_record_fails_first_in_its_own_stage(source):
    rng, reached = Random(1), set()
    for name in NAMES if source is whole else ["first_look", "prepaid_walk"]:
        text = json.dumps(source(name))
        by_key = {}
        for spot in spots(json.loads(text)):
            key = spot[1] if spot[0] in ("local", "regime", "held_karp") and spot[1:] else spot[0]
            # A polished walk with one vertex changed can be another tour of the same weight.
            if key in STAGE_OF_KEY and spot[:2] != ("polished", "walk"):
                by_key.setdefault(key, []).append(spot)
        for key, spot in (
            (key, rng.choice(found)) for key, found in by_key.items() for _ in range(2 if source is whole else 4)
        ):
            saved = json.loads(text)
            if not tamper(saved, spot, rng):
                continue
            try:
                failure = verdict(saved)
            except InputError:
                continue
            assert failure is not None, (name, spot)
            assert failure.stage == STAGE_OF_KEY[key], (name, spot, failure)
            reached.add(key)
    assert reached >= (
        {"x", "terminals", "f", "lb", "F", "tour"} if source is plain else STAGE_OF_KEY.keys() - {"detours"}
    )


def test_damage_gives_checks_or_a_plain_error_and_nothing_else():
    rng, outcomes = Random(2), set()
    for name in NAMES:
        text = json.dumps(whole(name))
        places = list(spots(json.loads(text)))
        # Most places lie deep inside long lists; the shallow ones hold the structure.
        shallow = [spot for spot in places if len(spot) <= 3]
        for k in range(60):
            saved = json.loads(text)
            damage(saved, rng.choice(places if k % 2 else shallow), rng)
            try:
                outcomes.add("passes" if verdict(saved) is None else "fails")
            except InputError as error:
                assert str(error).endswith(".")
                outcomes.add("refused")
    assert outcomes == {"passes", "fails", "refused"}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format_version": 2}, "\"format_version\" is '2', but this program reads up to version 1"),
        ({"format_version": None}, '"format_version" is missing'),
        ({"format_version": True}, '"format_version" should be the number 1, not true'),
        ({"vertices": []}, '"vertices" is empty'),
        ({"vertices": ["a", "a"]}, "\"vertices\" names 'a' twice"),
        ({"vertices": [1.5]}, "\"vertices[0]\" should be a vertex's name, as a string or an integer, not '1.5'"),
        ({"vertices": [1, "1"]}, "\"vertices\" names '1' twice"),
        ({"terminals": None, "T": ["d"]}, 'without "terminals". The key "T" was ignored; did you mean "terminals"?'),
        ({"vertices": list(map(str, range(2001)))}, "limit of 2,000 vertices"),
        ({"edges": None}, '"edges" is missing'),
        ({"edges": [["a", "b", "-1"]]}, '"edges[0][2]" should be a weight of 0 or more'),
        ({"edges": [["a", "a", "1"]]}, '"edges[0]" is a self-loop'),
        ({"edges": [["a", "b", 1], ["a", "b", 2]]}, '"edges[1]" repeats an earlier entry'),
        ({"x": [["a", "zz", "1"]]}, "\"x[0][1]\" names 'zz', which is not a vertex"),
        ({"x": [["a", "b"]]}, '"x[0]" should be [tail, head, value], not a list of 2'),
        ({"x": [["a", "b", "half"]]}, "\"x[0][2]\" is 'half', which is not a number"),
        ({"x": [["a", "b", "1/0"]]}, "which divides by zero"),
        ({"x": [["a", "b", "1e999999"]]}, "limit of 60 digits"),
        ({"x": [["a", "b", "9" * 200]]}, "limit of 130 digits"),
        ({"x": [["a", "b", f"1/{2**4000}"], ["b", "a", f"1/{3**2000}"]]}, "common denominator past the limit"),
        ({"x": [["a", "b", float("nan")]]}, '"x[0][2]" should be a number'),
        ({"x": None}, '"alpha" cannot be checked without "x"'),
        ({"terminals": "d"}, '"terminals" should be a list'),
        ({"terminals": ["d", "d"]}, '"terminals" names a vertex twice'),
        ({"lb": {"a": "1"}}, "\"lb\" has no value for 'b'"),
        ({"local": []}, '"local" should be an object'),
        ({"local": {"F": [["a", "b", "1/2"]]}}, '"local.F[0][2]" should be a whole number'),
        ({"local": {"bypasses": []}}, '"local.bypasses" cannot be checked without "local.U"'),
        ({"local": {"U": [], "auxiliary": []}}, '"local.U" repeats'),
        ({"x_sp": [[["a", "aux"], ["b", "free"], 1]]}, '"x_sp[0][0][1]" should be "free" or "debt"'),
        ({"tour": {"walk": ["a"]}}, '"tour.weight" is missing'),
        ({"notes": ["\ud800"]}, '"notes[0]" holds half of a character'),
        ({"graph": {"positions": [[0, 0]]}}, '"graph.positions" should be a list of 6'),
        ({"graph": {"partition": [["a"]]}}, '"graph.partition" is wrong'),
    ],
)
def test_a_malformed_file_is_refused_with_its_key(change, message):
    with pytest.raises(InputError, match=re.escape(message)):
        opened(whole() | change)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "not valid JSON"),
        (b"[1]", "not a saved run"),
        (b'{"nodes": []}', "not a saved run"),
        (b"[" * 9999, "deeper"),
    ],
    ids=["empty", "list", "instance", "deep"],
)
def test_other_files_are_refused(data, message):
    with pytest.raises(InputError, match=message):
        read_run(data)


def test_a_file_beyond_the_size_limit_is_refused():
    with pytest.raises(InputError, match="limit of 100 MB"):
        read_run(bytes(MAX_RUN_BYTES + 1))


def test_the_manuals_example_does_what_the_manual_says():
    manual = (Path(__file__).parents[2] / "docs" / "run-format.md").read_text(encoding="utf-8")
    example = json.loads(re.search(r"```json\n(.*?)```", manual, re.DOTALL)[1])
    assert verdict(example) is None
    assert opened(example).absent_stages == ("split_graph", "auxiliary", "rerouting")
    example["lb"]["c"] = "1/10"
    failure = verdict(example)
    told = f"`{failure.id}` fails in the stage `{failure.stage}`, at {failure.where}"
    assert f"{told}, with {failure.left} against {failure.right}" in manual
    assert all(f"`{key}`" in manual for key in run_to_dict(run_of("first_look")))
    assert all(f"`local.{key}`" in manual for key in whole()["local"])
