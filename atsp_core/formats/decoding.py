"""Bytes to text, lines and words, for every text format."""

import codecs
import re
from collections.abc import Iterator

from atsp_core.formats.limits import check_items
from atsp_core.formats.quoting import shown
from atsp_core.model.errors import InputError

_MARKS = (  # UTF-32 first, since its mark starts with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED = re.compile(rb"\s*<\?xml[^>]{0,100}?encoding\s*=\s*[\"']([\w.-]+)")
_WORD = re.compile(r'"([^"]*)"(?!\S)|(\S+)')
_NOT_FOR_FILES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape")


def decode(data: bytes, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text, and a note if its encoding had to be guessed."""
    notes: list[str] = []
    if encoding := encoding or _marked(data):
        text = _decode(data, encoding)
    else:
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            text = _guess(data, notes)
    if "\0" in text:
        raise InputError("The file is not text: it holds zero bytes. If it is text after all, give --encoding.")
    return text.lstrip("\ufeff").rstrip("\x1a"), notes  # DOS tools end a file with Ctrl-Z


def content_lines(text: str, comments: tuple[str, ...] = ()) -> Iterator[tuple[int, str]]:
    """Each line that is neither blank nor a comment, stripped, and its number as an editor counts."""
    text = unix_lines(text)
    check_items(text.count("\n"), "lines")
    lines = enumerate(map(str.strip, text.split("\n")), 1)
    return ((place, line) for place, line in lines if line and not line.startswith(comments))


def split_words(line: str) -> list[str]:
    """Split at spaces, except inside double quotes."""
    return [quoted or bare for quoted, bare in _WORD.findall(line)] if '"' in line else line.split()


def unix_lines(text: str) -> str:
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > len(data[:400]) / 8 + 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = match[1].decode() if (match := _DECLARED.match(data[:400])) else None
    # A declaration that can be read as ASCII cannot truly be UTF-16.
    return None if declared is None or declared.lower().startswith("utf") else declared


def _guess(data: bytes, notes: list[str]) -> str:
    """Windows-1252, unless the bytes look unlike Western text; then only the user can tell which code page it is."""
    sample = data[:1_000_000].decode("utf-8", "replace")
    if sample.count("\ufffd") < len(re.findall("[^\0-\x7f\ufffd]", sample)) or re.search(rb"[\x80-\xff]{4}", data):
        return _decode(data, "UTF-8")
    text = _decode(data, "Windows-1252")
    first = len(re.split(rb"[\x80-\xff]", data, maxsplit=1)[0])
    word = re.findall(r"\w*[^\0-\x7f]\w*", text[max(0, first - 15) : first + 15])[0]
    notes.append(f"read the file as Windows-1252, since it is not UTF-8; if {shown(word)} is wrong, give --encoding")
    return text


def _decode(data: bytes, encoding: str) -> str:
    try:
        if codecs.lookup(encoding).name in _NOT_FOR_FILES:
            raise LookupError(encoding)
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(
            f"Line {line}: byte 0x{data[min(error.start, len(data) - 1)]:02X} is not {encoding} text. "
            "Save the file as UTF-8, or name its encoding with --encoding, such as cp1251 or shift_jis."
        ) from None
    except (LookupError, ValueError):
        raise InputError(
            f"The encoding {shown(encoding)} is not known. Give --encoding with a name such as utf-8 or cp1252."
        ) from None
