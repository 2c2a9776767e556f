"""`atsp-explorer export lesson`, on a few screens at a time. The browser tests open the HTML files."""

import gzip
import json
import re
import shutil
import subprocess
from base64 import b64decode
from xml.etree import ElementTree

import pytest

import atsp_core.lesson
from atsp_core.cli import main
from atsp_core.export.slide_deck import slides_of
from atsp_core.lesson import TITLE
from tests.lesson.by_hand import SCREENS

needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler is not installed")


def poppler(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def exported(path, *options):
    assert main(["export", *options, "-o", str(path)]) == 0
    return path


def contents(path):
    packed = re.search(r'id="contents">(.*?)<', path.read_text("utf-8"))[1]
    return json.loads(gzip.decompress(b64decode(packed)))


def squeezed(text):
    return "".join(text.split())


@pytest.fixture(scope="module")
def slides(tmp_path_factory):
    path = tmp_path_factory.mktemp("slides") / "talk.pdf"
    return exported(path, "lesson", "--screens", "two-levels,build-a-tour,best-tour,history")


@needs_poppler
def test_slides_are_16_to_9_with_a_title_and_then_the_chosen_screens_in_order(slides):
    assert re.search(r"Page size: +960 x 540", poppler("pdfinfo", slides))
    pages = [squeezed(page) for page in poppler("pdftotext", "-raw", slides, "-").split("\f")[:-1]]
    titles = [SCREENS[key].title for key in ("two-levels", "build-a-tour", "build-a-tour", "best-tour", "history")]
    for page, title in zip(pages, [TITLE, *titles], strict=True):
        assert squeezed(title) in page
    game = SCREENS["build-a-tour"].game
    answer = squeezed(game.after(game.main_line).words)
    assert answer not in pages[2] and answer in pages[3] and "Gotoc,m,p" in pages[3]
    assert "Click" in SCREENS["build-a-tour"].how and "Click" not in pages[2]


@needs_poppler
def test_bookmarks_lead_to_each_screens_first_slide_under_its_chapter(slides):
    outline = ElementTree.fromstring(poppler("pdftohtml", "-xml", "-stdout", "-i", slides)).find("outline")
    chapters = [(item.text, item.get("page")) for item in outline.findall("item")]
    screens = [(item.text, item.get("page")) for item in outline.findall("outline/item")]
    assert chapters == [
        (TITLE, "1"),
        ("7. The split graph", "2"),
        ("1. The problem", "3"),
        ("12. The whole picture", "6"),
    ]
    pages = {"two-levels": "2", "build-a-tour": "3", "best-tour": "5", "history": "6"}
    assert screens == [(SCREENS[key].title, page) for key, page in pages.items()]


def test_no_slide_speaks_of_clicks_or_keys_and_each_game_ends_on_its_solution():
    for key, screen in SCREENS.items():
        deck = list(slides_of(screen))
        replies = [slide.position.caption + slide.position.words for slide in deck]
        said = [screen.title, screen.caption, *deck[0].options, *replies, *(slide.answer or "" for slide in deck)]
        assert not re.search(r"\b(click|press|keys?\b|button|slider|undo)", " ".join(said), re.IGNORECASE), key
        if game := screen.game:
            assert len(deck) >= 2 and all(replies[1:]), key
            assert replies[-1].endswith(game.after(game.main_line).words), key


def test_a_question_lists_its_options_and_a_proof_keeps_all_its_pages():
    assert next(slides_of(SCREENS["half-right"])).options == ("Free flow", "Debt")
    assert next(slides_of(SCREENS["find-cycle"])).options == ()  # its first step is no answer
    proof = SCREENS["overlap"]
    _, *pages = slides_of(proof)
    assert len({page.position.caption for page in pages}) == len(proof.game.main_line)
    assert {page.answer for page in pages} == {""}


def test_a_file_holds_and_builds_only_the_chosen_screens_and_links_to_no_other(tmp_path, monkeypatch):
    built = set()
    monkeypatch.setattr(atsp_core.lesson, "screen", lambda key: built.add(key) or SCREENS[key])
    held = contents(exported(tmp_path / "a.html", "lesson", "--screens", "narrow-exit,map,problem"))
    assert held["chapters"][0]["steps"] == ["wheel", "map", "problem"] and built == {"wheel", "map", "problem"}
    assert len(held["frames"]) == 2 * 3  # for wide and narrow screens
    targets = {link["step"] for frame in held["frames"] for link in frame["links"] if link["page"] == "lesson"}
    assert targets == {"map", "problem"}


@pytest.mark.parametrize(
    ("ending", "start"), [("svg", b"<?xml"), ("png", b"\x89PNG"), ("pdf", b"%PDF"), ("tex", b"\\documentclass")]
)
def test_one_screen_goes_by_the_ending(tmp_path, ending, start):
    assert start in exported(tmp_path / f"a.{ending}", "lesson", "--step", "debt").read_bytes()[:400]


@pytest.mark.parametrize(("key", "words"), [("history", "Asadpour"), ("unlucky", "budget"), ("run-up", "{a}")])
def test_one_screens_figure_has_its_table_its_chart_or_its_games_picture(tmp_path, key, words):
    assert words in exported(tmp_path / "a.tex", "lesson", "--step", key).read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "chapter", "steps"),
    [("lesson --step six", "lesson", ["receipt-rounded"]), ("thirds --stage tour --step goal", "tour", ["goal"])],
)
def test_a_page_of_one_step_holds_no_other(tmp_path, arguments, chapter, steps):
    (held,) = contents(exported(tmp_path / "a.html", *arguments.split()))["chapters"]
    assert (held["key"], held["steps"]) == (chapter, steps)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("lesson -o a.png", "use .html, or .pdf"),
        ("lesson -o a.gif --step debt", "'.gif'"),
        ("lesson -o a.svg --step dept", "Did you mean debt"),
        ("lesson -o a.pdf --screens=", "is empty"),
        ("lesson -o a.pdf --screens 1 --step debt", "not both"),
        ("lesson -o a.pdf --stage tour", "--screens or --step"),
        ("thirds -o a.pdf --screens 1", "belongs to `export lesson`"),
        ("thirds -o a.html --step 1", "needs --stage"),
    ],
)
def test_bad_input_is_refused_by_name(tmp_path, monkeypatch, capsys, arguments, message):
    monkeypatch.chdir(tmp_path)
    assert main(["export", *arguments.split()]) == 2
    assert message in capsys.readouterr().err and not list(tmp_path.iterdir())
