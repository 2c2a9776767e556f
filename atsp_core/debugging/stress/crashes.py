"""The part of a program's standard error that tells where it went wrong."""

import re

MOST_LINES = 30
TRACEBACK = "Traceback (most recent call last):"

_FRAME = re.compile(r'^  File "(.*)", line \d+.*\n(?:    .*\n)*', re.MULTILINE)
_LIBRARY = re.compile(r"^<(?!string>|stdin>)|[/\\](site-packages|dist-packages|lib[/\\]python[\d.]+|Lib)[/\\]")


def excerpt(errors: str) -> str:
    """A long Python traceback loses the frames of libraries. Whatever is still too long loses its middle.

    Python ends with the cause, and most other languages begin with it.
    """
    text = errors.replace("\r\n", "\n").strip()
    if text.count("\n") >= MOST_LINES and TRACEBACK in text:
        text = _own_frames(text[text.rindex(TRACEBACK) :])
    lines = [line[:300] for line in text.splitlines()]
    if len(lines) > MOST_LINES:
        half = MOST_LINES // 2
        lines[half:-half] = [f"[{len(lines) - MOST_LINES} more lines]"]
    return "\n".join(lines)


def _own_frames(traceback: str) -> str:
    gap = "  [frames in libraries]\n"
    marked = _FRAME.sub(lambda frame: gap if _LIBRARY.search(frame[1]) else frame[0], traceback)
    return re.sub(f"(?:{re.escape(gap)})+", gap, marked)
