"""Random damage to a saved run."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random
from typing import Any

Spot = tuple[str | int, ...]
JUNK = [None, True, -1, 0, 10**9, 0.5, "", "x", "1/0", "-3", "1e999", [], {}, [[]], [0, "aux"], {"a": 1}]
SWAPS = {"free": "debt", "debt": "free", "cheap": "prepaid", "prepaid": "postpaid", "postpaid": "prepaid"}


def spots(value: Any, spot: Spot = ()) -> Iterator[Spot]:
    """The way to every value inside a JSON document."""
    children = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    for key, child in children:
        yield (*spot, key)
        yield from spots(child, (*spot, key))


def _holder(saved: dict[str, Any], spot: Spot) -> Any:
    for key in spot[:-1]:
        saved = saved[key]
    return saved


def tamper(saved: dict[str, Any], spot: Spot, rng: Random) -> bool:
    """Put another value of the same type there, or drop an entry of a list. Returns whether anything changed."""
    holder, key = _holder(saved, spot), spot[-1]
    value = holder[key]
    if isinstance(value, bool):
        holder[key] = not value
    elif isinstance(value, int):
        holder[key] += rng.choice([-2, -1, 1])
    elif isinstance(value, list) and value:
        value.pop(rng.randrange(len(value)))
    elif not isinstance(value, str):
        return False
    elif value in saved["vertices"]:
        holder[key] = rng.choice([name for name in saved["vertices"] if name != value])
    elif value in SWAPS:
        holder[key] = SWAPS[value]
    elif value.lstrip("-").replace("/", "").isdigit():
        holder[key] = str(Fraction(value) + rng.choice([Fraction(1, 7), 1, -1, -2000]))
    else:
        return False
    return True


def damage(saved: dict[str, Any], spot: Spot, rng: Random) -> None:
    """Anything at all: junk, a missing key, a repeated entry, a list emptied or reversed."""
    holder, key = _holder(saved, spot), spot[-1]
    value, kind = holder[key], rng.randrange(6)
    if kind == 0:
        del holder[key]
    elif kind == 1 and isinstance(holder, list):
        holder.append(value)
    elif kind == 2 and isinstance(value, list):
        holder[key] = rng.choice([[], value[::-1], value[:1]])
    elif kind == 3 or not tamper(saved, spot, rng):
        holder[key] = rng.choice(JUNK)
