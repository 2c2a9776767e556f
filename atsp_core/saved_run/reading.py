"""A saved run, whole or in part, as evidence. Only its shape is judged here; what it claims is for the checks."""

import os
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

from atsp_core.algorithm.held_karp import held_karp
from atsp_core.checks import Evidence
from atsp_core.checks.evidence import IgnoredKey
from atsp_core.formats import load_json
from atsp_core.formats.build import check_name
from atsp_core.formats.limits import check_edges, check_vertices
from atsp_core.formats.quoting import shown
from atsp_core.model.errors import InputError
from atsp_core.model.graph import Edge, Graph, partition_by_name, singletons, strong_components
from atsp_core.model.instance import Instance
from atsp_core.model.records import Choices, HeldKarp
from atsp_core.saved_run.codecs import LIST, NAME, OBJECT, TEXT, Codec, Malformed, expected, many
from atsp_core.saved_run.schema import FORMAT_VERSION, Schema
from atsp_core.saved_run.spelling import ignored_sentences, unknown_keys

MAX_RUN_BYTES = 100 * 2**20  # a run repeats its graph in every phase of the merge
# The keys that hold no record of a stage.
_PLAIN_KEYS = (
    *("format_version", "vertices", "edges", "notes", "graph", "local", "lp_value", "own_lp_value"),
    *("stretch", "checks", "optimum"),
    *(f"graph.{name}" for name in ("edges", "x", "partition", "threshold", "positions", "title", "lesson", "notes")),
)


def read_run(data: bytes) -> Evidence:
    """Raises InputError, naming the key, if the file is malformed."""
    saved = load_json(data, MAX_RUN_BYTES)
    if not isinstance(saved, dict) or "vertices" not in saved:
        raise InputError('The file is not a saved run: it should be a JSON object with the key "vertices".')
    ignored = tuple(dict.fromkeys(_ignored(saved)))
    try:
        return replace(_evidence(saved), ignored=ignored)
    except Malformed as error:
        # A key that seems to be missing is often only misspelt.
        hints = ignored_sentences([key for key in ignored if key.meant][:3])
        raise InputError(" ".join([f'In the saved run, "{error.path}" {error.problem}.', *hints])) from None


def is_saved_run(data: bytes) -> bool:
    """Whether a file is a run, whole or partial, rather than a graph."""
    text = data.replace(b"\0", b"")  # PowerShell redirects in UTF-16
    if not re.match(rb"(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*\{", text) or b'"vertices"' not in text:
        return False
    if b'"lp_value"' not in text and b'"format_version"' not in text:
        return False
    try:
        saved = load_json(data)
    except InputError:
        return b'"nodes"' not in text  # a run may be larger than any graph file
    return "vertices" in saved and any(key in saved for key in ("lp_value", "held_karp", "x", "local", "tour"))


def read_run_file(path: str | os.PathLike[str]) -> Evidence:
    try:
        with open(path, "rb") as file:
            return read_run(file.read(MAX_RUN_BYTES + 1))
    except OSError as error:
        raise InputError(f"Cannot read {os.fspath(path)!r}: {error.strerror}.") from None


def _ignored(saved: dict[str, Any]) -> Iterator[IgnoredKey]:
    schema = Schema(())
    codecs = {key.path: key.codec for key in schema.keys}
    codecs |= {"held_karp": schema.certificate, "own_bound": schema.certificate, "choices": schema.choices}
    paths = [*codecs, *_PLAIN_KEYS]
    sections = {"": saved, "graph.": saved.get("graph"), "local.": saved.get("local")}
    given = {
        prefix + key: value
        for prefix, section in sections.items()
        if isinstance(section, dict)
        for key, value in section.items()
    }
    unused = [path for path in paths if given.get(path) is None]
    for prefix, section in sections.items():
        if isinstance(section, dict):
            names = [path.removeprefix(prefix) for path in paths if path.startswith(prefix)]
            yield from unknown_keys(section, [name for name in names if "." not in name], prefix, unused)
    for path, codec in codecs.items():
        if codec.ignored:
            yield from codec.ignored(given.get(path), path)


def _get(saved: dict[str, Any], path: str, codec: Codec, required: bool = False) -> Any:
    """The value at a dotted path, or None if it is missing or null."""
    parent, _, name = path.rpartition(".")
    data = ((_get(saved, parent, OBJECT) or {}) if parent else saved).get(name)
    if data is None:
        if required:
            raise Malformed("is missing", path)
        return None
    try:
        return codec.read(data)
    except Malformed as error:
        raise Malformed(error.problem, path + error.path) from None


