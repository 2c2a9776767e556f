"""What the checks of a saved run found, in sentences for the command, the app and Python alike."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from atsp_core.checks.catalog import RULES
from atsp_core.debugging.review import Review
from atsp_core.model.instance import plain
from atsp_core.model.records import Check
from atsp_core.saved_run.schema import FORMAT_VERSION, Schema
from atsp_core.saved_run.spelling import ignored_sentences, quoted

ROUNDING = (
    'The two sides differ by a hair, so rounding is the likely cause: write fractions such as "1/3", or floats in full.'
)
_BOUNDS = {"=": "", "≤": "at most ", "<": "less than ", "≥": "at least ", ">": "more than "}


def comparison(check: Check, source: str = "the file") -> str:
    """Which side is the file's. The left side of every statement is the one that is being judged."""
    left, right = told_apart(check.left, check.right)
    if counts_faults(check):
        return f"{source} has {left} such {'fault' if check.left == 1 else 'faults'}, expected none"
    if names := RULES[check.id].sides:
        return f"{source} gives {names[0]} {left} and {names[1]} {right}, expected the same"
    return f"{source} gives {left}, expected {_BOUNDS[check.relation]}{right}"


def counts_faults(check: Check) -> bool:
    """Such a statement says in words what is counted; one about a value is a formula, as in debt(C) = 0."""
    return check.statement.endswith(" = 0") and not check.statement.endswith(") = 0")


def told_apart(left: Fraction, right: Fraction) -> tuple[str, str]:
    """Two numbers, short if possible, and never alike unless they are equal."""

    def written(value: Fraction, digits: int) -> str:
        exact = str(value) if value.denominator <= 1000 else plain(value)
        return exact if len(exact) <= 24 else f"≈{float(value):.{digits}g}"

    for digits in (7, 17):
        sides = written(left, digits), written(right, digits)
        if left == right or sides[0].lstrip("≈") != sides[1].lstrip("≈"):
            return sides
    return str(left), str(right)


def by_a_hair(check: Check) -> bool:
    """Whether it fails by no more than cutting a decimal short, or a solver's tolerance, would explain."""
    gap, size = abs(check.left - check.right), max(abs(check.left), abs(check.right))
    if check.holds or not gap:
        return False
    if 0 in (check.left, check.right):
        return gap <= Fraction(1, 10**6)
    return gap <= max(min(size, Fraction(1)) / 1000, size / 10**14)


def hints(review: Review) -> list[str]:
    """What may lie behind the failures of the first stage that goes wrong."""
    first = review.first_failure
    failed = [check for check in review.checks if first and check.stage == first.stage and not check.holds]
    found = [check.note for check in failed if check.note]
    return [*found, ROUNDING] if any(map(by_a_hair, failed)) else found


def _unchecked(review: Review) -> list[str]:
    """What the file lacks: the keys of stages that it has begun, and then whole stages."""
    stages = review.evidence.absent_stages
    keys = [_key(name, stage) for stage in review.stage_records if stage not in stages for name in review.absent(stage)]
    return [
        f"the {noun if len(names) == 1 else noun + 's'} {', '.join(names)}"
        for noun, names in (("key", keys), ("stage", stages))
        if names
    ]


def _key(name: str, stage: str) -> str:
    return f"local.{name}" if stage in ("auxiliary", "rerouting", "patching") else name


def missing_keys(review: Review, required: Sequence[str]) -> list[str]:
    """What the file lacks of those stages' results. F and the tour count without the records that lead to them."""
    alone = {"patching": ("F",), "tour": ("tour",)}
    return [
        _key(name, stage)
        for stage in dict.fromkeys(required)
        for name in review.absent(stage)
        if name in alone.get(stage, (name,))
    ]


def missing_sentence(review: Review, required: Sequence[str]) -> str:
    """Empty if the file has all that is required."""
    lacking = {stage: missing_keys(review, [stage]) for stage in required}
    stages = [f"the stage {stage} lacks {', '.join(keys)}" for stage, keys in lacking.items() if keys]
    return f"A required stage is missing: {'; '.join(stages)}." if stages else ""


def notes(review: Review) -> list[str]:
    """All that a reader should know besides the checks themselves."""
    evidence, lacking = review.evidence, _unchecked(review)
    found = [*evidence.remarks, *ignored_sentences(evidence.ignored)]
    if lacking:
        found.append(f"Not in the file, so not checked: {'; '.join(lacking)}.")
    found += dict.fromkeys(check.note for check in review.checks if check.holds and check.note)
    return [*found, *hints(review)]


def verdict(review: Review) -> str:
    total, failure = len(review.checks), review.first_failure
    if failure:
        failed = sum(not check.holds for check in review.checks)
        return (
            f"{failed} of {total} checks {'fails' if failed == 1 else 'fail'}. "
            f"The first stage that goes wrong is {failure.stage}: {failure.title}."
        )
    if misspelt := [quoted(key.path) for key in review.evidence.ignored if key.meant]:
        return f"The {total} checks that could be made hold, but nothing in {', '.join(misspelt[:5])} was checked."
    if not review.has_a_stage:
        return "The file has a graph but no stage, so nothing of the algorithm was checked."
    return f"All {total} checks hold."


def check_lines(checks: Sequence[Check]) -> list[str]:
    """A line for each. One that fails also gives its statement, and says whose each side is."""
    lines = []
    for check in checks:
        where = f" ({check.where})" if check.where else ""
        if check.holds:
            lines.append(f"ok    {check.stage:<11}  {check.title}: {check.left} {check.relation} {check.right}{where}")
        else:
            lines.append(f"FAIL  {check.stage:<11}  {check.title}: {comparison(check)}{where}")
            lines.append(f"{'':19}The check is: {check.statement}")
    return lines


def review_text(review: Review, every: bool = False) -> str:
    """The failed checks, or `every` one, then the notes and the verdict."""
    shown = [check for check in review.checks if every or not check.holds]
    return "\n".join(map(printable, [*check_lines(shown), *notes(review), verdict(review)]))


def review_json(review: Review) -> dict[str, Any]:
    evidence, failure = review.evidence, review.first_failure
    return {
        "format_version": FORMAT_VERSION,
        "first_failed_stage": failure and failure.stage,
        "absent_stages": list(evidence.absent_stages),
        "ignored_keys": [{"key": key.path, "likely": key.meant or None} for key in evidence.ignored],
        "notes": notes(review),
        "checks": list(map(Schema(evidence.instance.names).check.write, review.checks)),
    }


def printable(line: str) -> str:
    """A name must not be able to steer the terminal."""
    return "".join(character if character.isprintable() else ascii(character)[1:-1] for character in line)
