"""Weights that come with a unit, such as `2 min` or `$3`."""

import re
from collections.abc import Mapping

from atsp_core.formats.quoting import shown
from atsp_core.model.errors import InputError

_UNITS = (  # each line spells one unit
    "km kms kilometre kilometres kilometer kilometers",
    "m metre metres meter meters",
    "mi mile miles",
    "cm",
    "mm",
    "ft feet",
    "yd yard yards",
    "ms",
    "s sec secs second seconds",
    "min mins minute minutes",
    "h hr hrs hour hours",
    "day days",
    "€ eur euro euros",
    "$ usd",
    "£ gbp",
    "¥",
    "₹",
    "chf",
    "kwh",
)
UNIT_OF = {word: words for words in _UNITS for word in words.split()}
_AMOUNT = re.compile(r"([€$£¥₹])\s?([-\d.].*)|([-\d.].*?)\s?([^\W\d_]+|[€$£¥₹])\.?")


def split_unit(text: str) -> tuple[str, str]:
    """The number and its unit; or the text as it is, and no unit."""
    if len(text) < 100 and not (text[:1].isdigit() and text[-1].isdigit()) and (match := _AMOUNT.fullmatch(text)):
        number, unit = match[2] or match[3], (match[1] or match[4]).lower()
        if unit in UNIT_OF:
            return number, unit
    return text, ""


def without_units(places: Mapping[str, int], place_unit: str, notes: list[str]) -> dict[str, str]:
    """The number in each text that has a unit. `places` has each distinct text and its line."""
    numbers: dict[str, str] = {}
    examples: dict[str, str] = {}
    for text in places:
        number, unit = split_unit(text)
        if unit:
            numbers[text] = number
            examples.setdefault(UNIT_OF[unit], text)
    if len(examples) > 1:
        one, other, *_ = examples.values()
        raise InputError(
            f"{place_unit} {places[one]} has {shown(one)}, but {place_unit.lower()} {places[other]} has "
            f"{shown(other)}. Write all weights in one unit."
        )
    notes += [f"dropped the unit from weights such as {shown(text)}" for text in examples.values()]
    return numbers
