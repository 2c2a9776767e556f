"""The numbers that decide where things are drawn and how large, grouped by what they tune. theme.py has the looks.

Lengths are pixels at zoom 1. A cost or a reward only ranks the options of one choice, so it means something only
beside the others of its group; it is paid for each pixel unless its comment says otherwise. A value without a reason
was found by eye.
"""

import numpy as np


class Places:
    """Where the vertices of G lie."""

    SPACING = 190.0  # from a vertex to its nearest neighbour, typically
    SMALL = 12  # vertices; up to here a graph has room to spare
    TUNED = 40  # vertices; larger graphs are often maps, which must keep their shape
    LEAST_NEAREST = 0.85  # of an even grid's spacing, so that a few close pairs cannot blow the whole picture up
    ROOM_PER_VERTEX = 168.0**2  # in a graph that is pressed into the shape of the screen
    SCREEN_SHAPE = np.array([2, 0.5])  # the squares of its sides, if its area is 1
    SLIMMEST_PRESSED = 3  # a graph that is this many times narrower than the screen keeps its shape
    # The least distance between two vertices, in spacings. A computed layout has no shape to keep, so it gets most.
    APART, APART_IF_PRESSED, APART_IF_COMPUTED = 0.72, 0.78, 1
    MOST_EDGES_EACH, CROWDED_SPREAD = 3.5, (1.75, 1.2)  # with more edges a vertex, the editor spreads a small graph so
    APART_ENOUGH = 0.97  # of that distance
    EASING_ROUNDS, LAYOUT_ROUNDS = 60, 120
    START_NUDGE, PUSH_NUDGE = 0.05, 1e-3  # to part points that coincide
    NUDGE_TURN = 2.4  # radians from one nudge to the next: the golden angle


class Suiting:
    """Classes and positions that suit each other."""

    WITHIN_CLASS = 2  # edges; no two vertices of a class are set farther apart
    BETWEEN_CLASSES = 1.1  # the extra distance between two classes, in mean distances
    LAYOUTS, PARTITIONS = 12, 30  # of the most telling partitions, how many get a layout, or are held against one
    LARGEST_CLASS = 12  # a class with more vertices is hard to read, however whole
    CLEARANCE = 80  # from the middle of a region's neck to another vertex: a radius on either side, and the pad


class Copies:
    """The flat view, with the two copies of a vertex on either side of its place."""

    LIFT = 44.0  # from a vertex's place to each of its copies
    LIFT_ANGLES = np.radians([56, 124, 72, 108, 40, 140, 24, 156, 90])  # of the debt copy; the first is preferred
    LIFT_WIDENINGS = (1, 1.6)
    APART = 78.0  # nearer than this, two copies touch
    TOUCHING_COST, CROWDING_COST = 40, 2


class Crowding:
    """How badly the straight edges of G_sp would fit between its vertices."""

    SAMPLED_SHARE = 0.8
    SAMPLES = np.linspace(0.1, 0.9, 17)  # along that share of an edge
    SHORTEST_EDGE = 115
    CLEARANCE = 46  # from an edge to the centre of another copy


class Stretch:
    """Fitting a flat graph to the shape of its panel."""

    LEAST, MOST, STEP = 0.45, 1.9, 0.05  # factors on its width
    LEAST_GAP, LEAST_GAP_OF_COPIES = 140.0, 165.0  # between two places, when a panel is narrower than the graph
    HEIGHT_POWER = 0.35  # how much tallness counts, beside how small the picture would be shown


class FlatA:
    """The spot of an A_i in the flat view."""

    DIRECTIONS, DISTANCES = 24, (100, 130, 165)  # that are tried, from each vertex of U_i
    SIDE = np.array([0.8, 0.6])  # that the A_i keep to, where no copies suggest one
    # Distance is rewarded up to what is enough.
    OFF_VERTICES_REWARD, OFF_VERTICES_ENOUGH = 4, 112
    OFF_EDGES_REWARD, OFF_EDGES_ENOUGH = 1.2, 55
    OUTSIDE_SINK_REWARD, OUTSIDE_SINK_ENOUGH = 1.5, 100
    SIDE_REWARD = 0.9
    FROM_SINK_COST, FROM_LONE_VERTEX_COST = 0.6, 2.0
    # For the distance to the far ends of its edges: if U_i has several vertices, has one, or every class has one.
    EDGE_COST, LONE_EDGE_COST, ALL_SINGLE_EDGE_COST = 0.25, 0.8, 0.05
    HEIGHT_COST = 1.5  # above or below the graph: screens are short of height


