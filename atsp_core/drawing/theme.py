"""The one place where roles get their looks. Colour only repeats what a shape, a width or a dash already says."""

from typing import NamedTuple

from atsp_core.scene.scene import ArrowRole, RegionRole

# After Okabe and Ito's colour-blind-safe set, darkened or lightened to stand out on each background.
PALETTES = {
    "light": {
        "paper": "#ffffff", "ink": "#1c2430", "soft": "#5b6675", "pale": "#b4bcc8", "debt": "#b84f00",
        "green": "#007a5a", "blue": "#0067a8", "purple": "#a23f82", "sky": "#2f93cf", "gold": "#b58900",
        "focus": "#ffe169", "fault": "#ff8a80", "picked": "#8fd3ff", "red": "#c0261c", "pointed": "#b9f0d8",
    },
    "dark": {
        "paper": "#0e1117", "ink": "#eef1f6", "soft": "#aab3c0", "pale": "#4d5766", "debt": "#ffa24d",
        "green": "#3fd6a7", "blue": "#62b8f5", "purple": "#ee9fd0", "sky": "#8fdcff", "gold": "#e6c84d",
        "focus": "#6b5a0c", "fault": "#a82a22", "picked": "#14608f", "red": "#ff7a70", "pointed": "#17604a",
    },
}  # fmt: skip
FAINT = 0.48  # how much of its colour a receding thing keeps
FAINT_TEXT = 0.7  # its value fades less, to stay legible
PLANE_TINT, PLANE_RIM = 0.09, 0.4  # the inside of a level and its border
TINT = 0.13  # the inside of a region
THIN, THICK, HALO = 2.4, 6.5, 13.0  # line widths; a halo adds its own to the line's
UNUSED_WIDTH = 0.7  # a factor on the width of an edge that is not used
ARROWHEAD = 12.0  # its length is this plus three line widths


class Stroke(NamedTuple):
    colour: str
    dashes: tuple[int, ...]
    meaning: str


ARROWS: dict[ArrowRole, Stroke] = {
    "edge": Stroke("ink", (), "edge"),
    "unused": Stroke("pale", (), "unused"),
    "chosen": Stroke("sky", (5, 11), "chosen earlier"),
    "debt": Stroke("debt", (13, 9), "carries debt"),
    "payoff": Stroke("green", (2, 5), "debt paid"),
    "vanish": Stroke("purple", (2, 5), "debt vanishes"),
    "postpaid": Stroke("purple", (16, 6, 2, 6), "postpaid"),
    "prepaid": Stroke("blue", (6, 7), "prepaid"),
    "walk": Stroke("green", (16, 9), "patch"),
    "cycle": Stroke("purple", (16, 9), "cycle"),
    "next": Stroke("purple", (), "the next F"),
    "room": Stroke("blue", (), "room left by f"),
}
REGIONS: dict[RegionRole, Stroke] = {
    "class": Stroke("blue", (), "class"),
    "sink": Stroke("green", (), "sink"),
    "cut": Stroke("purple", (), "set"),
    "component": Stroke("gold", (), "component"),
    "part": Stroke("purple", (), "part"),
    "piece": Stroke("green", (), "piece"),
}
# Neighbouring regions differ in colour as well as by the gap between them.
REGION_COLOURS = {
    "cut": ("purple", "gold", "green", "sky"),
    "class": ("blue", "gold", "purple", "sky"),
    "component": ("gold", "sky", "purple", "blue"),
}


def blend(colour: str, paper: str, share: float) -> str:
    """`share` of a colour on paper, as an opaque colour, so that overlaps do not darken."""
    parts = (share * int(colour[k : k + 2], 16) + (1 - share) * int(paper[k : k + 2], 16) for k in (1, 3, 5))
    return "#" + "".join(f"{round(part):02x}" for part in parts)
