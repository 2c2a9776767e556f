"""A figure as a LaTeX document round one tikzpicture, which can be pasted elsewhere and edited by hand."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from math import atan2, degrees

import numpy as np

from atsp_core.drawing import theme
from atsp_core.drawing.figure import Blob, Curve, Disc, Figure, Plane, Text
from atsp_core.drawing.vertex_positions import Points
from atsp_core.export.geometry import (
    GLOW,
    HEAD_NOTCH,
    HEAD_WIDTH,
    RIM,
    Shaft,
    Swatch,
    fitted,
    head_length,
    named_disc,
    outline,
)
from atsp_core.export.latex import name_latex, prose_latex, spelled
from atsp_core.model.graph import Point

SLIDE = (340.0, 210.0)  # points that a picture fills, if it can stay readable at that size
LEAST_SCALE, MOST_SCALE = 0.16, 0.45  # points to a pixel
LONGEST_SIDE = 4000.0  # points; TeX's lengths end at 16384, and TikZ adds them up on the way
_POINTS_PER_CM = 72.27 / 2.54

_DOCUMENT = r"""% Compile with pdflatex. To use the picture elsewhere, copy the tikzpicture
% and the two lines that load TikZ; \resizebox{\linewidth}{!}{...} round it changes its size.
\documentclass{article}
\usepackage{tikz}
\usetikzlibrary{arrows.meta}
\usepackage[papersize={WIDTH,HEIGHT},margin=0pt]{geometry}
\pagestyle{empty}
\begin{document}
\noindent
"""


def figure_tikz(figure: Figure) -> str:
    return _Picture(figure).document()


class _Picture:
    def __init__(self, figure: Figure) -> None:
        self.figure, self.shapes = figure, outline(figure)
        size = np.array(self.shapes.size)
        self.scale = min(float(np.clip((SLIDE / size).min(), LEAST_SCALE, MOST_SCALE)), LONGEST_SIDE / size.max())
        self.names = {disc.id: text for text in figure.texts if (disc := named_disc(text, self.shapes.discs))}
        self.nodes: dict[str, str] = {}
        taken: set[str] = set()
        for k, disc in enumerate(figure.discs):
            label = self.names[disc.id].text.replace("⁰", "-0").replace("¹", "-1") if disc.id in self.names else ""
            node = re.sub("[^A-Za-z0-9-]", "", unicodedata.normalize("NFKD", label)).strip("-") or "v"
            self.nodes[disc.id] = f"{node}_{k}" if node in taken else node
            taken.add(node)
        self.styles: dict[str, str] = {}
        self.colours: dict[str, None] = {}

    def document(self) -> str:
        shapes, figure = self.shapes, self.figure
        sections = {
            "Where the vertices are": [
                rf"\coordinate (_{self.nodes[d.id]}) at {self._at(d.at)};" for d in figure.discs
            ],
            "Levels": [self._plane(plane) for plane in figure.planes],
            "Regions: a wide line in the colour, and a narrower one in its tint": [
                line for blob in figure.blobs for line in self._region(blob)
            ],
            "Halos": list(self._halos()),
            "Bars": [
                rf"\fill[{self._colour(box.colour, box.share)}] {self._at((box.left, box.top))} rectangle "
                f"{self._at((box.left + box.width, box.top + box.height))};"
                for box in figure.boxes
            ],
            "Vertices": [self._vertex(disc) for disc in figure.discs],
            "Edges": [self._edge(curve, shaft) for curve, shaft in shapes.shafts],
            "Names": [self._name(id_, text) for id_, text in self.names.items()],
            "Labels": [self._label(text) for text in shapes.texts if not named_disc(text, shapes.discs)],
            "Marks of the legend": [self._swatch(swatch) for swatch in shapes.swatches],
        }
        width, height = (self._length(side + 1 / self.scale) for side in shapes.size)
        far_corner = np.add(shapes.corner, (shapes.size[0], 0))
        lines = [
            r"\begin{tikzpicture}[",
            r"  line join=round, inner sep=0pt, outer sep=0pt, font=\sffamily\fontsize{10}{11}\selectfont,",
            r"  strong/.style={font=\sffamily\fontsize{10}{11}\bfseries\boldmath},",
            *(f"  {name}/.style={{{options}}}," for options, name in self.styles.items()),
            "]",
            *(
                rf"  \definecolor{{atsp-{key}}}{{HTML}}{{{theme.PALETTES['light'][key][1:].upper()}}}"
                for key in self.colours
            ),
            rf"  \useasboundingbox (0,0) rectangle {self._at(far_corner)};",
        ]
        for heading, section in sections.items():
            if section:
                lines += [f"  % {heading}", *(f"  {line}" for line in section)]
        preamble = _DOCUMENT.replace("WIDTH", width).replace("HEIGHT", height)
        return preamble + "\n".join([*lines, r"\end{tikzpicture}", r"\end{document}", ""])

    def _plane(self, plane: Plane) -> str:
        inside, rim = (self._colour(plane.colour, share) for share in (theme.PLANE_TINT, theme.PLANE_RIM))
        return rf"\filldraw[fill={inside}, draw={rim}] {' -- '.join(map(self._at, plane.corners))} -- cycle;"

    def _region(self, blob: Blob) -> Iterator[str]:
        parts = []
        for patch in blob.patches:
            corners = [f"(_{self.nodes[id_]})" for id_ in patch]
            parts.append(" -- ".join([*corners, *{1: ["+(0,0.001)"], 2: [], 3: ["cycle"]}[len(patch)]]))
        tint = self._colour(blob.colour, theme.TINT)
        # Darkening lets the border of one region show through another.
        yield r"\begin{scope}[blend mode=darken]\begin{scope}[transparency group]"
        inner, outer = (
            f"line width={self._length(2 * blob.pad + rim)}, line cap=round, line join=round" for rim in (-RIM, RIM)
        )
        options = f"{tint}, {inner}, preaction={{draw={self._colour(blob.colour)}, {outer}}}"
        yield rf"  \draw[{self._style('region', options)}]"
        yield from (f"    {' '.join(parts[k : k + 4])}" for k in range(0, len(parts), 4))
        yield "  ;"
        yield from (rf"  \fill[{tint}] {part};" for part in parts if part.endswith("cycle"))
        yield r"\end{scope}\end{scope}"

    def _halos(self) -> Iterator[str]:
        for curve, shaft in self.shapes.shafts:
            if curve.halo:
                options = f"{self._colour(curve.halo)}, line width={self._length(curve.width + theme.HALO)}"
                style = self._style("halo", f"{options}, line cap=round")
                start, _, end = map(self._at, shaft.whole)
                yield rf"\draw[{style}] {start} {self._bend(curve, shaft)} {end};"
        for disc in self.figure.discs:
            if disc.halo:
                corners = f", rounded corners={self._length(GLOW)}" if disc.square else ""
                options = f"{self._body(disc.square, disc.radius + GLOW)}{corners}, fill={self._colour(disc.halo)}"
                yield rf"\node[{self._style('vertex halo', options)}] at (_{self.nodes[disc.id]}) {{}};"

    def _vertex(self, disc: Disc) -> str:
        kind = ("debt " if disc.square else "") + ("vertex" if disc.fill == "paper" else "terminal")
        options = self._rimmed(disc.square, disc.radius, disc.colour, disc.fill)
        node = self.nodes[disc.id]
        return rf"\node[{self._style(kind, options)}] ({node}) at (_{node}) {{}};"

    def _edge(self, curve: Curve, shaft: Shaft) -> str:
        strokes = {(stroke.colour, stroke.dashes): role for role, stroke in theme.ARROWS.items()}
        role = strokes.get((curve.colour, curve.dashes), "edge").removesuffix("edge")
        kind = " ".join(
            filter(
                None,
                [("faint" if curve.faint else ""), ("expensive" if curve.width > theme.THIN else ""), role, "edge"],
            )
        )
        length = max(head_length(curve.width), 1 / self.scale)  # TikZ divides by zero in a tip far below a point
        tip = ", ".join(
            f"{key}={self._length(share * length)}"
            for key, share in (("length", 1), ("width", HEAD_WIDTH), ("inset", HEAD_NOTCH), ("line width", 0))
        )
        line = self._line(self._colour(curve.colour, theme.FAINT if curve.faint else 1), curve.width, curve.dashes)
        style = self._style(kind, f"{line}, -{{Stealth[{tip}]}}")
        tail, head = self._end(curve, curve.tail, shaft.whole[0]), self._end(curve, curve.head, shaft.whole[2])
        return rf"\draw[{style}] {tail} {self._bend(curve, shaft)} {head};"

    def _end(self, curve: Curve, id_: str, point: Points) -> str:
        across, down = point - self.shapes.discs[id_].at
        return f"({self.nodes[id_]}" + (f".{round(degrees(atan2(-down, across))) % 360}" if curve.bend else "") + ")"

    def _bend(self, curve: Curve, shaft: Shaft) -> str:
        """TikZ's curves are cubic; these controls give the same quadratic one."""
        start, via, end = shaft.whole
        if not curve.bend:
            return "--"
        return f".. controls {self._at((start + 2 * via) / 3)} and {self._at((end + 2 * via) / 3)} .."

    def _name(self, id_: str, text: Text) -> str:
        name = text.text.replace("\n", "")
        if spelled(name) != name:
            # Code points are long, so they go in short rows.
            row = 1 + len(name) // 5
            text = replace(text, text="\n".join(name[k : k + row] for k in range(0, len(name), row)))
        line = self._text(fitted(text, self.shapes.discs[id_], spelled), f"({self.nodes[id_]})", True)
        return line + (f" % {''.join(filter(str.isprintable, name))}" if spelled(name) != name else "")

    def _label(self, text: Text) -> str:
        # What stands to the left of a bar may be a vertex's name.
        return self._text(fitted(text, None, spelled), self._at(text.at), text.align == "right")

    def _text(self, text: Text, place: str, is_name: bool) -> str:
        lines = [(name_latex if is_name else prose_latex)(line) for line in text.text.split("\n")]
        options = [
            f"scale={max(text.size * self.scale / 10, 0.01):.3g}",
            {"left": "anchor=west", "center": "", "right": "anchor=east"}[text.align],
            (f"align={text.align}" if len(lines) > 1 else ""),
            ("fill=white, inner sep=1pt, rounded corners=1pt" if text.backed else ""),
        ]
        style = self._style(
            "name" if is_name else "value" if text.backed else "words", ", ".join(filter(None, options))
        )
        body = r"\\".join(lines)
        look = (
            "strong, " if text.bold else ""
        ) + f"text={self._colour(text.colour, theme.FAINT_TEXT if text.faint else 1)}"
        return rf"\node[{style}, {look}] at {place} {{{body}}};"

    def _swatch(self, swatch: Swatch) -> str:
        key, (x, y), (across, up) = swatch.key, swatch.at, swatch.half
        colour = self._colour(key.colour)
        if key.shape == "line":
            line = self._line(colour, key.width, key.dashes)
            return rf"\draw[{line}] {self._at((x - across, y))} -- {self._at((x + across, y))};"
        if key.shape in ("round", "square"):
            options = self._rimmed(key.shape == "square", up, key.colour, key.colour if key.filled else "paper")
            return rf"\node[{options}] at {self._at(swatch.at)} {{}};"
        fill = self._colour(key.colour, theme.TINT if key.shape == "region" else 1)
        options = f"{self._line(colour, RIM, ())}, fill={fill}, rounded corners={self._length(0.9 * up)}"
        return rf"\draw[{options}] {self._at((x - across, y - up))} rectangle {self._at((x + across, y + up))};"

    def _body(self, square: bool, radius: float) -> str:
        return f"{'rectangle' if square else 'circle'}, minimum size={self._length(2 * radius)}"

    def _rimmed(self, square: bool, radius: float, colour: str, fill: str) -> str:
        rim = f"line width={self._length(RIM)}, outer sep={self._length(RIM / 2)}"
        return f"{self._body(square, radius)}, draw={self._colour(colour)}, fill={self._colour(fill)}, {rim}"

    def _line(self, colour: str, width: float, dashes: tuple[int, ...]) -> str:
        pattern = " ".join(f"{('on', 'off')[k % 2]} {self._length(dash)}" for k, dash in enumerate(dashes))
        return f"{colour}, line width={self._length(width)}" + (f", dash pattern={pattern}" if dashes else "")

    def _style(self, kind: str, options: str) -> str:
        """The name of a style with these options. The prefix keeps it clear of TikZ's own keys."""
        if options not in self.styles:
            earlier = sum(name.rstrip(" 0123456789") == f"atsp {kind}" for name in self.styles.values())
            self.styles[options] = f"atsp {kind}" + (f" {earlier + 1}" if earlier else "")
        return self.styles[options]

    def _colour(self, key: str, share: float = 1) -> str:
        self.colours[key] = None
        return f"atsp-{key}" + (f"!{round(100 * share)}" if share < 1 else "")

    def _length(self, pixels: float) -> str:
        return f"{max(pixels * self.scale, 0.01):.2f}pt"

    def _at(self, point: Point | Points) -> str:
        """In centimetres from the bottom left corner."""
        (left, top), (_, height), step = self.shapes.corner, self.shapes.size, self.scale / _POINTS_PER_CM
        return f"({(point[0] - left) * step:.3f},{(top + height - point[1]) * step:.3f})"