class Planes:
    """The view on two levels."""

    RIM = np.array([58.0, 43.0])  # of a plane, beyond its outermost vertices
    GAP, GAP_WITH_A = 34.0, 92.0  # between the planes
    # A plane's depth, and how far its far edge is shifted to the right for each unit of that. Earlier tilts are better.
    DEPTHS = (150.0, 180.0, 215.0, 260.0, 320.0)
    TILTS = (0.9, 0.7, 1.1, 0.55, 1.3, 0.4, 1.55, 0.25, -0.9, -0.7, -1.1, -0.55, -1.3, -0.4, -0.25)
    TILTS_IF_LARGE = TILTS[:2]
    MOST_SQUASH = 0.8  # the factor on G's height
    LEAST_WIDENING, MOST_WIDENING = 0.3, 2.6
    LEAST_APART = 88.0  # two vertices of one plane
    MOST_GROWTH = 4  # of a plane, to keep them so
    CLEAR_OF_PAYOFF = 44.0  # sideways, from a vertex to the upright edge (t¹, t⁰) of another
    ON_PAYOFF_COST, CROWDING_COST, SIZE_COST = 3, 0.5, 1.1
    TILT_COST = 2  # for each place in TILTS


class PlanesA:
    """The spot of an A_i between the planes."""

    APART = 96.0
    IN_HALF_ROW = 1.6  # half their row has APART for each this many of them
    STEP = 8.0  # between the spots that are tried
    CLEARANCE = 50  # from the edges that cross the gap
    APART_REWARD, CLEARANCE_REWARD = 40, 5  # beside a cost of 1 for the distance from U_i


class Diagrams:
    """A graph that was placed by hand, and its two levels seen from the side."""

    UNIT = 150.0  # of its positions
    RIM = np.array([62.0, 62.0])  # of a band, beyond its outermost vertices
    NAME_ROOM = 56.0  # at its left end
    GAP = 84.0  # between the bands, where an A_i may stand


class Bends:
    """The curve of an edge."""

    SAGS = np.array([0, 19, -19, 40, -40, 62, -62, 88, -88, 118, -118, 150, -150], dtype=float)  # of its middle, left
    ROUNDNESSES = np.linspace(0, 0.7, 30)  # vis-network's measure, between which a sag is looked up
    MOST_ROUTED = 1500  # edges; more only keep off their twins
    SAMPLES = np.linspace(0.06, 0.94, 31)  # along an edge, where it is held against the vertices
    SAG_PER_COST = 10
    RIGHT_COST = 0.1  # once, so that a tie goes to the left
    CLEARANCE, NEAR_COST = 13, 1.2  # from the border of a vertex in the way
    # An edge that cuts this far into the clearance seems to end at the vertex. It pays once, and for each pixel.
    TOUCHING, TOUCH_COST, TOUCH_DEPTH_COST = 9, 30, 3
    STRAIGHT_TWIN_COST = 5  # once, for one of a pair of edges between the same vertices
    RIGHT_TWIN_COST = 5  # once, so that the two ways between two vertices keep to the same sides everywhere
    TWINS_APART, TWIN_COST = 35, 100  # once for each twin whose sag is nearer
    # Edges that meet a vertex from one direction hide each other's arrowheads. In radians, and for each radian.
    LEAST_ANGLE, ANGLE_COST = 0.36, 22


