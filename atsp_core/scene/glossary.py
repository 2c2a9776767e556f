"""Every term and symbol, once. Captions, formulas, the handout and the glossary page all take it from here."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from atsp_core.scene.markup import Span, parse
from atsp_core.scene.plain_terms import PLAIN_TERMS


class Term(NamedTuple):
    name: str
    pattern: str  # how it is written in prose
    meaning: str
    only_in: tuple[str, ...] = ()  # the chapters that use it so, if others use the same letter for something else


_I = "(?:ᵢ|ⱼ|[₀-₉]+)"
_FLOW_THEOREM = ("flow_theorem",)

# fmt: off
TERMS: dict[str, Term] = {
    "tour": Term("tour", "[Tt]ours?", "A closed walk that visits every vertex. It may repeat vertices and edges."),
    "cheap": Term("cheap edge, w₀, E₀", "[Cc]heap|w₀|E₀",
        "An edge of the smaller weight w₀, drawn thin. E₀ is the set of them."),
    "expensive": Term("expensive edge, w₁, E₁", "[Ee]xpensive|w₁|E₁",
        "An edge of the larger weight w₁, drawn thick. E₁ is the set of them."),
    "balanced": Term("balanced, Eulerian, circulation", "[Bb]alanced|Eulerian|[Cc]irculations?",
        "As much leaves each vertex as enters it. A balanced flow is a circulation; a whole one is made of cycles."),
    "delta": Term("δ⁺(S), δ⁻(S)", "δ[⁺⁻]", "The edges that leave the set S, and those that enter it."),
    "x": Term("x*", r"x\*",
        "The lightest balanced flow that sends at least 1 out of every non-empty proper set of vertices: the optimum "
        "of the Held-Karp LP. Where a graph comes with a feasible x of its own, that takes its place."),
    "lp": Term("LP", "LP", "The Held-Karp linear program, and also the weight of its optimum. No tour weighs less."),
    "toll": Term("toll", "[Tt]olls?", "The LP's dual value for a set of vertices: a price for leaving that set."),
    "potential": Term("potential, π", "[Pp]otentials?|π",
        "The LP's dual value for the balance at a vertex. Round any cycle the potentials cancel."),
    "class": Term("class, Vᵢ", f"[Cc]lass(?:es)?|[Pp]artitions?|V{_I}",
        "One of the sets into which a partition divides the vertices."),
    "F": Term("F", "F", "Cycles that together leave every class. The algorithm builds it as y plus the walks Pᵢ."),
    "local": Term("local connectivity", "[Ll]ocal connectivity",
        "The task of finding a light F that leaves every class of a given partition."),
    "component": Term("component", "[Cc]omponents?",
        "Vertices that the edges in question connect. In a strong component, each can reach each along the arrows."),
    "budget": Term("budget, lb̄", "[Bb]udgets?|lb̄",
        "A vertex's share of the LP, against which its edges are paid. The algorithm gives w₀ for each unit of flow "
        "that enters, and to a terminal also w₁ for each unit of its debt, rounded up."),
    "lb": Term("lb", "lb(?!̄)",
        "The budget, scaled down so that all together come to at most the LP. With terminals it is a tenth."),
    "light": Term("light, α", r"(?:\d+-|α-)?light(?:ness)?|α",
        "F is light if each of its components weighs at most a constant α times the lb of its own vertices. α is 100 "
        "if x* puts at least 1 on expensive edges, 3 if it puts nothing there, and 6 in between."),
    "debt": Term("debt", "[Dd]ebts?", "Flow that has taken an expensive edge and has not yet reached a terminal."),
    "terminal": Term("terminal, T", "[Tt]erminals?|T",
        "A vertex, drawn filled, where debt ends and is paid. T is the set of them, and none can be dropped from it."),
    "f": Term("f", "f", "The flow of debt, within x*, from the expensive edges to the terminals."),
    "x_prime": Term("x′", "x′", "Where x* puts less than 1 on expensive edges: x* with those replaced by cheap paths."),
    "split": Term("split graph, Gₛₚ, x*ₛₚ", r"[Ss]plit graph|Gₛₚ|x\*ₛₚ",
        "G on two levels, and x* carried over to it. Expensive edges lead up, and only terminals lead down."),
    "level": Term("free and debt: levels, copies, edges",
        "(?:[Ff]ree|[Dd]ebt) (?:levels?|cop(?:y|ies)|edges?|vertex|flow)|[tuv][⁰¹]",
        "Each vertex v has a round free copy v⁰ and a square debt copy v¹. Debt runs between debt copies, and other "
        "flow between free ones. An edge is free or debt as its head is."),
    "auxiliary": Term("auxiliary graph", "[Aa]uxiliary (?:graphs?|edges?)",
        "The moves inside a class that can be paid for: cheap edges, and prepaid and postpaid ones."),
    "postpaid": Term("postpaid edge", "[Pp]ostpaid",
        "Stands for an expensive edge and then a cheap path to a terminal, which pays for it."),
    "prepaid": Term("prepaid edge", "[Pp]repaid",
        "Stands for a cheap path from a terminal and then an expensive edge, which that terminal pays for."),
    "preimage": Term("preimage", "[Pp]reimages?", "The shortest path of G that an auxiliary edge stands for."),
    "sink": Term("sink, Uᵢ", f"[Ss]inks?|U{_I}",
        "A strong component of a class's auxiliary graph that no auxiliary edge leaves. Uᵢ is the one chosen in Vᵢ."),
    "bypass": Term("Xᵢ⁻, gᵢ, Xᵢ⁺", f"X{_I}[⁻⁺]|g{_I}",
        "Half a unit of flow (a whole one if there are no terminals) as it enters, crosses and leaves Uᵢ."),
    "A": Term("Aᵢ", f"A{_I}",
        "A new vertex that takes over some of the flow through a class, so that rounding can be made to use it."),
    "rerouted": Term("G′ₛₚ, x′ₛₚ", "G′ₛₚ|x′ₛₚ", "The split graph with the Aᵢ, and the circulation that passes them."),
    "y_prime": Term("y′ₛₚ", "y′ₛₚ", "A whole circulation on G′ₛₚ that passes each Aᵢ once and stays within the caps."),
    "cap": Term("cap", "[Cc]aps?",
        "How often rounding may enter a copy: twice the flow of x*ₛₚ into it, rounded up. Without terminals the flow "
        "is not doubled."),
    "y": Term("yₛₚ, y", "yₛₚ|y", "The edges of y′ₛₚ, put back in the split graph and then in G."),
    "loose": Term("loose ends, uᵢ, vᵢ", f"[Ll]oose ends?|[uv]{_I}",
        "Where the edge into Aᵢ really ends, and where the edge out of it really starts."),
    "patch": Term("patching, Pᵢ", f"[Pp]atch(?:ing|ed|es)?|P{_I}",
        "Joining a class's two loose ends by a walk Pᵢ inside it, so that every vertex is balanced again."),
    "bill": Term("bill", "[Bb]ills?",
        "Who pays for each edge of F: its head if it is cheap, and a terminal in its component if it is expensive."),
    "merge": Term("merge, E*", r"[Mm]erge|E\*",
        "The rounds that join one F after another into a tour. E* holds the edges chosen so far."),
    "piece": Term("piece, Hᵢ", f"[Pp]ieces?|H{_I}",
        "One of the light, connected sets of cycles into which the merge divides the vertices, ranked by falling lb. "
        "At first each is a single vertex."),
    "account": Term("account, charge", "[Aa]ccounts?",
        "What the merge's proof charges to a piece: its own edges, one cycle, and one group of components of F."),
    "poorest": Term("poorest component", "[Pp]oorest(?: component)?",
        "In the merge, the component whose richest piece has the smallest lb."),
    "allowance": Term("allowance", "[Aa]llowances?",
        "The lb that may be charged to a piece: three times its own, plus s. It pays for α times that weight."),
    "slack": Term("s, ε", "s|ε",
        "ε is 1/200, and s = ε·lb(V)/n. This small extra in each allowance makes every restart gain a fixed amount.",
        ("tour",)),
    "restart": Term("restart", "[Rr]estarts?",
        "Beginning the merge again with a larger piece. Only the edges inside pieces are kept."),
    "gap": Term("integrality gap", "[Ii]ntegrality gap", "The weight of the best tour over that of the LP."),
    "source": Term("s, c", "s|c",
        "In the flow theorem: one source for all expensive edges, and x* read as capacities.", _FLOW_THEOREM),
    "imbalance": Term("z(t)", f"z{_I}?", "In the flow theorem: the debt that the terminal t takes in.", _FLOW_THEOREM),
    "cuts": Term("A, Bᵢ, B*", rf"(?<=[ (])(?<![.?!] )A|B{_I}|B\*",
        "In the flow theorem: the cut round the large terminals, the one round a small terminal, and where those "
        "overlap.", _FLOW_THEOREM),
}
# fmt: on

PLAIN = {f"plain-{key}": Term(*term) for key, term in PLAIN_TERMS.items()}
_PLAIN_SPOKEN = ("lesson", "practice")  # the chapters that use those in place of TERMS
_PART_OF_A_WORD = r"\w'’′*⁺⁻⁰¹₀-₉̄"


@cache
def _patterns(chapter: str) -> list[tuple[str, re.Pattern[str]]]:
    usable = {key: term for key, term in TERMS.items() if not term.only_in or chapter in term.only_in}
    if chapter in _PLAIN_SPOKEN:
        usable = PLAIN
    whole = rf"(?<![{_PART_OF_A_WORD}])(?:{{}})(?:(?='s\b)|(?![{_PART_OF_A_WORD}]))"
    return [(key, re.compile(whole.format(term.pattern))) for key, term in usable.items()]


def split_at_terms(words: str, chapter: str = "") -> Iterator[tuple[str, str]]:
    """Plain words in stretches, each with the key of the term that it is, or "". The longest match wins.

    >>> list(split_at_terms("the debt level"))
    [('the ', ''), ('debt level', 'level')]
    """
    matches = [(match, key) for key, pattern in _patterns(chapter) for match in pattern.finditer(words)]
    done = 0
    for match, key in sorted(matches, key=lambda found: (found[0].start(), -found[0].end())):
        if match.start() >= done:
            if match.start() > done:
                yield words[done : match.start()], ""
            yield match[0], key
            done = match.end()
    if done < len(words):
        yield words[done:], ""


def terms_in(text: str, chapter: str = "") -> list[str]:
    """The keys of the terms in marked prose, in order. A vertex's name is never a term."""

    def keys(parts: tuple[str | Span, ...]) -> Iterator[str]:
        for part in parts:
            if isinstance(part, str):
                yield from (key for _, key in split_at_terms(part, chapter) if key)
            elif not part.is_name:
                yield from keys(part.parts)

    return list(dict.fromkeys(keys(parse(text))))
