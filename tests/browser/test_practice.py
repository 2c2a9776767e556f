"""Practice to the end by mouse and by keyboard: with other valid answers than ours, and with each kind of mistake."""

import pytest
from playwright.sync_api import expect

from atsp_core.practice.marks import mark_table
from tests.browser.driving import PHONE, PLAYER, made, settled
from tests.practice.playing import SOURCES_OF_MISTAKES, mistakes, other_answer, our_answer, played, work_of

TOOLS = {"c": "Check", "n": "Next", "h": "Hint", "u": "Undo", "e": "Erase", "s": "Show me"}
# A spot on the screen at which a click makes that move, or null.
SPOT = f"""key => {{
    const {{ picture, game }} = {PLAYER}, box = picture.element.getBoundingClientRect();
    const {{ picks = [] }} = game.position.moves.find(move => move.key === key);
    const along = (shape) => [0.5, 0.35, 0.65, 0.2, 0.8].map(share => shape.getPoint(share));
    const spots = [
        ...picture.pose.curves.flatMap(curve => along(picture.graph.shapeOf(curve))),
        ...picture.pose.discs,
    ].map(spot => picture.network.canvasToDOM(spot));
    return spots.map(({{ x, y }}) => ({{ clientX: Math.round(box.left + x), clientY: Math.round(box.top + y) }}))
        .find(spot => picture.subjectsAt(spot).some(s => picks.includes(s) || picks.includes(s.split(".")[0]))) ?? null;
}}"""


class Student:
    def __init__(self, page, server, source):
        self.page, self.line = page, []
        self.verdict = page.locator(".atsp-verdict")
        page.goto(f"{server}/practice?{'seed' if isinstance(source, int) else 'sample'}={source}")
        self.waits()

    def makes(self, *keys):
        for key in map(str, keys):
            self.make(key)
            self.line.append(key)
            self.waits()

    def waits(self):
        made(self.page, self.line)

    def button_of(self, key):
        """Its place in the row, or -1."""
        keys = "game.position.moves.filter(move => move.text.length && !move.is_tool).map(move => move.key)"
        return self.page.evaluate(f"key => {PLAYER}.{keys}.indexOf(key)", key)

    def marks(self):
        rows = self.page.locator(".atsp-marks tr").all_inner_texts()
        return tuple(tuple(row.split("\t")) for row in rows)

    def fits(self):
        return self.page.locator(".atsp-column").evaluate("column => column.scrollHeight <= column.clientHeight")


class WithMouse(Student):
    """Clicks in the picture wherever the move has a mark."""

    def make(self, key):
        if key in TOOLS:
            self.page.locator(".atsp-game-tools").get_by_role("button", name=TOOLS[key]).click()
        elif spot := self.page.evaluate(SPOT, key):
            self.page.mouse.click(spot["clientX"], spot["clientY"])
        else:
            assert "budget" in self.page.locator(".atsp-caption strong").inner_text()
            self.page.locator(".atsp-answers button").nth(self.button_of(key)).click()


class WithKeyboard(Student):
    """Presses a button's key, or else goes through the picture's marks."""

    def make(self, key):
        keyboard = self.page.keyboard
        if key in TOOLS:
            return keyboard.press(key)
        if 0 <= (place := self.button_of(key)) < 9:
            return keyboard.press(str(place + 1))
        self.page.locator(".atsp-canvas").focus()
        presses = f"""key => {{
            const {{ markKeys: {{ marks, index }}, game }} = {PLAYER};
            const [pick] = game.position.moves.find(move => move.key === key).picks;
            const wanted = marks.findIndex(mark => mark.subjects.includes(pick));
            return [wanted - index, Math.max(index, 0) - wanted].map(steps => (steps + marks.length) % marks.length);
        }}"""
        down, up = self.page.evaluate(presses, key)
        for arrow in ["ArrowUp"] * up if 0 < up < down else ["ArrowDown"] * down:
            keyboard.press(arrow)
        return keyboard.press("Enter")


@pytest.mark.parametrize(("kind", "seed"), [(WithMouse, 1), (WithKeyboard, 23)])
def test_other_valid_answers_than_ours_lead_to_the_students_own_F(page, server, kind, seed):
    answers, finished = played(work_of(seed), other_answer)
    assert finished.local.F != played(work_of(seed), our_answer)[1].local.F
    student = kind(page, server, seed)
    for _, clicks in answers:
        student.makes(*clicks)
        assert student.verdict.get_attribute("data-correct") == "null"  # nothing is judged before it is asked for
        student.makes("c")
        assert student.verdict.get_attribute("data-correct") == "true"
        student.makes("n")
    expect(student.verdict).to_contain_text(f"{len(answers)} of {len(answers)} right at the first try")
    drawn = page.evaluate(f"{PLAYER}.picture.figure.edges.map(edge => edge.subjects[0])")
    assert set(drawn) == {f"e{u}-{v}" for u, v in finished.local.F}


@pytest.mark.parametrize(("kind", "source"), list(zip((WithMouse, WithKeyboard), SOURCES_OF_MISTAKES, strict=True)))
def test_each_mistake_is_shown_and_marked_and_the_address_has_it_judged_again(page, server, kind, source):
    student, marks = kind(page, server, source), []
    for decision, clicks in played(work_of(source), our_answer)[0]:
        question = page.evaluate(f"{PLAYER}.game.position.figure")
        for reply, wrong in mistakes(decision).items():
            student.makes(*wrong, "c")
            position = page.evaluate(f"{PLAYER}.game.position")
            assert position["correct"] is False and reply in student.verdict.inner_text()
            assert position.get("faults") or position["figure"] != question
            assert student.fits()
            student.makes(*["e"] if wrong else [])
            marks.append((decision.title, "wrong"))
        student.makes(*clicks, "c", "n")
        marks.append((decision.title, "right"))
    assert student.marks() == mark_table(tuple(marks)) and student.fits()
    page.wait_for_url(f"**moves={'-'.join(student.line)}*")
    page.reload()
    student.waits()
    assert student.marks() == mark_table(tuple(marks))


def test_on_a_phone_from_a_stage_page_and_back_to_the_start(new_page, server):
    page = new_page(**PHONE)
    page.goto(f"{server}/terminals?sample=few_expensive")
    page.get_by_text("Practise on this graph").tap()
    tools = page.locator(".atsp-game-tools")
    for tool in ("Hint", "Show me", "Next"):
        tools.get_by_role("button", name=tool).tap()
    expect(page.locator(".atsp-caption")).to_contain_text("there is no debt and no terminal")
    assert page.evaluate("document.querySelector('.atsp-player').scrollWidth <= innerWidth")
    page.wait_for_url("**sample=few_expensive**moves=h-s-n*")
    settled(page)
    page.get_by_role("link", name="Start again").tap()
    expect(page.locator(".atsp-task")).to_have_attribute("data-moves", "")
    settled(page)
    assert "moves" not in page.url
    page.go_back()
    expect(page.locator(".atsp-task")).to_have_attribute("data-moves", "h s n")
