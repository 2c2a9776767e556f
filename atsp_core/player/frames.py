"""Steps and figures as data for the player. web/types.mjs describes what is written here."""

from collections.abc import Mapping, Sequence
from itertools import compress, product
from typing import Any
from zlib import crc32

from atsp_core.drawing.figure import Figure
from atsp_core.drawing.layout import lay_out, lay_out_apart
from atsp_core.drawing.placement import Placement
from atsp_core.model.graph import Point
from atsp_core.model.records import Check
from atsp_core.player.network import player_network
from atsp_core.player.prose import mathml, prose
from atsp_core.scene import tasks
from atsp_core.scene.scene import Scene
from atsp_core.scene.step import Chapter, Link, Step, Story

Json = dict[str, Any]


def chapters(
    story: Story, checks: Sequence[Check] = (), links: Mapping[str, Sequence[Link]] | None = None
) -> list[Json]:
    """`links` has the ways on, for the chapters that have any."""
    return [_chapter(key, chapter, checks, (links or {}).get(key, ())) for key, chapter in story.items()]


def _chapter(key: str, chapter: Chapter, checks: Sequence[Check], links: Sequence[Link]) -> Json:
    data: Json = {
        "key": key,
        "title": chapter.title,
        "steps": chapter.keys,
        "sections": [{"title": step.section, "first": k} for k, step in enumerate(chapter.steps) if step.section],
        "pseudocode": [{"prose": prose(line.strip(), key), "inner": line[0] == " "} for line in chapter.pseudocode],
        "links": [_link(link) for link in links],
    }
    if holds := [check.holds for check in checks if check.stage == key]:
        text = f"{'✓' if all(holds) else '✗'} This stage's checks: {sum(holds)} of {len(holds)} hold"
        data["verdict"] = {"holds": all(holds), "text": text}
    return data


def frame(step: Step, placement: Placement, chapter: str = "") -> Json:
    """All that the player needs to show one step of the chapter with that key."""
    return _FrameWriter(placement, chapter).frame(step)


def _link(link: Link) -> Json:
    same_graph = not {"sample", "g"} & link.parameters.keys()
    return vars(link) | {"parameters": dict(link.parameters), "sameGraph": same_graph}


class _FrameWriter:
    def __init__(self, placement: Placement, chapter: str) -> None:
        self.placement, self.chapter = placement, chapter

    def frame(self, step: Step) -> Json:
        data: Json = {
            "title": self.prose(step.title),
            "caption": prose(step.caption, self.chapter, step.introduces),
            "figure": self.figure(step.scene()),
            "line": step.line,
            "lemma": {
                "name": self.prose(step.lemma.name),
                "lines": [mathml(x, self.chapter) for x in step.lemma.lines],
            },
            "links": [_link(link) for link in step.links],
        }
        if step.partition:
            data["links"].append(_link(Link("Follow this round through the stages", "auxiliary")) | {"round": True})
        n = len(self.placement.places)
        if (question := step.question) and (question.options or n):
            task = tasks.Choose(question.options) if question.options else tasks.FindCut(question.flow, n)
            figure = self.figure(question.scene())
            data["question"] = {"prompt": self.prose(question.prompt), "figure": figure, "task": self.task(task)}
        if step.task:
            data["task"] = self.task(step.task)
        if step.summary:
            data["summary"] = [list(map(self.prose, row)) for row in step.summary]
        return data

    def prose(self, text: str) -> list[Any]:
        return prose(text, self.chapter)

    def figure(self, scene: Scene) -> Json:
        placement = self.placement.of_scene(scene)
        data = figure_data(lay_out(scene, placement), placement.moved, self.chapter)
        titles = [panel.title for panel in scene.panels] + ([scene.chart.title] if scene.chart else [])
        has_copies = any(dot.level is not None for panel in scene.panels for dot in panel.dots)
        if chart := lay_out_apart(scene, placement):
            data["chart"] = figure_data(chart, {})
        return data | {
            "graph": str(crc32(placement.places.tobytes())),
            "name": f"Picture: {'; '.join(titles)}.",
            "canLift": has_copies and placement.ground.has_debt and bool(data["nodes"]) and scene.run is None,
            "rows": [[*row.values(), " ".join(subjects)] for row, subjects in scene.rows()],
        }

    def reply(self, reply: tasks.Reply) -> Json:
        return {"correct": reply.correct, "why": self.prose(reply.why), "faults": reply.faults}

    def task(self, task: tasks.Task) -> Json:
        match task:
            case tasks.Choose(options):
                listed = [
                    {
                        "text": self.prose(each.text),
                        "picks": each.picks,
                        "reply": self.reply(tasks.Reply(each.correct, each.why)),
                    }
                    for each in options
                ]
                return {"kind": "choice", "options": listed}
            case tasks.FindCut(flow, n):
                return {"kind": "cut", "flow": [[u, v, value] for (u, v), value in flow.items()], "size": n}
            case tasks.PickSet(stops, reply):
                # In this order, bit k of a subset's number says whether it holds stop k.
                masks = (bits[::-1] for bits in product((False, True), repeat=len(stops)))
                replies = [self.reply(reply(tuple(compress(range(len(stops)), mask)))) for mask in masks]
                return {"kind": "set", "stops": self.stops(stops), "replies": replies}
            case tasks.CloseCycle(stops, moves, by_cycle):
                cycles = {" ".join(map(str, cycle)): self.reply(each) for cycle, each in by_cycle.items()}
                return {"kind": "cycle", "stops": self.stops(stops), "moves": _moves(moves), "replies": cycles}
            case tasks.BuildTour(stops, moves, best):
                return {"kind": "tour", "stops": self.stops(stops), "moves": _moves(moves), "best": float(best)}
            case tasks.Slide(label, positions, start):
                shown = [
                    {"value": each.value, "figure": self.figure(each.scene()), "reply": self.reply(each.reply)}
                    for each in positions
                ]
                return {"kind": "slider", "label": label, "positions": shown, "start": start}

    def stops(self, stops: Sequence[tasks.Stop]) -> list[Json]:
        return [{"name": self.prose(stop.name), "subject": stop.subject} for stop in stops]


def _moves(moves: Sequence[tasks.Move]) -> list[Json]:
    return [vars(move) | {"weight": float(move.weight)} for move in moves]


def figure_data(figure: Figure, moved: Mapping[str, Point], chapter: str = "") -> Json:
    graph = player_network(figure)
    shapes = {name: [_given(vars(shape)) for shape in getattr(figure, name)] for name in _SHAPES}
    return {
        "nodes": [_given(node, _FROM_PYVIS) for node in graph.nodes],
        "edges": [_given(edge, _FROM_PYVIS) for edge in graph.edges],
        **shapes,
        "legend": [_given(vars(key)) | {"prose": prose(key.text, chapter)} for key in figure.legend],
        "frame": figure.frame,
        "moved": moved,
    }


_SHAPES = ("blobs", "planes", "texts", "boxes", "tokens")
_ALWAYS = ("text", "subjects")
_FROM_PYVIS = ("label", "arrows", "font")  # the player paints all text itself, and gives all edges one kind of arrow


def _given(fields: Json, without: Sequence[str] = ()) -> Json:
    """Leaves out what is false or empty, which would be most of a frame's bulk."""
    return {
        name: value
        for name, value in fields.items()
        if (value or name in _ALWAYS or not isinstance(value, bool | str | tuple)) and name not in without
    }
