"""Lines such as `a b {'weight': 2}`, which networkx's write_edgelist gives by default."""

import re

from atsp_core.formats.decoding import content_lines
from atsp_core.formats.quoting import shown
from atsp_core.formats.raw import RawGraph
from atsp_core.model.errors import InputError

_EDGE = re.compile(r"([^\s,;]++)[ \t,;]++([^\s,;]++)[ \t,;]++\{((?:'.*)?)\}")
_ATTRIBUTE = re.compile(r"""'([^']*+)': (?:'([^']*+)'|np\.\w++\(([^()]*+)\)|((?:[^,("]|\([^()]*+\)|"[^"]*+")++))""")


def recognises(text: str) -> bool:
    _, first = next(content_lines(text[:10_000], ("#",)), (0, ""))
    return _EDGE.fullmatch(first) is not None


def read(text: str) -> RawGraph:
    raw = RawGraph()
    for place, line in content_lines(text, ("#",)):
        if not (match := _EDGE.fullmatch(line)):
            raise InputError(f"Line {place}: {shown(line)} is not of the form: from to {{'weight': 1}}.")
        attributes = {name: "".join(forms) for name, *forms in _ATTRIBUTE.findall(match[3])}
        raw.add_edge(match[1], match[2], attributes, place)
    return raw
