"""Worksheets, from the command to what a PDF reader sees."""

import pytest

from atsp_core.cli import main
from atsp_core.practice.terminals import Terminals
from atsp_core.scene.markup import unmarked
from tests.export.test_handout import read
from tests.practice.playing import work_of


def pages(tmp_path, *options):
    assert main(["export", "worksheet", "-o", str(tmp_path / "sheets.pdf"), *options]) == 0
    return ["".join(page.split()) for page in read((tmp_path / "sheets.pdf").read_bytes()).split("\f")[:-1]]


def test_each_seed_has_two_pages_on_its_practice_graph(tmp_path):
    text = pages(tmp_path, "--seed", "2", "--count", "2")
    assert len(text) == 4 and not any("Answers" in page or "valid" in page for page in text)
    for seed, front, back in ((2, *text[:2]), (3, *text[2:])):
        assert f"Practicegraph{seed}" in front and f"={work_of(seed).instance.w1}.Thenumbers" in front
        assert f"Practicegraph{seed},continued" in back and "Whichterminalpays?" in back


def test_the_answers_come_last_and_name_the_other_valid_choices(tmp_path):
    _, _, *answers = pages(tmp_path, "--answers")
    assert "Answersforgraph1" in answers[0] and "checkshold" in answers[-1]
    decision = Terminals(work_of(1))
    ours, *others = (unmarked(decision.spelt(T)).replace(" ", "") for T in decision.valid_answers())
    assert f"Allthedebtreaches{ours}" in answers[0] and f"Alsovalid:{';'.join(others[:3])}" in answers[0]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("worksheet -o x.html", "must end in .pdf"),
        ("worksheet -o x.pdf --count 0", "1 to 100 worksheets"),
        ("worksheet -o x.pdf --seed -1", "A seed is a whole number"),
        ("worksheet -o x.pdf --seed 999999999 --count 2", "past the largest"),
        ("worksheet -o x.pdf --stage tour", "takes no --stage"),
        ("thirds -o x.pdf --answers", "belong to `export worksheet`"),
    ],
)
def test_bad_options_are_explained(arguments, message, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["export", *arguments.split()]) == 2
    assert message in capsys.readouterr().err and not list(tmp_path.iterdir())
