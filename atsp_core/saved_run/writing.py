"""A run as JSON."""

import json
from typing import Any

from atsp_core.checks import CheckedRun, Evidence
from atsp_core.formats.limits import check_size
from atsp_core.saved_run.codecs import many, nullable
from atsp_core.saved_run.reading import MAX_RUN_BYTES
from atsp_core.saved_run.schema import FORMAT_VERSION, Schema


def run_to_dict(run: CheckedRun) -> dict[str, Any]:
    """Every stage's record, in lists, objects and strings only. One run gives one result."""
    instance, graph, schema = run.instance, run.instance.graph, Schema(run.instance.names)
    saved: dict[str, Any] = {
        "format_version": FORMAT_VERSION,
        "notes": list(instance.notes),
        "vertices": list(instance.names),
        "edges": schema.weights.write(instance.weights),
        "graph": {
            "title": graph.title,
            "lesson": graph.lesson,
            "notes": list(graph.notes),
            "edges": schema.weights.write(graph.weights) if instance.rounded else None,
            "threshold": nullable(schema.weight).write(graph.threshold),
            "positions": nullable(schema.positions).write(graph.positions),
            "partition": nullable(schema.partition).write(graph.partition),
            "x": nullable(schema.pinned).write(graph.x),
        },
        "stretch": nullable(schema.number).write(instance.stretch),
        "choices": schema.choices.write(run.choices),
        "lp_value": str(run.held_karp.value),
        "held_karp": schema.certificate.write(run.held_karp),
        "own_lp_value": str(run.own_bound.value),
        "own_bound": schema.certificate.write(run.own_bound) if instance.rounded else None,
    }
    evidence = Evidence.from_run(run)
    for key in schema.keys:
        if key.name != "U" and getattr(evidence, key.name) is not None:  # the auxiliary graphs hold the U_i
            section = saved.setdefault("local", {}) if key.path.startswith("local.") else saved
            section[key.name] = key.codec.write(getattr(evidence, key.name))
    saved["checks"] = many(schema.check).write(run.checks)
    return saved


def write_run(run: CheckedRun, **further_keys: object) -> bytes:
    """The file, with one top-level key a line, since full indenting makes a large run several times larger.

    It is ASCII, since older PowerShell garbles anything else on redirection.
    """
    lines = (f' "{key}": {json.dumps(value)}' for key, value in (run_to_dict(run) | further_keys).items())
    text = "{\n" + ",\n".join(lines) + "\n}\n"
    check_size(len(text), "The saved run, which repeats the names of the vertices,", MAX_RUN_BYTES)
    return text.encode()
