"""`atsp-explorer export lesson`. The browser tests open the HTML file."""

import shutil
import subprocess

import pytest

from atsp_core.cli import main
from tests.lesson.by_hand import SCREENS


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler is not installed")
def test_the_slides_are_16_to_9_with_one_screen_each(tmp_path):
    path = tmp_path / "lesson.pdf"
    assert main(["export", "lesson", "-o", str(path)]) == 0

    def poppler(*command):
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout

    size = next(line for line in poppler("pdfinfo", path).splitlines() if line.startswith("Page size"))
    width, height = map(float, size.split()[2:5:2])
    assert width / height == pytest.approx(16 / 9, abs=0.01)
    slides = poppler("pdftotext", path, "-").split("\f")[:-1]
    for slide, screen in zip(slides, SCREENS.values(), strict=True):
        assert "".join(screen.title.split()) in "".join(slide.split())


def test_another_ending_is_refused_by_name(tmp_path, capsys):
    assert main(["export", "lesson", "-o", str(tmp_path / "lesson.png")]) == 2
    assert "use .html, or .pdf" in capsys.readouterr().err and not list(tmp_path.iterdir())
