"""How much input is accepted."""

from atsp_core.model.errors import InputError

MAX_VERTICES = 2_000
MAX_EDGES = 200_000
MAX_BYTES = 20 * 2**20
MAX_DIGITS = 60  # in the numerator and in the denominator of a number
MAX_NAME_LENGTH = 1_000
MAX_TEXT_LENGTH = 10_000  # of a title or a lesson
MAX_KEYS = 1_000  # attributes that a GraphML or GEXF file declares
MAX_DEPTH = 100  # of nested brackets or elements
MAX_CELLS = 6_000_000  # of a table; the largest matrix has 4,000,000
MAX_ITEMS = 1_500_000  # XML elements, JSON lists and objects, GML values, lines
MAX_WORDS = 3_000_000  # of a DOT file, and XML elements of a workbook
MAX_UNPACKED_BYTES = 60 * 2**20  # of a workbook
MAX_LINK_LENGTH = 8_000  # leaves room for the rest of the address in the 8 kB that common proxies allow
MAX_LINK_BYTES = 2**20  # once unpacked


def check_size(size: int, what: str = "The file", limit: int = MAX_BYTES) -> None:
    if size > limit:
        raise InputError(f"{what} is larger than the limit of {limit / 2**20:g} MB.")


def check_vertices(count: int) -> None:
    if count > MAX_VERTICES:
        raise InputError(f"The graph has more than the limit of {MAX_VERTICES:,} vertices.")


def check_edges(count: int, reason: str = "") -> None:
    if count > MAX_EDGES:
        raise InputError(f"The graph has more than the limit of {MAX_EDGES:,} edges{reason}.")


def check_depth(depth: int) -> None:
    if depth > MAX_DEPTH:
        raise InputError(f"The file is nested deeper than the limit of {MAX_DEPTH} levels.")


def check_items(count: int, items: str, limit: int = MAX_ITEMS) -> None:
    if count > limit:
        raise InputError(f"The file has more than the limit of {limit:,} {items}.")
