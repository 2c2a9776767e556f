"""Names and numbers as captions, labels and formulas write them."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from atsp_core.model.graph import Edge, Vertex
from atsp_core.model.instance import plain
from atsp_core.model.records import AUX, Check, Node, SplitEdge

Number = Fraction | int
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def num(value: Number) -> str:
    """A fraction while that is easy to read, else a decimal, marked if it is not exact."""
    value = Fraction(value)
    if (value.denominator < 100 and abs(value.numerator) < 1000) or (value.denominator == 1 and len(str(value)) <= 14):
        return str(value)
    return next((text for text in (plain(value), str(value)) if len(text) <= 12), f"≈{float(value):.7g}")


def near(value: Fraction, other: Fraction) -> str:
    """A long number as a short decimal, unless that would hide how it compares with `other`."""
    text = f"{float(value):.4g}"
    rounded = Fraction(text)
    if len(num(value)) <= 4 or "e" in text or (rounded - other) * (value - other) <= 0:
        return num(value)
    return text if rounded == value else f"about {text}"


def tex(value: Number) -> str:
    top, _, bottom = num(value).partition("/")
    digits, _, exponent = top.replace("≈", r"{\approx}").partition("e")
    if exponent:
        return rf"{digits}\cdot 10^{{{int(exponent)}}}"
    return rf"\tfrac{{{digits}}}{{{bottom}}}" if bottom else digits


def at_most(left: Number, right: Number) -> str:
    """Both sides in LaTeX, with the sign that is true of them."""
    return rf"{tex(left)} \le {tex(right)}" if left <= right else rf"{tex(left)} > {tex(right)}"


def sides(check: Check) -> str:
    return f"{num(check.left)} {check.relation} {num(check.right)}"


def subscripted(statement: str) -> str:
    """The checks write U_i and G_sp, which any console can show; the captions write Uᵢ and Gₛₚ."""
    return statement.replace("_i+1", "ᵢ₊₁").replace("_i", "ᵢ").replace("_sp", "ₛₚ")


def nth(symbol: str, i: int) -> str:
    """("U", 0) is U₁: the paper counts from 1."""
    return symbol + str(i + 1).translate(_SUBSCRIPTS)


def count(number: int, noun: str, plural: str = "") -> str:
    return f"{number} {noun if number == 1 else plural or noun + 's'}"


def listed(items: Sequence[str], most: int = 4) -> str:
    if len(items) > most:
        return f"{', '.join(items[: most - 1])} and {len(items) - most + 1} more"
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def clipped(text: str, most: int) -> str:
    text = " ".join(text.split()) or "␣"
    return text if len(text) <= most else text[: most - 1] + "…"


class Names:
    """An instance's vertices, edges, sets and walks, cut short enough for a caption."""

    def __init__(self, names: Sequence[str]) -> None:
        self.names = names

    def __call__(self, v: Vertex) -> str:
        return clipped(self.names[v], 20)

    def node(self, node: Node) -> str:
        return nth("A", node.v) if node.level == AUX else self(node.v) + "⁰¹"[node.level]

    def edge(self, e: Edge) -> str:
        return self.walk(e)

    def split_edge(self, e: SplitEdge) -> str:
        return f"{self.node(e[0])}→{self.node(e[1])}"

    def walk(self, walk: Sequence[Vertex], most: int = 10) -> str:
        names = [self(v) for v in walk]
        return "→".join(names if len(names) <= most else [*names[: most - 4], "…", *names[-2:]])

    def set(self, vertices: Sequence[Vertex]) -> str:
        if len(vertices) > 6:
            return f"{{{', '.join(map(self, vertices[:3]))} and {len(vertices) - 3} more}}"
        return f"{{{', '.join(map(self, vertices))}}}"

    def list(self, vertices: Iterable[Vertex]) -> str:
        return listed([self(v) for v in vertices], 5)
