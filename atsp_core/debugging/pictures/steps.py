"""A saved run as steps. It may be partial or wrong, so only its sound stages are told as usual."""

from collections.abc import Iterator
from dataclasses import replace

from atsp_core.checks import Evidence
from atsp_core.checks.catalog import RULES
from atsp_core.debugging import Review
from atsp_core.debugging.findings import comparison, counts_faults, hints, told_apart
from atsp_core.debugging.pictures.differences import Difference
from atsp_core.debugging.pictures.one_record import RecordPicture, record_picture
from atsp_core.debugging.records import RECORDS, record_judged
from atsp_core.model.records import STAGES, Check
from atsp_core.scene.markup import without_brackets
from atsp_core.scene.scene import Scene
from atsp_core.scene.step import Lemma, Step, lemma
from atsp_core.scene.words import sides, subscripted
from atsp_core.story import TITLES, Chapter, Story, tell_story

FAULT = "fault"  # the key of the step that shows a stage's first failure

_FROM_THE_FILE = lemma("Drawn from the file", r"\text{none of these values is ours}")


def review_story(review: Review, all_edges: bool = False) -> Story:
    """Every stage, on the file's own records. If the instance itself is at fault, there is only that stage."""
    if review.continued is None:
        return {"instance": _stage_as_given(review, "instance")}
    told = tell_story(review.continued, all_edges)
    return {stage: told[stage] if review.is_sound(stage) else _stage_as_given(review, stage) for stage in STAGES}


def opening(review: Review) -> tuple[str, int]:
    """The stage and step to look at first."""
    if failure := review.first_failure:
        return failure.stage, _stage_as_given(review, failure.stage).keys.index(FAULT)
    return "instance", 0


def checks_chapter(review: Review) -> Chapter:
    """One step for each check, in order."""

    def step(check: Check) -> Step:
        def scene() -> Scene:
            return _with_check(review, _picture(review, record_judged(check), check), check)

        title = f"{TITLES[check.stage]}: {'holds' if check.holds else 'FAILS'}"
        return Step(title, _finding(check), lemma=_both_sides(check), scene=scene)

    return Chapter("Checks", pseudocode=(), steps=tuple(map(step, review.checks)))


def _stage_as_given(review: Review, stage: str) -> Chapter:
    """A picture for each record that the file has, and round the first failure what should have been."""
    failure = next((check for check in review.checks if check.stage == stage and not check.holds), None)
    at_fault = record_judged(failure) if failure else None
    given = {*review.stage_records[stage]} - {*review.absent(stage)}
    if stage == "tour" and review.evidence.polished:
        given.add("polished")
    steps: list[Step] = []
    for name in RECORDS:
        if failure and name == at_fault:
            steps += _fault_steps(review, name, failure)
        elif name in given:
            steps.append(_record_step(review, stage, name, main=failure is None))
    steps = steps or [_absent_step(review)]
    numbered = tuple(replace(step, line=k) for k, step in enumerate(steps))
    return Chapter(f"{TITLES[stage]} ✗" if failure else TITLES[stage], tuple(step.title for step in steps), numbered)


def _absent_step(review: Review) -> Step:
    picture = record_picture(review.evidence, "instance")
    return Step(
        "Not in the file",
        "The file has no record of this stage, so there is nothing to check, and only its graph is drawn.",
        lemma=_FROM_THE_FILE,
        scene=lambda: picture.sketch("G: this stage is not in the file", most_A=0).scene(),
        key="absent",
    )


def _record_step(review: Review, stage: str, name: str, main: bool) -> Step:
    picture, first = _picture(review, name), review.first_failure
    checks = [check for check in review.checks if record_judged(check) == name]
    failed = [check for check in checks if not check.holds]
    caption = f"This is the file's {picture.subject}. "
    if failed:
        caption += _finding(failed[0])
    elif checks:
        caption += "Every check that could be made of it holds."
    else:
        caption += "No check could be made of it."
    if first and STAGES.index(first.stage) < STAGES.index(stage):
        caption += " It comes after a stage that goes wrong."

    def scene() -> Scene:
        if failed:
            return _with_check(review, picture, failed[0])
        return picture.sketch(_title(picture), _most_A(review)).scene()

    ids = tuple(check.id for check in checks)
    return Step(_title(picture), caption, lemma=_FROM_THE_FILE, scene=scene, key=f"file-{name}", checks=ids, main=main)


