"""Lines, fills and plain text on a matplotlib page.

The pen talks to the renderer itself. Ordinary artists would take their defaults from the user's rcParams, read "$"
as the start of a formula, and put random ids into an SVG.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure as Page
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from atsp_core.drawing import theme
from atsp_core.drawing.figure import Text
from atsp_core.export import lettering
from atsp_core.export.geometry import text_box
from atsp_core.model.graph import Point

DPI = 144


@dataclass(frozen=True)
class Pen:
    """Puts (x, y) at origin + scale·(x, y), in points from the page's top left corner."""

    renderer: RendererBase
    page_height: float
    origin: Point = (0, 0)
    scale: float = 1

    def moved(self, source: Point, target: Point, scale: float) -> "Pen":
        """A pen of that scale which puts `source` at the page's point `target`."""
        return replace(self, origin=(target[0] - scale * source[0], target[1] - scale * source[1]), scale=scale)

    def colour(self, key: str, share: float = 1) -> str:
        palette = theme.PALETTES["light"]
        return theme.blend(palette[key], palette["paper"], share)

    def shape(self, path: Path, fill: str = "", line: str = "", width: float = 0, dashes: Sequence[float] = ()) -> None:
        context = self.renderer.new_gc()
        context.set_snap(False)
        context.set_foreground(line or fill)
        context.set_linewidth(width * self.scale)
        context.set_joinstyle("round")
        context.set_capstyle("butt" if dashes else "round")
        if dashes:
            context.set_dashes(0, [max(dash * self.scale, 0.1) for dash in dashes])
        self.renderer.draw_path(context, path, self._transform(), to_rgba(fill) if fill else None)
        context.restore()

    def write(self, text: Text) -> None:
        context = self.renderer.new_gc()
        context.set_foreground(self.colour(text.colour, theme.FAINT_TEXT if text.faint else 1))
        top = text_box(text)[0, 1]
        for k, line in enumerate(text.text.split("\n")):
            left = text_box(replace(text, text=line))[0, 0]
            baseline = top + text.size * (lettering.LEADING * (k + 0.5) + 0.32)
            for file, run in lettering.runs(line, text.bold):
                x, y = self._transform().transform((left, baseline))
                if self.renderer.flipy():
                    y = self.renderer.get_canvas_width_height()[1] - y
                self.renderer.draw_text(context, x, y, run, lettering.font(file, text.size * self.scale), 0)
                left += text.size * lettering.advance(file, run)
        context.restore()

    def _transform(self) -> Affine2D:
        dots = float(self.renderer.points_to_pixels(1.0))  # type: ignore[arg-type]
        step, (left, top) = dots * self.scale, self.origin
        return Affine2D.from_values(step, 0, 0, -step, dots * left, dots * (self.page_height - top))


def rectangle(left: float, top: float, right: float, bottom: float) -> Path:
    return Path([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)], closed=True)


def page(size: Point, paint: Callable[[Pen], None]) -> Page:
    """A page of that size in points, on which `paint` draws when it is saved."""

    class Painting(Artist):
        def draw(self, renderer: RendererBase) -> None:
            pen = Pen(renderer, size[1])
            pen.shape(rectangle(-1, -1, size[0] + 1, size[1] + 1), pen.colour("paper"))
            paint(pen)

    sheet = Page((size[0] / 72, size[1] / 72), DPI, frameon=False, layout="none")  # type: ignore[arg-type]
    sheet.add_artist(Painting())
    return sheet
