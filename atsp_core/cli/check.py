"""The `check` subcommand: one saved run in full, or a line for each of several."""

import argparse
import json
from argparse import Namespace
from typing import Any

from atsp_core.debugging import Review
from atsp_core.debugging.findings import missing_keys, missing_sentence, printable, review_json, review_text, verdict
from atsp_core.model.errors import InputError
from atsp_core.model.records import STAGES
from atsp_core.saved_run import read_run_file


def add_check_command(subparsers: Any) -> None:
    summary = "recompute every check of a saved run"
    parser: argparse.ArgumentParser = subparsers.add_parser(
        "check", help=summary, description=summary, allow_abbrev=False
    )
    parser.add_argument("files", nargs="+", metavar="FILE", help="a run saved as JSON; several get a line each")
    parser.add_argument("--json", action="store_true", help="print JSON instead of a report")
    add_require_option(parser)
    parser.set_defaults(command=check)


def add_require_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--require",
        action="append",
        default=[],
        choices=STAGES,
        metavar="STAGE",
        help=f"fail a run that lacks this stage's result; may be repeated: {', '.join(STAGES[1:])}",
    )


def check(options: Namespace) -> int:
    if len(options.files) > 1:
        return max([_line(name, options) for name in options.files])
    review = Review.of(read_run_file(options.files[0]))
    if options.json:
        print(json.dumps(_as_json(review, options.require)))
    else:
        print(f"{review_text(review, every=True)}\n{missing_sentence(review, options.require)}".rstrip())
    return _status(review, options.require)


def _line(name: str, options: Namespace) -> int:
    """A file that cannot be read gets its line like any other, so that the rest are still checked."""
    try:
        review = Review.of(read_run_file(name))
    except InputError as error:
        status, facts, sentence = 2, {"error": str(error)}, str(error)
    else:
        status, facts = _status(review, options.require), _as_json(review, options.require)
        sentence = f"{verdict(review)} {missing_sentence(review, options.require)}".rstrip()
    word = ("ok", "FAIL", "ERROR")[status]
    print(json.dumps({"file": name, **facts}) if options.json else printable(f"{word:<5} {name}: {sentence}"))
    return status


def _status(review: Review, required: list[str]) -> int:
    return int(not review.holds or bool(missing_keys(review, required)))


def _as_json(review: Review, required: list[str]) -> dict[str, Any]:
    return review_json(review) | ({"missing_keys": missing_keys(review, required)} if required else {})
