"""Values as messages and notes quote them."""

from collections.abc import Collection
from itertools import islice


def shown(value: object) -> str:
    """A value in quotes, cut short, with anything unprintable escaped."""
    try:
        text = str(value)
    except ValueError:  # Python refuses to print a huge integer
        text = "a huge number"
    return repr(text if len(text) <= 40 else text[:39] + "…")


def listed(values: Collection[object]) -> str:
    more = f" and {len(values) - 8} more" if len(values) > 8 else ""
    return ", ".join(map(shown, islice(values, 8))) + more


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
