"""JSON from a stranger: bounded in size, depth and numbers, with decimals kept exact."""

import json
from decimal import Decimal
from typing import Any

import numpy as np

from atsp_core.formats.decoding import decode, unix_lines
from atsp_core.formats.limits import MAX_BYTES, MAX_DIGITS, MAX_ITEMS, check_depth, check_items, check_size
from atsp_core.formats.quoting import shown
from atsp_core.model.errors import InputError

_NOT_MARKS = bytes(set(range(256)) - set(b'"[]{}'))
_LONGEST = 400  # digits and exponent: any float passes, and nothing that is slow to make a Fraction of


def load_json(data: bytes | str, max_bytes: int = MAX_BYTES) -> Any:
    """Like json.loads, but a number with a point or an exponent is a Decimal, and only InputError is raised."""
    check_size(len(data), limit=max_bytes)
    text = unix_lines(data if isinstance(data, str) else decode(data)[0])
    _check_nesting(text, MAX_ITEMS * max(1, max_bytes // MAX_BYTES))

    def bounded(digits: str) -> str:
        if len(digits) > _LONGEST or abs(int(digits.lower().partition("e")[2] or 0)) > _LONGEST:
            line = text.count("\n", 0, text.find(digits)) + 1
            raise InputError(f"Line {line}: {shown(digits)} needs more than the limit of {MAX_DIGITS} digits.")
        return digits

    try:
        return json.loads(
            text,
            parse_float=lambda digits: Decimal(bounded(digits)),
            parse_int=lambda digits: int(digits if len(digits) < _LONGEST else bounded(digits)),
            strict=False,
        )
    except json.JSONDecodeError as error:
        found = shown(text[error.pos : error.pos + 20]) if text[error.pos :].strip() else "the end of the file"
        reason = error.msg.removesuffix(" at").removesuffix(" starting")
        raise InputError(f"Line {error.lineno}, column {error.colno}: not valid JSON. {reason} at {found}.") from None


def _check_nesting(text: str, most: int) -> None:
    unescaped = text.encode("utf-8", "replace").replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = np.frombuffer(unescaped.translate(None, _NOT_MARKS), dtype=np.uint8)
    quotes = marks == ord('"')
    brackets = marks[~quotes & ~np.logical_xor.accumulate(quotes)]  # those outside strings
    opens = (brackets == ord("[")) | (brackets == ord("{"))
    check_depth(int((opens.astype(np.int8) * 2 - 1).cumsum(dtype=np.int32).max(initial=0)))
    check_items(int(opens.sum()), "lists and objects", most)
