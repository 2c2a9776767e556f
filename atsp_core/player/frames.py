"""Steps and figures as data for the player. web/types.mjs describes what is written here."""

from collections.abc import Iterable, Mapping, Sequence
from hashlib import blake2s
from typing import Any
from zlib import crc32

from atsp_core.drawing.figure import Figure
from atsp_core.drawing.layout import lay_out, lay_out_apart
from atsp_core.drawing.placement import Placement
from atsp_core.model.graph import Point
from atsp_core.model.records import Check
from atsp_core.player.network import player_edge, player_node
from atsp_core.player.prose import mathml, prose
from atsp_core.scene.games import Game, Position, State
from atsp_core.scene.scene import Scene
from atsp_core.scene.step import Chapter, Link, Step, Story

Json = dict[str, Any]
FEW_MOVES = 16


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
        "names": {name: chapter.find(name) for name in chapter.moved if name not in chapter.keys},
        "sections": [{"title": title, "first": k} for k, title in chapter.sections.items()],
        "pseudocode": [{"prose": prose(line.strip(), key), "inner": line[0] == " "} for line in chapter.pseudocode],
        "links": [_link(link) for link in links],
    }
    if holds := [check.holds for check in checks if check.stage == key]:
        text = f"{'✓' if all(holds) else '✗'} This stage's checks: {sum(holds)} of {len(holds)} hold"
        data["verdict"] = {"holds": all(holds), "text": text}
    return data


def frame(step: Step, placement: Placement, chapter: str = "", whole_games: bool = False) -> Json:
    """All that the player needs to show one step of the chapter with that key.

    A file needs `whole_games`, having no server to ask; it goes without a question that has too many answers to list.
    """
    return _FrameWriter(placement, chapter, whole_games).frame(step)


def position_data(position: Position, figure: str, chapter: str) -> Json:
    """`figure` is the id of its scene, if it has one."""
    heading = {"title": position.title, "caption": position.caption} if position.title else {}
    moves = [_given(vars(move)) | {"text": prose(move.text, chapter), "to": id_of(move.to)} for move in position.moves]
    return {
        **{name: prose(text, chapter) for name, text in heading.items()},
        "words": prose(position.words, chapter),
        "lead": prose(position.lead, chapter),
        "moves": moves,
        "correct": position.correct,
        **_given({"picked": position.picked, "faults": position.faults, "table": position.table, "figure": figure}),
    }


def scene_data(scene: Scene, placement: Placement, chapter: str) -> Json:
    return _FrameWriter(placement, chapter).figure(scene)


def id_of(state_or_scene: object) -> str:
    return blake2s(repr(state_or_scene).encode(errors="replace"), digest_size=6).hexdigest()


def _link(link: Link) -> Json:
    same_graph = not {"sample", "g", "seed"} & link.parameters.keys()
    return vars(link) | {"parameters": dict(link.parameters), "sameGraph": same_graph}


class _FrameWriter:
    def __init__(self, placement: Placement, chapter: str, whole_games: bool = False) -> None:
        self.placement, self.chapter, self.whole_games = placement, chapter, whole_games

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
        if (question := step.question) and (game := self.game(question.game)):
            figure = self.figure(question.scene())
            data["question"] = {"prompt": self.prose(question.prompt), "figure": figure, "game": game}
        if step.game:
            data["game"] = self.game(step.game)
        if step.how:
            data["how"] = step.how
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
            "canLift": has_copies and placement.ground.has_debt and bool(data["nodes"]) and scene.own is None,
            "rows": [[*row.values(), " ".join(subjects)] for row, subjects in scene.rows()],
        }

    def game(self, game: Game) -> Json | None:
        """None if the whole is wanted, and too large."""
        states = game.states() if self.whole_games else _at_hand(game)
        if states is None:
            return None
        about = {"start": id_of(game.start), "mainLine": game.main_line, "slider": game.slider, "isKept": game.is_kept}
        return about | self.positions(game, states) | {"reached": {}}

    def positions(self, game: Game, states: Iterable[State]) -> Json:
        positions, figures = {}, {}
        for state in states:
            position = game.at(state)
            scene = position.scene() if position.scene else None
            figure = id_of(scene) if scene else ""
            if scene and figure not in figures:
                figures[figure] = self.figure(scene)
            positions[id_of(state)] = position_data(position, figure, self.chapter)
        return {"positions": positions, "figures": figures}


def _at_hand(game: Game) -> list[State]:
    """The start, and the positions next to it that cost no picture: so a plain question needs no server."""
    near = [move.to for move in game.at(game.start).moves]
    return [game.start, *(state for state in near if len(near) <= FEW_MOVES and not game.at(state).scene)]


def figure_data(figure: Figure, moved: Mapping[str, Point], chapter: str = "") -> Json:
    shapes = {name: [_given(vars(shape)) for shape in getattr(figure, name)] for name in _SHAPES}
    return {
        "nodes": [_given(player_node(disc)) for disc in figure.discs],
        "edges": [_given(player_edge(curve)) for curve in sorted(figure.curves, key=lambda curve: curve.layer)],
        **shapes,
        "legend": [_given(vars(key)) | {"prose": prose(key.text, chapter)} for key in figure.legend],
        "frame": figure.frame,
        "moved": moved,
    }


_SHAPES = ("blobs", "planes", "texts", "boxes", "tokens")
_ALWAYS = ("text", "subjects")


def _given(fields: Json) -> Json:
    """Leaves out what is false or empty, which would be most of a frame's bulk."""
    return {
        name: value
        for name, value in fields.items()
        if value or name in _ALWAYS or not isinstance(value, bool | str | tuple)
    }
