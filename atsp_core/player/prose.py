"""Captions and formulas for the browser, with each term of the glossary marked."""

import re
from collections.abc import Collection
from functools import lru_cache
from typing import Any
from xml.etree import ElementTree

from latex2mathml.converter import convert

from atsp_core.scene.glossary import split_at_terms
from atsp_core.scene.markup import Span, parse

_LOWERED = str.maketrans("0123456789ijsp", "₀₁₂₃₄₅₆₇₈₉ᵢⱼₛₚ")
_RAISED = str.maketrans("01+−-∗", "⁰¹⁺⁻⁻*")


def prose(text: str, chapter: str, new_terms: Collection[str] = ()) -> list[Any]:
    """Marked prose as types.mjs describes it. A word that comes again is marked as a term only once."""
    seen: set[str] = set()

    def converted(parts: tuple[str | Span, ...], find_terms: bool) -> list[Any]:
        found: list[Any] = []
        for part in parts:
            if isinstance(part, Span):
                inner = converted(part.parts, find_terms and not part.is_name)
                found.append({"parts": inner, "subjects": part.subjects} | ({"name": True} if part.is_name else {}))
                continue
            for words, term in _stretches(part, chapter) if find_terms else [(part, "")]:
                if term and (stem := words.lower().removesuffix("s")) not in seen:
                    seen.add(stem)
                    found.append({"parts": [words], "term": term} | ({"isNew": True} if term in new_terms else {}))
                elif found and isinstance(found[-1], str):
                    found[-1] += words
                else:
                    found.append(words)
        return found

    return converted(parse(text), True)


@lru_cache(maxsize=16384)
def _stretches(words: str, chapter: str) -> tuple[tuple[str, str], ...]:
    """The same words recur from step to step and from run to run, and each search tries the whole glossary."""
    return tuple(split_at_terms(words, chapter))


@lru_cache(maxsize=4096)
def mathml(latex: str, chapter: str) -> str:
    """One line of a lemma, which holds our own symbols and numbers only."""
    root = ElementTree.fromstring(re.sub(r' xmlns="[^"]*"', "", convert(latex)))
    for element in root.iter():
        if element.text == "′":
            element.set("class", "atsp-prime")
        elif element.tag == "mi" and len(element.text or "") == 1 and "mathvariant" not in element.attrib:
            # Firefox would take the letter from a mathematical alphabet, whatever the style sheet says.
            element.attrib |= {"class": "atsp-italic", "mathvariant": "normal"}
        if element.tag == "mo" and element.text in ("(", ")", "|", "⌈", "⌉"):
            element.attrib |= {"stretchy": "false", "lspace": "0", "rspace": "0"}
    _mark_terms(root, chapter)
    return ElementTree.tostring(root, encoding="unicode")


def _mark_terms(element: ElementTree.Element, chapter: str) -> None:
    (_, term), *more = _stretches(_as_in_prose(element), chapter) or [("", "")]
    if term and not more:
        element.set("data-term", term)
    elif element.tag in ("msub", "msup", "msubsup", "mover"):
        _mark_terms(element[0], chapter)
    else:
        for child in element:
            _mark_terms(child, chapter)


def _as_in_prose(element: ElementTree.Element) -> str:
    """A symbol as a caption would write it, such as x*ₛₚ."""
    parts = [_as_in_prose(child) for child in element]
    match element.tag, parts:
        case "msub", [base, below]:
            return base + below.translate(_LOWERED)
        case "msup", [base, above]:
            return base + above.translate(_RAISED)
        case "msubsup", [base, below, above]:
            return base + above.translate(_RAISED) + below.translate(_LOWERED)
        case "mover", [base, _]:
            return base + "\N{COMBINING MACRON}"
    return (element.text or "") + "".join(parts)