def _evidence(saved: dict[str, Any]) -> Evidence:
    _get(saved, "format_version", Codec(_read_version, int), required=True)
    names = _get(saved, "vertices", Codec(_read_names, list), required=True)
    schema = Schema(names)
    instance = _instance(saved, schema, names)
    claims: dict[str, Any] = {}
    for key in schema.keys:
        claims[key.name] = _get(saved, key.path, key.codec)
        if claims[key.name] is not None and key.needs and claims[key.needs.rpartition(".")[2]] is None:
            raise Malformed(f'cannot be checked without "{key.needs}"', key.path)
    if claims["regime"]:
        claims["regime"] = replace(claims["regime"], alpha=claims["alpha"])
    if claims["auxiliary"] is not None:
        if claims["U"] is not None:
            raise Malformed('repeats what "local.auxiliary" holds; give one of them', "local.U")
        claims["U"] = tuple(graph.U for graph in claims["auxiliary"])
    if claims["bypasses"] is not None and claims["U"] is None:
        raise Malformed('cannot be checked without "local.U" or "local.auxiliary"', "local.bypasses")
    if claims["partition"] is None and saved.get("local"):
        claims["partition"] = singletons(instance.n)
    choices = _get(saved, "choices", schema.choices) or Choices()
    bounds = _bounds(saved, schema, instance, claims["x"] is not None)
    return Evidence(instance, choices, *bounds, **claims, remarks=_on_floats(schema.numbers.floats))


def _on_floats(floats: Mapping[str, Fraction]) -> tuple[str, ...]:
    if not floats:
        return ()
    text, fraction = next(iter(floats.items()))
    return (f"Floats within 10⁻⁹ of a simple fraction were read as that fraction, such as {text[:30]} as {fraction}.",)


def _read_version(data: object) -> int:
    if type(data) is not int or data < 1:
        raise expected(f"the number {FORMAT_VERSION}", data)
    if data > FORMAT_VERSION:
        raise Malformed(f"is {shown(data)}, but this program reads up to version {FORMAT_VERSION}; update it")
    return data


def _read_names(data: object) -> tuple[str, ...]:
    check_vertices(len(LIST.read(data)))
    names = many(NAME).read(data)
    if not names:
        raise Malformed("is empty")
    seen = set()
    for name in names:
        check_name(name)
        if name in seen:
            raise Malformed(f"names {shown(name)} twice")
        seen.add(name)
    return names


def _instance(saved: dict[str, Any], schema: Schema, names: tuple[str, ...]) -> Instance:
    """As the file states it: whether it has two weights and a tour is for the checks to say."""

    def read_weights(data: object) -> dict[Edge, Fraction]:
        check_edges(len(LIST.read(data)))
        weights = schema.weights.read(data)
        for i, (u, v) in enumerate(weights):
            if u == v:
                raise Malformed("is a self-loop", f"[{i}]")
        return weights

    edges = Codec(read_weights, schema.weights.write)
    weights = _get(saved, "edges", edges, required=True)
    own = _get(saved, "graph.edges", edges)
    graph = Graph(
        names,
        weights if own is None else own,
        positions=_get(saved, "graph.positions", schema.positions),
        x=_get(saved, "graph.x", schema.pinned),
        threshold=_get(saved, "graph.threshold", schema.weight),
        title=_get(saved, "graph.title", TEXT) or "",
        lesson=_get(saved, "graph.lesson", TEXT) or "",
        notes=_get(saved, "graph.notes", many(TEXT)) or (),
    )
    if (classes := _get(saved, "graph.partition", schema.partition)) is not None:
        try:
            graph = replace(graph, partition=partition_by_name(graph, schema.partition.write(classes)))
        except InputError as error:
            raise InputError(f'In the saved run, "graph.partition" is wrong. {error}') from None
    values = weights.values() or [Fraction(1)]
    notes = _get(saved, "notes", many(TEXT)) or ()
    return Instance(graph, dict(sorted(weights.items())), min(values), max(values), notes)


def _bounds(
    saved: dict[str, Any], schema: Schema, instance: Instance, has_x: bool
) -> tuple[HeldKarp | None, HeldKarp | None]:
    """The LP in the two weights and in the own weights, each with the value that the file claims."""
    lp, value = _get(saved, "held_karp", schema.certificate), _get(saved, "lp_value", schema.cost)
    own, own_value = _get(saved, "own_bound", schema.certificate), _get(saved, "own_lp_value", schema.cost)
    if lp is None and (has_x or value is not None):
        lp = _witness(instance.n, instance.weights, "held_karp")
    if own is None and not instance.rounded:
        own = lp
    if own is None and own_value is not None:
        own = _witness(instance.n, instance.graph.weights, "own_bound")
    return _claiming(lp, value), _claiming(own, own_value)


def _witness(n: int, weights: Mapping[Edge, Fraction], key: str) -> HeldKarp | None:
    """Duals for a file that has none. They are checked like any others, so the solver need not be trusted."""
    if len(strong_components(n, weights)) > 1:
        return None
    try:
        return replace(held_karp(n, weights), rounds=())
    except ArithmeticError as error:
        raise Malformed(f"is missing, and the LP could not be solved in its place: {error}", key) from None


def _claiming(lp: HeldKarp | None, value: Fraction | None) -> HeldKarp | None:
    return lp and replace(lp, value=sum(lp.duals.values(), Fraction(0)) if value is None else value)
