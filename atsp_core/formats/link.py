"""An instance packed into a token for a web address: the version, a dot, and zlib-compressed JSON in base64url."""

import base64
import json
import re
import zlib
from itertools import accumulate, pairwise
from typing import Any

from atsp_core.formats.build import build
from atsp_core.formats.limits import MAX_LINK_BYTES, MAX_LINK_LENGTH, check_size
from atsp_core.formats.numbers import json_number
from atsp_core.formats.options import ReadOptions
from atsp_core.formats.raw import FORMAT_VERSION, RawGraph, check_version
from atsp_core.formats.safe_json import load_json
from atsp_core.formats.saving import require_savable
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Graph

_DAMAGED = "The link is damaged or was cut short. Copy all of it, or ask for the instance as a file."


def to_link(graph: Graph) -> str:
    require_savable(graph)
    edges = sorted(graph.weights)
    codes = [0] + [u * graph.n + v for u, v in edges]
    content = {
        "names": graph.names,
        "gaps": [after - before for before, after in pairwise(codes)],  # small, so they compress well
        "weights": [json_number(graph.weights[edge]) for edge in edges],
        "positions": graph.positions and [[float(x), float(y)] for x, y in graph.positions],
        "partition": graph.partition,
        "x": None if graph.x is None else [[u, v, json_number(value)] for (u, v), value in sorted(graph.x.items())],
        "threshold": None if graph.threshold is None else json_number(graph.threshold),
        "title": graph.title or None,
        "lesson": graph.lesson or None,
    }
    present = {key: value for key, value in content.items() if value is not None}
    data = json.dumps(present, ensure_ascii=False, separators=(",", ":")).encode()
    token = f"{FORMAT_VERSION}.{base64.urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip('=')}"
    if len(token) > MAX_LINK_LENGTH or len(data) > MAX_LINK_BYTES:
        raise InputError(
            f"This instance is too long for a link, which holds at most {MAX_LINK_LENGTH:,} characters that unpack to "
            f"{MAX_LINK_BYTES // 2**20} MB. Save it as a file and share that."
        )
    return token


def from_link(token: str) -> Graph:
    if len(token) > MAX_LINK_LENGTH + 100:
        raise InputError(f"The link is longer than the limit of {MAX_LINK_LENGTH:,} characters.")
    version, _, packed = token.strip().partition(".")
    if not re.fullmatch(r"[1-9][0-9]{0,5}", version):
        raise InputError(_DAMAGED)
    check_version(version)
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(base64.urlsafe_b64decode(packed + "=="), MAX_LINK_BYTES + 1)
    except (ValueError, zlib.error):
        raise InputError(_DAMAGED) from None
    check_size(len(data), "The link, once unpacked,", MAX_LINK_BYTES)
    if not unpacker.eof:
        raise InputError(_DAMAGED)
    content = load_json(data)
    try:
        raw = _raw(content)
    except InputError:
        raise
    except (TypeError, ValueError, LookupError, ArithmeticError):
        raise InputError(_DAMAGED) from None
    return build(raw, ReadOptions())


def _raw(content: Any) -> RawGraph:
    names = content["names"]
    raw = RawGraph(unit="Edge", settings={**content, "format_version": FORMAT_VERSION})
    for v, name in enumerate(names):
        raw.labels[raw.vertex(v)] = str(name)
    for v, (x, y) in enumerate(content.get("positions", ())):
        raw.locate(v, x, y)
    for place, (code, weight) in enumerate(zip(accumulate(content["gaps"]), content["weights"], strict=True), 1):
        if not isinstance(code, int) or not 0 <= code < len(names) ** 2:
            raise InputError(_DAMAGED)
        raw.add_edge(*divmod(code, len(names)), {"weight": weight}, place)
    return raw
