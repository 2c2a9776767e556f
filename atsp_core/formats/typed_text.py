"""Partitions and pinned solutions as people type them."""

import re
from collections.abc import Iterator

from atsp_core.formats.build import flow_by_name
from atsp_core.formats.limits import check_size
from atsp_core.formats.numbers import number_text
from atsp_core.formats.quoting import shown
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Flow, Graph, Partition, partition_by_name


def parse_partition(graph: Graph, text: str) -> Partition:
    """`a,b|c,d`. A name in double quotes may hold anything, with its own quotes doubled."""
    groups = _groups(text.strip(), "|", "The partition")
    return partition_by_name(graph, ([name for name in names if name] for names in groups))


def format_partition(graph: Graph, partition: Partition) -> str:
    return "|".join(",".join(_quoted(graph.names[v]) for v in part) for part in partition)


def parse_x(graph: Graph, text: str) -> Flow:
    """Lines `u,v,value`. Whether the result is feasible is not checked here."""

    def entries() -> Iterator[tuple[str, str, str, str]]:
        for line, cells in enumerate(_groups(text, "\r\n", "The pinned x"), 1):
            if len(cells) == 1:
                cells = cells[0].split("\t" if "\t" in cells[0] else None)
            if len(cells) == 3:
                yield f"Line {line} of x", cells[0], cells[1], cells[2]
            elif any(cells):
                raise InputError(f"Line {line} of x: {shown(','.join(cells))} is not of the form from,to,value.")

    return flow_by_name(graph, entries())


def format_x(graph: Graph, x: Flow) -> str:
    names = [_quoted(name) for name in graph.names]
    return "\n".join(f"{names[u]},{names[v]},{number_text(value)}" for (u, v), value in sorted(x.items()))


def _quoted(name: str) -> str:
    if name == name.strip() and not re.search(r'[,|"\r\n]', name):
        return name
    return '"' + name.replace('"', '""') + '"'


def _groups(text: str, breaks: str, what: str) -> Iterator[list[str]]:
    """The csv module has one separator and cannot tell ` a` from `" a"`, so this splits by itself."""
    check_size(len(text), what)
    gap = rf"[^\S{breaks}]*+"
    cell = re.compile(rf'{gap}(?:"((?:[^"]|"")*+)"{gap}|(?!")([^,{breaks}]*+))(,|\r\n|[{breaks}]|\Z)')
    position, names = 0, []
    while match := cell.match(text, position):
        quoted, bare, end = match.groups()
        names.append(bare.strip() if quoted is None else quoted.replace('""', '"'))
        if end != ",":
            yield names
            names = []
        if not end:
            return
        position = match.end()
    raise InputError(f"{what} has a quote that is not closed, or text after one, at {shown(text[position:])}.")
