"""Bytes to text, lines and words, for every text format."""

import codecs
import re

from atsp_core.errors import InputError
from atsp_core.formats.limits import check_items
from atsp_core.formats.wording import shown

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
    notes = []
    if encoding := encoding or _marked(data):
        text = _decode(data, encoding)
    else:
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            text = _decode(data, "Windows-1252")
            notes.append("the file is not UTF-8, so it was read as Windows-1252; if names look wrong, give --encoding")
    if "\0" in text:
        raise InputError("The file is not text: it holds zero bytes. If it is text after all, give --encoding.")
    return text.lstrip("\ufeff").rstrip("\x1a"), notes  # DOS tools end a file with Ctrl-Z


def split_lines(text: str) -> list[str]:
    """Unlike str.splitlines, this counts lines as an editor does."""
    text = unix_lines(text)
    check_items(text.count("\n"), "lines")
    return text.split("\n")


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


def _decode(data: bytes, encoding: str) -> str:
    try:
        if codecs.lookup(encoding).name in _NOT_FOR_FILES:
            raise LookupError(encoding)
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(
            f"Line {line}: byte 0x{data[min(error.start, len(data) - 1)]:02X} is not {encoding} text. "
            "If this is a text file, name its encoding with --encoding, such as cp1250 or shift_jis."
        ) from None
    except (LookupError, ValueError):
        raise InputError(
            f"The encoding {shown(encoding)} is not known. Give --encoding with a name such as utf-8 or cp1252."
        ) from None
