"""Numbers, read exactly from their text and written back without loss."""

import math
import re
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import cache

from atsp_core.formats.limits import MAX_DIGITS
from atsp_core.formats.quoting import shown
from atsp_core.model.errors import InputError

_NUMBER = re.compile(
    r"([-+−]?)(?:(?:(\d+) +)?(\d+) ?/ ?(\d+)|(\d+(?:\.\d*)?|\.\d+)(?:[eE]([-+]?\d+))?)",
    re.ASCII,
)
_BOUND = 10**MAX_DIGITS
_LONGEST = 4 * MAX_DIGITS
_TOO_LONG = f"needs more than the limit of {MAX_DIGITS} digits"


class BadNumber(ValueError):
    """Why a value is no weight, as the end of a sentence."""


def exact(value: object) -> Fraction:
    """A non-negative number of bounded size. A float counts as its shortest decimal text."""
    try:
        text = str(value).strip()
    except ValueError:
        raise BadNumber(_TOO_LONG) from None
    if len(text) <= MAX_DIGITS and text.isascii() and text.isdigit():
        return Fraction(int(text))
    if len(text) > _LONGEST and text[:_LONGEST].replace(".", "").isdigit():
        raise BadNumber(_TOO_LONG)
    if len(text) > _LONGEST or not (match := _NUMBER.fullmatch(text)):
        raise BadNumber("is not a number" if text else "is empty")
    sign, whole, top, bottom, digits, exponent = match.groups()
    if digits is None:
        if int(bottom) == 0:
            raise BadNumber("divides by zero")
        number = Fraction(int(whole or 0) * int(bottom) + int(top), int(bottom))
    else:
        before, _, after = digits.partition(".")
        power = int(exponent or 0) - len(after)
        if abs(power) > 2 * _LONGEST:
            raise BadNumber(_TOO_LONG)
        number = Fraction(int(before + after) * 10 ** max(power, 0), 10 ** max(-power, 0))
    if sign in ("-", "−") and number:
        raise BadNumber("is negative")
    if number.numerator >= _BOUND or number.denominator >= _BOUND:
        raise BadNumber(_TOO_LONG)
    return number


def parse_number(text: object, where: str) -> Fraction:
    """`3`, `2.5`, `1e9`, `7/2` or `3 1/2`, exactly. `where` names the place in the message.

    >>> parse_number("0.1", "The threshold")
    Fraction(1, 10)
    """
    try:
        return exact(text)
    except BadNumber as reason:
        raise InputError(f"{where}: {shown(text)} {reason}.") from None


def is_number(value: object) -> bool:
    """Whether a value is written as a number, be it negative or too large."""
    if isinstance(value, int) and not isinstance(value, bool):
        return True
    text = str(value)
    return len(text) <= _LONGEST and _NUMBER.fullmatch(text.strip()) is not None


def parse_count(text: str, where: str) -> int:
    number = parse_number(text, where)
    if number.denominator > 1:
        raise InputError(f"{where}: {shown(text)} is not a whole number.")
    return number.numerator


def coordinate(value: object) -> float | None:
    """A position needs no exactness, and a bad one is no reason to refuse a graph."""
    try:
        number = float(text) if len(text := str(value)) <= _LONGEST else math.nan
    except ValueError:
        return None
    return number if math.isfinite(number) else None


def matcher(wanted: str) -> Callable[[str], bool]:
    """A test for the value of --no-edge: the same text, or the same number however it is spelled."""

    def meaning(text: str) -> object:
        text = text.strip().casefold()
        try:
            return -exact(text[1:]) if text.startswith("-") else exact(text)
        except BadNumber:
            return "inf" if text.lstrip("+") in ("inf", "infinity", "∞") else text

    target = meaning(wanted)
    return cache(lambda text: meaning(text) == target)


def json_number(value: Fraction) -> int | float | str:
    """A JSON number where its text is exact, else a string such as "1/3"."""
    if value.denominator == 1:
        return value.numerator
    nearest = float(value)
    return nearest if Decimal(repr(nearest)).as_integer_ratio() == value.as_integer_ratio() else str(value)


def number_text(value: Fraction) -> str:
    return str(json_number(value))