class Discs:
    """A vertex and its name."""

    # A large picture is shown small, so its vertices are drawn larger, as they are for long names.
    RADIUS, ENLARGED_RADIUS = 27.0, 34.0
    COPY_RADIUS, ENLARGED_COPY_RADIUS, NARROW_COPY_RADIUS = 25.0, 29.0, 32.0
    LARGE_PANEL = 370.0  # half its height
    LONG_NAME, LONG_IF_NARROW = 2.6, 3  # characters
    SQUARE = 0.92  # half its side, in radii
    NAME_SIZE = 1.08  # at most, in radii
    NAME_ROOM = 3.05  # a name's size times its length, in radii
    LONGEST_LINE, LONGEST_WORD = 6, 11  # characters; a longer name gets two lines if it can, and a longer word is cut
    # Past that line, a disc grows with its longest word, by this for each character and up to these radii.
    GROWTH, LARGEST_RADIUS, LARGEST_CRAMPED_RADIUS = 3.5, 48.0, 36.0
    EVENLY_SET = 7.5  # characters; up to here all names get one size, and a longer one is set smaller by itself
    TWO_LINES = 3.7  # their height, in widths of a character
    LONGEST_WITH_LEVEL = 3  # characters; a longer name leaves out its level, which the shape tells as well
    SCRIPT_SAVING = 0.45  # of a character's width, for a raised or lowered digit


class Letters:
    """The room that text takes, roughly, in units of its size."""

    HALF_WIDTH, BOLD_HALF_WIDTH, HALF_HEIGHT = 0.3, 0.335, 0.56
    NARROW_SAVING = 0.4  # of a character's width, for a space, a slash, a stop or a lowered digit
    PADDING = 3  # pixels, on either side
    LINE = 1.1


class Labels:
    """Which values are written, and how large. Hovering gives those that are left out."""

    FEW, FEW_IF_CRAMPED, MOST = 36, 19, 60  # labels on edges
    SHORT = 3  # characters; a longer label counts as several
    MOST_ROOMY = 24  # dots; a panel with more is cramped on any screen
    MOST_PER_DOT = 4  # arrows; so is a panel with more of these
    LEAST_USUAL = 3  # edges that share a value, for the legend to give it
    SIZE, LEVEL_SIZE = 22.0, 21.0
    REGION_SCALE = 1.2
    # A larger picture is shown smaller, so its labels grow where there is room for that.
    PLAIN_PANEL = 270  # half the side of a panel whose labels need not grow
    MOST_GROWN = 120  # characters in all; with more there is no room
    GROWTH_PER_ZOOM, GROWTH_LIMITS = 0.8, (1.3, 1.7)  # the most that they may grow, and the range of that
    LONG, LONG_IF_NARROW, LONG_SCALE = 11, 8, 0.8  # one label with more characters shrinks them all


class LabelSpots:
    """What any label keeps clear of."""

    NEAR = 4  # a spot is compared with this many of the nearest obstacles
    GAP = 2  # round an obstacle or another label
    CLASH_COST, CLASH_AREA_COST = 60, 0.15  # once, and for each square pixel
    LINE_SAMPLES = np.linspace(0.04, 0.96, 28)  # along an edge
    LINE_GAP, LINE_COST = 5, 5  # round the label, and for each sample of another edge within that
    CELLS, LEAST_CELL = 220, 4  # across the grid in which the samples are counted, and the side of one
    OUTSIDE_COST = 12  # beyond the panel
    ROUND_REACH = 0.9  # half the side of the square that stands for a round vertex, in radii
    ARROWHEAD_AT, ARROWHEAD_REACH = 13, 10  # from the border of its vertex, and half its side
    LEVEL_NAME_REACH = 1.2  # in units of its size
    LEVEL_NAME_INSET = 4


class EdgeLabels:
    """The spots that an edge offers its value. Each cost is paid once."""

    ALONG = np.array([0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18])
    OFF_MIDDLE_COST = 12  # times the share of the edge
    GAP = 8  # between the line and a label beside it
    ASIDE, ASIDE_COSTS = (1, -1, 1.7, -1.7), (13, 13, 45, 45)  # in units of the distance that this gap takes
    # On its line a label cannot be mistaken for another's, unless the line is too short to show round it.
    LEAST_SHOWING, HIDING_COST = 50, 40


class Notes:
    """The spots of a label beside a vertex or a region."""

    ANGLES = np.radians([-90, -50, -130, 90, 50, 130, 0, 180, -20, -160, 20, 160, -70, -110, 70, 110])
    ORDER_COST = 0.1  # for each place in that list
    GAP, HALO_GAP, REGION_GAP = 3, 6, 1  # the last two come on top of the first
    OUTERMOST = 6  # vertices of a region, beside which its label may stand
    OUTWARD_REWARD = 0.02  # a label between a region's vertices would sit inside it
    # A label about as near to another vertex would seem to be that one's. Others should be this many times as far.
    OTHERS_FARTHER, AMBIGUITY_COST = 1.4, 1.5


