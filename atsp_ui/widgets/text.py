"""Writing text that may hold a user's names, so that it stays text."""

import html
import re
from collections.abc import Iterable, Mapping, Sequence

import streamlit as st


def markdown_safe(text: str) -> str:
    """For the places where Streamlit reads Markdown: labels, alerts and captions."""
    escaped = re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", " ".join(text.split()))
    # Links, emoji codes and arrows are recognised after the escapes are gone; an invisible joiner breaks them up.
    return re.sub(r"(?<=\\[:@])(?=\S)|(?<=www)(?=\\\.)|(?<=\\[-<>])(?=\\[->=])", "\u2060", escaped)


def say(text: str, style: str = "") -> None:
    """A paragraph of plain text; `style` is a class of app.css."""
    st.html(f'<div class="{style}">{html.escape(text)}</div>')


def error(text: str) -> None:
    st.error(markdown_safe(text))


def pairs(heading: str, rows: Iterable[tuple[str, str]]) -> None:
    body = "".join(f"<tr><th>{html.escape(key)}</th><td>{html.escape(value)}</td></tr>" for key, value in rows)
    st.html(f'<div class="atsp-heading">{html.escape(heading)}</div><table class="atsp-pairs">{body}</table>')


def table(rows: Sequence[Mapping[str, object]], failed: int = 0) -> None:
    """Real HTML, which a screen reader can follow. Unlike st.table, it does not read its cells as Markdown.

    The first `failed` rows are red.
    """
    if not rows:
        return
    head = "".join(f'<th scope="col">{html.escape(column)}</th>' for column in rows[0])
    cells = ("".join(f"<td>{html.escape(str(cell))}</td>" for cell in row.values()) for row in rows)
    body = "".join(f"<tr{' class=atsp-failed' if k < failed else ''}>{row}</tr>" for k, row in enumerate(cells))
    st.html(
        f'<div class="atsp-table" tabindex="0"><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>'
    )
