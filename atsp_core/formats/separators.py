"""Decimal commas and thousands separators, decided once for a whole table."""

import re
from collections.abc import Callable, Mapping

from atsp_core.formats.numbers import is_number
from atsp_core.formats.options import Ambiguity, Offer
from atsp_core.formats.quoting import shown
from atsp_core.formats.units import split_unit, without_units
from atsp_core.model.errors import InputError

_SPELLINGS = {
    "point": re.compile(r"[-+]?(\d*|[1-9]\d{0,2}([, '’\u00a0\u202f]\d{3})+)(\.\d*)?([eE][-+]?\d+)?"),
    "comma": re.compile(r"[-+]?(\d*|[1-9]\d{0,2}([. '’\u00a0\u202f]\d{3})+)(,\d*)?([eE][-+]?\d+)?"),
}
_GAPS = " '’\u00a0\u202f"
_PLAIN = {"point": str.maketrans("", "", "," + _GAPS), "comma": str.maketrans(",", ".", "." + _GAPS)}


def is_grouped_number(text: str) -> bool:
    return len(text) < 100 and text[-1:].isdigit() and any(form.fullmatch(text) for form in _SPELLINGS.values())


def respelling(
    places: Mapping[str, int], unit: str, delimiter: str | None, decimal: str | None, notes: list[str]
) -> Callable[[str], str]:
    """A function that gives a cell's number in plain spelling. `places` has each distinct cell and its line.

    Outside a table, where `delimiter` is None, only a unit is dropped.
    """
    numbers = without_units(places, unit, notes)
    if delimiter is None:
        return lambda text: numbers.get(text, text)
    if numbers:
        places = {numbers.get(text, text): place for text, place in places.items()}
    mark = decimal or _decimal_mark(places, unit, delimiter, notes)
    form, plain = _SPELLINGS[mark], _PLAIN[mark]

    def respell(text: str) -> str:
        text = numbers.get(text, text)
        if text.isdigit() or len(text) > 100:
            return text
        if form.fullmatch(text):
            return text.translate(plain)
        if is_grouped_number(text):
            raise InputError(f"{unit} {places[text]}: {shown(text)} is not a number with a decimal {mark} (--decimal).")
        return text

    return respell


def _decimal_mark(places: Mapping[str, int], unit: str, delimiter: str | None, notes: list[str]) -> str:
    proof: dict[str, str] = {}  # a mark, and a cell that can be read with no other
    doubtful = []
    for text in places:
        if ("," in text or "." in text) and len(text) <= 100:
            marks = [mark for mark, form in _SPELLINGS.items() if form.fullmatch(text)]
            if len(marks) == 1:
                proof.setdefault(marks[0], text)
            elif marks:
                doubtful.append(text)
    if len(proof) == 2:
        point, comma = proof["point"], proof["comma"]
        raise InputError(
            f"{unit} {places[comma]} has {shown(comma)}, with a decimal comma, but {unit.lower()} {places[point]} has "
            f"{shown(point)}, with a decimal point. Write all weights in one way."
        )
    if not proof:
        # Spreadsheets separate by semicolons exactly where the comma is the decimal mark.
        usual = "," if delimiter == ";" else "."
        if odd := next((text for text in doubtful if usual not in text), None):
            digits = odd.translate(_PLAIN["point"]).replace(".", "")
            raise Ambiguity(
                f"{unit} {places[odd]}: {shown(odd)} could mean {digits} or {odd.replace(',', '.')}. "
                "Say which is the decimal mark with --decimal point or --decimal comma.",
                [Offer(f"numbers with a decimal {mark}", {"decimal": mark}) for mark in _SPELLINGS],
            )
        if doubtful and usual == ",":
            proof["comma"] = doubtful[0]
    if "comma" in proof:
        notes.append(f"read the comma as the decimal mark, going by {shown(proof['comma'])}; --decimal overrides this")
        return "comma"
    return "point"


def is_numeric(cell: str) -> bool:
    if cell.isdigit():
        return True
    number = split_unit(cell)[0]
    return is_number(number) or is_grouped_number(number)


def is_amount(cell: str) -> bool:
    """Whether a cell stands for a number, as a formula does that was never computed."""
    return is_numeric(cell) or cell.startswith("=")
