"""The exact numbers of one file, bounded so that the checks' arithmetic on them stays quick."""

import re
from decimal import Decimal
from fractions import Fraction
from math import lcm

from atsp_core.formats.numbers import BadNumber, exact
from atsp_core.formats.quoting import shown
from atsp_core.saved_run.codecs import Malformed, expected

# Sums and products of an instance's numbers are longer than any that an instance may hold.
MAX_WHOLE_DIGITS = 130
# An instance has up to 600 digits there. Products with x double that, and the LP's own denominators come on top.
MAX_DENOMINATOR_DIGITS = 2_000
_PLAIN = re.compile(r"\d{1,2200}(?:/[1-9]\d{0,2200})?", re.ASCII)

FLOAT_ERROR = Fraction(1, 10**9)
SMALL_DENOMINATOR = 10_000  # two such fractions are at least 10⁻⁸ apart, so a float is near one at most
SHORT_PLACES, SHORT_DIGITS = 8, 14  # a decimal within both was not cut off by a float


class Numbers:
    def __init__(self) -> None:
        self._known: dict[str, Fraction] = {}
        self._denominator = 1
        self._weight_unit = 1  # the common denominator of the weights read so far
        self.floats: dict[str, Fraction] = {}  # those that were read as a nearby fraction

    def signed(self, data: object) -> Fraction:
        """A negative value is well-formed: it is for a check to fail on."""
        return self._read(data, 1)

    def cost(self, data: object) -> Fraction:
        """A sum of weights times flows, or the tenth of one that lb is. Its denominator is small beside theirs."""
        return self._read(data, 10 * self._weight_unit)

    def _read(self, data: object, unit: int) -> Fraction:
        if isinstance(data, Decimal) and not _is_short(data):
            value = Fraction(data)
            near = (value * unit).limit_denominator(SMALL_DENOMINATOR) / unit
            if 0 < abs(value - near) <= max(FLOAT_ERROR, abs(value) / 10**15):  # a large float is coarser
                self.floats[str(data)] = near
                return self._exact(str(near))
        return self._exact(data)

    def _exact(self, data: object) -> Fraction:
        if type(data) not in (str, int, Decimal):
            raise expected('a number such as "43/2"', data)
        text = str(data)
        if text not in self._known:
            self._known[text] = self._parse(text)
        return self._known[text]

    def weight(self, data: object) -> Fraction:
        value = self._exact(data)
        if value.numerator < 0:
            raise expected("a weight of 0 or more", data)
        self._weight_unit = lcm(self._weight_unit, value.denominator)
        return value

    def integer(self, data: object) -> int:
        value = self.signed(data)
        if value.denominator > 1:
            raise expected("a whole number", data)
        return value.numerator

    def _parse(self, text: str) -> Fraction:
        digits = text.removeprefix("-")
        try:
            value = Fraction(digits) if _PLAIN.fullmatch(digits) else exact(digits)
        except BadNumber as reason:
            raise Malformed(f"is {shown(text)}, which {reason}") from None
        if value >= 10**MAX_WHOLE_DIGITS:
            raise Malformed(f"is {shown(text)}, which has more than the limit of {MAX_WHOLE_DIGITS} digits")
        self._denominator = lcm(self._denominator, value.denominator)
        if self._denominator >= 10**MAX_DENOMINATOR_DIGITS:
            raise Malformed(f"takes the file's common denominator past the limit of {MAX_DENOMINATOR_DIGITS} digits")
        return value if digits == text else -value


def _is_short(decimal: Decimal) -> bool:
    _, digits, exponent = decimal.as_tuple()
    return -int(exponent) <= SHORT_PLACES and len(digits) <= SHORT_DIGITS