def _fault_steps(review: Review, name: str, failure: Check) -> Iterator[Step]:
    given, is_first = _picture(review, name, failure), failure == review.first_failure
    afterword = "An earlier stage goes wrong, so this may only follow from that."
    if is_first:
        afterword = " ".join(map(subscripted, hints(review)))
    yield Step(
        f"{_title(given)}: a check fails",
        f"{_finding(failure)} {afterword}".strip(),
        lemma=_both_sides(failure),
        scene=lambda: _with_check(review, given, failure),
        key=FAULT,
        checks=tuple(check.id for check in review.checks if record_judged(check) == name),
        main=True,
    )
    if is_first and review.continued:
        # Two valid merges need not have the same rounds, so only their results are compared.
        part = None if name == "merge" and not failure.id.startswith("merge_lb") else failure
        expected = record_picture(Evidence.from_run(review.continued), name, part)
        yield from _comparison_steps(review, name, Difference(_picture(review, name, part), expected), failure)


def _comparison_steps(review: Review, name: str, difference: Difference, failure: Check) -> Iterator[Step]:
    given, most_A, sentences = difference.given, _most_A(review), difference.sentences()
    if _is_fixed(review, name):
        title, caption = "What it should be", f"The file's own earlier records leave only this {given.subject}."
    else:
        title = "What it could be"
        caption = f"One valid choice of {given.subject}, given the file's own earlier records; others may do as well."

    def side_by_side() -> Scene:
        should_be = difference.should_be(title, most_A)
        if given.graph == "split":  # its two levels need the whole width
            return should_be.scene()
        return difference.as_given(_title(given), most_A).scene(should_be)

    outcome = "What differs is marked." if sentences else "The picture is the same: the fault is in a part not drawn."
    yield Step(title, f"{caption} {outcome}", lemma=_both_sides(failure), scene=side_by_side, key="expected")
    if sentences:
        heading = f"{_title(given)} against {title.lower()}"
        yield Step(
            "The difference",
            " ".join(sentences),
            lemma=_both_sides(failure),
            scene=lambda: difference.overlaid(heading, most_A).scene(),
            key="difference",
        )


def _is_fixed(review: Review, name: str) -> bool:
    """Whether the records in the file leave this one only one right value."""
    routing = [source for source in review.stage_records["terminals"] if source != "lb"]
    sources = {"lb": routing, "x_sp": routing, "y_sp": ["y_prime_sp"], "y": ["y_sp"], "F": ["y", "patches"]}
    return name in sources and all(getattr(review.evidence, source) is not None for source in sources[name])


def _picture(review: Review, name: str, check: Check | None = None) -> RecordPicture:
    evidence, run = review.evidence, review.continued
    same_classes = run and (evidence.terminals, evidence.partition) == (run.routing.terminals, run.local.partition)
    if name == "U" and evidence.auxiliary is None and run and same_classes:
        # The file has only the sets. Whether they are sinks shows in the graphs that its own T defines.
        evidence = replace(evidence, auxiliary=run.local.auxiliary)
    return record_picture(evidence, name, check)


def _with_check(review: Review, picture: RecordPicture, check: Check) -> Scene:
    return picture.with_check(_title(picture), _most_A(review), check).scene()


def _title(picture: RecordPicture) -> str:
    return f"The file's {picture.subject}"


def _most_A(review: Review) -> int:
    return len(review.continued.local.auxiliary) if review.continued else 0


def _finding(check: Check) -> str:
    where = f" ({without_brackets(check.where)})" if check.where else ""
    title, statement = subscripted(check.title), subscripted(check.statement)
    if check.holds and counts_faults(check):
        return f"The check “{title}” holds: it finds no fault."
    if check.holds:
        return f"The check “{title}” holds: {statement} reads {sides(check)}{where}."
    claim = "" if counts_faults(check) else f"for {statement}, "
    return f"The check “{title}” fails{where}: {claim}{comparison(check)}."


def _both_sides(check: Check) -> Lemma:
    left, right = (side.replace("≈", "about ") for side in told_apart(check.left, check.right))
    if names := RULES[check.id].sides:
        return lemma(subscripted(check.statement), rf"\text{{{names[0]}: {left}}}", rf"\text{{{names[1]}: {right}}}")
    bound = {"=": "", "≤": r"{\le}\ ", "≥": r"{\ge}\ ", "<": r"{<}\ ", ">": r"{>}\ "}[check.relation]
    return lemma(
        subscripted(check.statement), rf"\text{{the file: {left}}}", rf"\text{{expected: }}{bound}\text{{{right}}}"
    )
