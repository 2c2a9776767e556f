"""Plain text as LaTeX that pdflatex sets with its default fonts and no package."""

import re
import unicodedata

from atsp_core.export.lettering import code_point

_SUB = dict(zip("₀₁₂₃₄₅₆₇₈₉₊₋ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", "0123456789+-aehijklmnoprstuvx", strict=True))
_SUPER = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁱⁿ*", "0123456789+-in*", strict=True)) | {"′": r"\prime "}
_GREEK = dict(
    zip(
        "αβγδεζηθικλμνξπρσςτυφχψωΓΔΘΛΞΠΣΥΦΨΩ",
        r"""\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi \pi \rho \sigma
        \varsigma \tau \upsilon \varphi \chi \psi \omega \Gamma \Delta \Theta \Lambda \Xi \Pi \Sigma \Upsilon \Phi \Psi
        \Omega""".split(),  # noqa: SIM905
        strict=True,
    )
)
_MATHS = _GREEK | {
    "→": r"\to", "←": r"\gets", "≤": r"\le", "≥": r"\ge", "≠": r"\ne", "≈": r"\approx", "·": r"\cdot", "×": r"\times",
    "−": "-", "±": r"\pm", "∈": r"\in", "∩": r"\cap", "∪": r"\cup", "∖": r"\setminus", "⊆": r"\subseteq",
    "∅": r"\emptyset", "∞": r"\infty", "ℓ": r"\ell", "⌈": r"\lceil", "⌉": r"\rceil", "°": r"^\circ", "␣": r"\sqcup",
    "\\": r"\backslash", "{": r"\{", "}": r"\}", "<": "<", ">": ">", "|": "|",
}  # fmt: skip
# Braces after a character keep it out of TeX's ligatures: -- is not a dash, nor !` an upturned mark.
_TEXT = {
    "#": r"\#", "%": r"\%", "&": r"\&", "_": r"\_", "$": r"{\char36}", "^": r"\^{}", "~": r"\~{}", "`": r"\`{}",
    '"': r"{\normalfont\ttfamily\char34}", "'": "'{}", "-": "-{}", "[": "{[}", "*": "{*}", "…": r"\dots{}",
    "–": "--{}", "—": "---{}", "‘": "`{}", "’": "'{}", "“": "``{}", "”": "''{}", "ß": r"\ss{}", "æ": r"\ae{}",
    "Æ": r"\AE{}", "œ": r"\oe{}", "Œ": r"\OE{}", "ø": r"\o{}", "Ø": r"\O{}", "ł": r"\l{}", "Ł": r"\L{}", "ı": r"\i{}",
}  # fmt: skip
_ABOVE = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c", "`'^~=u.\"rHv", strict=True))
_ACCENTS = _ABOVE | {"\u0323": "d", "\u0327": "c", "\u0331": "b"}

_SCRIPTS = "".join([*_SUB, *_SUPER]).replace("*", "")
_REST = "|(?P<character>.[\u0300-\u036f]*)"
_IN_NAME = re.compile(f"(?P<letter>)(?P<scripts>[{_SCRIPTS}]+){_REST}", re.DOTALL)
# A letter on its own is one of the paper's symbols, unless it is the article.
_LETTER = rf"(?<![\w'’])(?![aA] [a-z])[A-Za-z{''.join(_GREEK)}](?![A-Za-z0-9_À-ɏ\u0300-\u036f])"
_IN_PROSE = re.compile(f"(?P<letter>{_LETTER}|(?=[{_SCRIPTS}]))(?P<scripts>[*{_SCRIPTS}]*){_REST}", re.DOTALL)


def name_latex(name: str) -> str:
    """Every character stands for itself: only raised and lowered ones, and symbols, need maths."""
    return _convert(_IN_NAME, name)


def prose_latex(text: str) -> str:
    """As for a name, except that symbols such as x*, Uᵢ and G′ₛₚ are set as the paper sets them."""
    return _convert(_IN_PROSE, text)


def spelled(text: str) -> str:
    """The text with the code points that will be shown in it, to judge its width by."""
    return _IN_NAME.sub(lambda m: m[0] if m["scripts"] or _character(m[0]) else "".join(map(code_point, m[0])), text)


def _convert(pattern: re.Pattern[str], text: str) -> str:
    def piece(match: re.Match[str]) -> str:
        if marks := match["character"]:
            return _character(marks) or "".join(f"{{{code_point(mark)}}}" for mark in marks)
        raised, lowered = ("".join(table.get(mark, "") for mark in match["scripts"]) for table in (_SUPER, _SUB))
        lowered = lowered.replace("sp", r"\mathrm{sp}")
        letter = _GREEK.get(match["letter"], match["letter"])
        return (
            f"${letter}" + (f"^{{{raised.strip()}}}" if raised else "") + (f"_{{{lowered}}}" if lowered else "") + "$"
        )

    return pattern.sub(piece, text)


def _character(marks: str) -> str | None:
    """A character with its accents, or None if the default fonts do not have it."""
    if marks in _MATHS:
        return f"${_MATHS[marks]}$"
    if marks in _TEXT:
        return _TEXT[marks]
    base, *accents = list(unicodedata.normalize("NFD", marks))
    if not (base.isascii() and base.isprintable()) or (accents and not base.isalpha()):
        return None
    if not accents:
        return base if base == marks else None
    if not _ACCENTS.keys() >= set(accents):
        return None
    text = f"\\{base}" if base in "ij" and _ABOVE.keys() & accents else base
    for accent in accents:
        text = f"\\{_ACCENTS[accent]}{{{text}}}"
    return text
