"""What a notebook shows of a run: its own picture, a step's figure, and the player."""

import html
import re
from base64 import b64encode
from collections import Counter
from hashlib import sha256
from io import BytesIO
from itertools import pairwise

from matplotlib.figure import Figure as Page

from atsp_core.drawing.figure import Figure, Text
from atsp_core.drawing.layout import lay_out
from atsp_core.drawing.placement import placement_for
from atsp_core.export.image import figure_bytes, matplotlib_figure
from atsp_core.model.run import Run
from atsp_core.scene.scene import MOST_DRAWN
from atsp_core.scene.words import num
from atsp_core.story.run_view import RunView

WIDEST = 900  # pixels


def run_svg(run: Run) -> str:
    """x* beside the algorithm's tour, or their weights alone for a graph too large to draw."""
    view = RunView(run)
    if run.instance.n > MOST_DRAWN:
        figure = _in_words(view)
    else:
        used = {e: (f"×{times}" if times > 1 else "") for e, times in Counter(pairwise(run.tour.walk)).items()}
        flow = view.flow(f"{view.x_symbol}, of weight {num(view.w_x)}", run.x, view.x_symbol)
        tour = view.flow(f"The tour, of weight {num(run.tour.weight)}", used, symbol="")
        figure = lay_out(flow.scene(tour), placement_for(run))
    return _inline(figure_bytes(figure, "svg").decode())


def _in_words(view: RunView) -> Figure:
    heading = Text((0, 0), f"{view.instance.n} vertices, too many to draw", 23, "soft", "left", bold=True)
    weights = f"{view.x_symbol} weighs {num(view.w_x)} and the tour {num(view.run.tour.weight)}."
    return Figure(texts=(heading, Text((0, 34), weights, 23, "ink", "left")))


def _inline(svg: str) -> str:
    """An SVG file as an element that can share a page: ids of its own, no style sheet, and a width that fits."""
    prefix = f"atsp-{sha256(svg.encode()).hexdigest()[:10]}-"
    svg = re.sub(r"<!--.*?-->|<style.*?</style>", "", svg[svg.index("<svg") :], flags=re.DOTALL)
    svg = re.sub(r'(<\w+ id="|xlink:href="#)', rf"\g<1>{prefix}", svg)

    def sized(size: re.Match[str]) -> str:
        width, height = float(size[1]), float(size[2])
        scale = min(1, WIDEST / width)
        style = "max-width: 100%; height: auto; stroke-linejoin: round"
        return f'width="{scale * width:.0f}" height="{scale * height:.0f}" style="{style}"'

    return re.sub(r'width="([\d.]+)pt" height="([\d.]+)pt"', sized, svg, count=1)


class NotebookFigure(Page):
    """A notebook draws a plain matplotlib Figure only once pyplot has been used. This one draws itself."""

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        """pyplot's printer overrides `_repr_png_`, and gives nothing for a figure without axes. A bundle survives."""
        return {"image/png": b64encode(self._repr_png_()).decode()}

    def _repr_png_(self) -> bytes:
        out = BytesIO()
        self.savefig(out, format="png", dpi=min(self.dpi, WIDEST / self.get_figwidth()))
        return out.getvalue()


def notebook_figure(figure: Figure) -> Page:
    page = matplotlib_figure(figure)
    page.__class__ = NotebookFigure
    return page


class Player:
    """The exported walkthrough in a frame of its own, so that several can share a notebook."""

    def __init__(self, page: bytes, height: int) -> None:
        self._page, self._height = page, int(height)

    def _repr_html_(self) -> str:
        style = f"width: 100%; height: {self._height}px; border: 0"
        page = html.escape(self._page.decode())
        return f'<iframe title="ATSP Explorer" style="{style}" allow="fullscreen" srcdoc="{page}"></iframe>'

    def __repr__(self) -> str:
        return "<The player: a notebook shows it>"
