"""Files, links and typed text in; saved instances out. Bad input raises InputError and nothing else."""

from atsp_core.formats.in_memory import from_networkx, from_python
from atsp_core.formats.link import from_link, to_link
from atsp_core.formats.numbers import parse_number
from atsp_core.formats.options import CHOICES, Offer, ReadOptions
from atsp_core.formats.reading import Understanding, read_bytes, read_file, understand
from atsp_core.formats.safe_json import load_json
from atsp_core.formats.saving import write_csv, write_graphml, write_json
from atsp_core.formats.typed_text import format_partition, format_x, parse_partition, parse_x

__all__ = [
    "CHOICES",
    "Offer",
    "ReadOptions",
    "Understanding",
    "format_partition",
    "format_x",
    "from_link",
    "from_networkx",
    "from_python",
    "load_json",
    "parse_number",
    "parse_partition",
    "parse_x",
    "read_bytes",
    "read_file",
    "to_link",
    "understand",
    "write_csv",
    "write_graphml",
    "write_json",
]
