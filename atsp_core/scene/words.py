"""Names and numbers as captions, labels and formulas write them."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import chain, pairwise, permutations

from atsp_core.model.graph import Edge, Vertex
from atsp_core.model.instance import plain
from atsp_core.model.records import AUX, Check, Node, SplitEdge
from atsp_core.scene import markup
from atsp_core.scene.markup import edge_subject, node_subject, split_edge_subject, vertex_subject

Number = Fraction | int
LB_BAR = r"\overline{\mathrm{lb}}"  # lb̄ in LaTeX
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


def decimals(*values: Number) -> list[str]:
    """Short decimals, marked where they are not exact, with enough digits to keep the values' order.

    >>> decimals(Fraction(12, 5), Fraction(1351, 750))
    ['2.4', '≈1.801']
    """
    for digits in range(4, 12):
        shown = [_rounded(Fraction(value), digits) for value in values]
        if all((a < b) == (x < y) for (a, x), (b, y) in permutations(zip(shown, values, strict=True), 2)):
            return [_decimal(short, exact=short == value) for short, value in zip(shown, values, strict=True)]
    return [num(value) for value in values]


def decimal(value: Number) -> str:
    return decimals(value)[0]


def _rounded(value: Fraction, digits: int) -> Fraction:
    """To that many significant digits, but a number that is short already, or its whole part, stays as it is."""
    if (100 * value).denominator == 1:
        return value
    return Fraction(f"{float(value):.{max(digits, len(str(int(value))))}g}")


def _decimal(value: Fraction, exact: bool) -> str:
    text = plain(value)
    if len(text) > 14:
        return f"≈{float(value):.7g}"
    return text if exact else f"≈{text}"


def tex(value: Number | str) -> str:
    """A number in LaTeX, or what `num` or `decimals` made of one."""
    top, _, bottom = (value if isinstance(value, str) else num(value)).partition("/")
    digits, _, exponent = top.replace("≈", r"{\approx}").partition("e")
    if exponent:
        return rf"{digits}\cdot 10^{{{int(exponent)}}}"
    return rf"\tfrac{{{digits}}}{{{bottom}}}" if bottom else digits


def at_most(left: Number, right: Number) -> str:
    """Both sides in LaTeX, with the sign that is true of them."""
    return rf"{tex(left)} \le {tex(right)}" if left <= right else rf"{tex(left)} > {tex(right)}"


def equals(value: Number) -> str:
    """The end of an equation in LaTeX, as a decimal."""
    text = decimal(value)
    return tex(text) if text.startswith("≈") else f"={tex(text)}"


def decimals_at_most(left: Number, right: Number) -> str:
    """`at_most` with decimals. Rounding keeps their order, so the inequality is true as it is written."""
    sign = r" \le " if left <= right else " > "
    return sign.join(tex(text.removeprefix("≈")) for text in decimals(left, right))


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
    """An instance's vertices, edges, sets and walks as plain text, cut short enough for a caption."""

    def __init__(self, names: Sequence[str]) -> None:
        self.names = names

    def __call__(self, v: Vertex) -> str:
        return self._name(v, vertex_subject(v))

    def node(self, node: Node) -> str:
        subject = node_subject(node)
        text = nth("A", node.v) if node.level == AUX else self._name(node.v, subject) + "⁰¹"[node.level]
        return self._mention(text, [subject])

    def edge(self, e: Edge) -> str:
        return self.walk(e)

    def split_edge(self, e: SplitEdge) -> str:
        return self.split_walk(e)

    def split_walk(self, nodes: Sequence[Node]) -> str:
        edges = (split_edge_subject(e) for e in pairwise(nodes) if AUX not in (e[0].level, e[1].level))
        return self._mention("→".join(map(self.node, nodes)), edges)

    def walk(self, walk: Sequence[Vertex], most: int = 10) -> str:
        names = [self(v) for v in walk]
        text = "→".join(names if len(names) <= most else [*names[: most - 4], "…", *names[-2:]])
        return self.called(text, edges=pairwise(walk))

    def set(self, vertices: Sequence[Vertex]) -> str:
        members = ", ".join(map(self, vertices))
        if len(vertices) > 6:
            members = f"{', '.join(map(self, vertices[:3]))} and {len(vertices) - 3} more"
        return self.called(f"{{{members}}}", vertices)

    def list(self, vertices: Iterable[Vertex]) -> str:
        return listed([self(v) for v in vertices], 5)

    def called(
        self,
        text: str,
        vertices: Iterable[Vertex] = (),
        edges: Iterable[Edge] = (),
        split_edges: Iterable[SplitEdge] = (),
    ) -> str:
        """Words or a symbol, such as U₁, that stand for these things."""
        subjects = chain(map(vertex_subject, vertices), map(edge_subject, edges), map(split_edge_subject, split_edges))
        return self._mention(text, subjects)

    def _name(self, v: Vertex, subject: str) -> str:
        return markup.without_brackets(clipped(self.names[v], 20))

    def _mention(self, text: str, subjects: Iterable[str]) -> str:
        return text


class MarkedNames(Names):
    """The same as marked prose, which ties each to the picture."""

    def _name(self, v: Vertex, subject: str) -> str:
        return markup.name(super()._name(v, subject), subject)

    def _mention(self, text: str, subjects: Iterable[str]) -> str:
        return markup.mention(text, subjects)
