"""TSPLIB's distances between coordinates. They are whole numbers, defined by rounding in floating point."""

import math
from collections.abc import Callable, Sequence

Coordinates = Sequence[float]


def _nearest(value: float) -> int:
    return int(value + 0.5)


def _gaps(p: Coordinates, q: Coordinates) -> list[float]:
    return [abs(a - b) for a, b in zip(p, q, strict=True)]


def _squared(p: Coordinates, q: Coordinates) -> float:
    return sum(gap * gap for gap in _gaps(p, q))


def _radians(value: float) -> float:
    """From DDD.MM, degrees and minutes, with TSPLIB's own short π."""
    degrees = int(value)
    return 3.141592 * (degrees + 5 * (value - degrees) / 3) / 180


def _geographical(p: Coordinates, q: Coordinates) -> int:
    (lat_p, lon_p), (lat_q, lon_q) = map(_radians, p), map(_radians, q)
    q1, q2, q3 = math.cos(lon_p - lon_q), math.cos(lat_p - lat_q), math.cos(lat_p + lat_q)
    cosine = 0.5 * ((1 + q1) * q2 - (1 - q1) * q3)
    return int(6378.388 * math.acos(max(-1.0, min(1.0, cosine))) + 1)


DISTANCES: dict[str, Callable[[Coordinates, Coordinates], int]] = {
    **dict.fromkeys(("EUC_2D", "EUC_3D"), lambda p, q: _nearest(math.sqrt(_squared(p, q)))),
    **dict.fromkeys(("MAN_2D", "MAN_3D"), lambda p, q: _nearest(sum(_gaps(p, q)))),
    **dict.fromkeys(("MAX_2D", "MAX_3D"), lambda p, q: _nearest(max(_gaps(p, q)))),
    "CEIL_2D": lambda p, q: math.ceil(math.sqrt(_squared(p, q))),
    "ATT": lambda p, q: math.ceil(math.sqrt(_squared(p, q) / 10)),
    "GEO": _geographical,
}