class Regions:
    """The shape round a set of vertices."""

    PAD, COPY_PAD, OUTER_PAD = 15, 12, 24  # beyond a vertex, a copy, and for a class that holds other regions
    CLEARANCE = 6  # between its border and a vertex outside
    MOST_BRIDGED = 12  # members


class Panels:
    """The parts of a figure."""

    WIDE, NARROW = 1.9, 0.85  # the aspect of a picture on a desk and on a phone
    MARGIN = np.array([88.0, 72.0])  # round the vertices' places: room for regions and notes
    NARROW_MARGIN = 48  # beside the copies: width is too dear to keep any for notes
    PLANES_MARGIN = (8, 22)
    A_MARGIN, A_MARGIN_ON_PLANES = 44, 40
    SMALLEST = np.array([190.0, 140.0])  # half a panel
    LEAST_FRAME, LEAST_STACKED = np.array([620.0, 440.0]), 0.7  # so that a tiny graph is not blown up; a factor on it
    WIDENING, STACKED_WIDENING = 1.1, 1.7  # factors on the aspect that a panel aims at
    BESIDE_INSET, MOST_BESIDE_INSET = 0.55, 0.62  # the share of the width that the panels aim at, and may take
    # Up to these a figure is shown large enough for its headings and charts to be read as they are.
    FULL_HEIGHT, FULL_NARROW_WIDTH = 600.0, 540.0
    INSET_HEIGHT = 540.0  # that a chart may take, however low the panels are
    APART_HEIGHT, APART_ROW = 310.0, 42.0  # of a chart that stands apart, at most; a narrow screen scrolls instead
    HEADING, HEADING_SIZE = 36.0, 23.0
    LEAST_HEADING = 0.8  # of that size; a heading that would be smaller gets two lines
    HEADING_SLACK = 6  # characters beyond half, so that two lines are enough


class NoGraph:
    """The words that stand for a graph too large to draw, alone or beside an inset."""

    SIZE = 20
    FRAME, FRAME_WITH_INSET = (1100, 80), (1140, 560)
    WORDS_AT = (-270, 0)
    INSET_LEFT, INSET_HEIGHT = 30, 520


class Bars:
    """A chart."""

    WIDTH, LEAST_ROOM = 500.0, 130  # of all of it, and for the bars
    SIZE, SIZE_IN_ROWS = 23.0, 0.85  # of the text, at most
    ROW = 56.0  # the height of one, where there is room
    TITLE_LINE, LONGEST_LABEL = 38, 22  # characters
    TITLE_PADDING, TITLE_RISE = 14, 4
    LABEL_PADDING, LABEL_GAP, VALUE_PADDING, VALUE_GAP = 20, 9, 16, 8
    HEIGHT, END_HEIGHT, BREAK_HEIGHT = 0.66, 0.86, 0.8  # in rows: a bar, the mark at its limit, and a break in it
    LEAST_LENGTH, END_WIDTH = 1.5, 3
    NOTCH_WIDTH = 2  # between two units of a bar that can be counted
    LIMIT_TINT = 0.35
    # A guarantee can be hundreds of times the rest, and would flatten them; its bar is broken instead.
    BROKEN_PAST, BROKEN_LENGTH = 12, 1.6  # times the next longest
    BREAKS, BREAK_WIDTH = (0.76, 0.81, 0.86), 0.025  # shares of its length


class StageMap:
    """The map of the algorithm."""

    WIDTH, ROW = 400.0, 50.0
    TITLE_AT, TOP = 16, 40.0
    LOOP_HEADING, LOOP_TITLE_AT, AFTER_LOOP = 32, 18, 8
    BAND_INSET, BAND_OVERHANG, BAND_TINT = 10, 4, 0.1
    BOX_LEFT, BOX_WIDTH, BOX_INSET, IDLE_TINT = 24, 84, 5, 0.45
    WORDS_LEFT = 120
    LOOP_SIZE, SYMBOL_SIZE, WORDS_SIZE = 20, 24, 21
