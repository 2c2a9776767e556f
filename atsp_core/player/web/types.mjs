// The one description of what Python sends. atsp_core/player/frames.py writes it; drawing/figure.py explains the marks.

/**
 * @typedef {[number, number]} Point
 * @typedef {Record<string, string>} Palette  Colours by their keys, as "#rrggbb".
 * @typedef {Record<string, Point>} Drags  How far each anchor has been dragged.
 * @typedef {{ narrow: boolean, twoLevels: boolean | null }} Viewing  null leaves the choice to the graph's size.
 */

/**
 * @typedef {object} Style
 * @property {Record<string, Palette>} palettes
 * @property {number} faint
 * @property {number} faintText
 * @property {number} tint
 * @property {number} planeTint
 * @property {number} planeRim
 * @property {number} halo
 * @property {number} arrowhead
 */

/** @typedef {Record<string, { name: string, meaning: string }>} Glossary */

/**
 * Words, some of them a vertex's name, a term of the glossary, or a mention of things in the picture.
 * @typedef {(string | Span)[]} Prose
 * @typedef {{ parts: Prose, subjects?: string[], name?: boolean, term?: string, isNew?: boolean }} Span
 */

/**
 * A vertex, with vis-network's names for its fields.
 * @typedef {object} Node
 * @property {string} id
 * @property {number} x
 * @property {number} y
 * @property {number} size
 * @property {string} shape
 * @property {string} color
 * @property {string} fill
 * @property {string[]} subjects
 * @property {string} anchor
 * @property {string} [halo]
 * @property {string} [title]
 * @property {string[]} [kin]
 * @property {[number, number, number]} [skew]
 */

/**
 * @typedef {object} Edge
 * @property {string} id
 * @property {string} from
 * @property {string} to
 * @property {string} color
 * @property {number} width
 * @property {{ enabled: boolean, type: string, roundness: number }} smooth
 * @property {string[]} subjects
 * @property {number[]} [dashes]
 * @property {boolean} [faint]
 * @property {string} [halo]
 * @property {string} [title]
 * @property {string[]} [kin]
 */

/**
 * @typedef {object} Text
 * @property {Point} at
 * @property {string} text
 * @property {number} size
 * @property {string} colour
 * @property {CanvasTextAlign} align
 * @property {boolean} [bold]
 * @property {boolean} [faint]
 * @property {boolean} [backed]
 * @property {boolean} [late]
 * @property {[string, number][]} [follows]
 * @property {string} [id]
 * @property {string[]} [kin]
 */

/**
 * @typedef {{ id: string, patches: string[][], pad: number, colour: string }} Blob
 * @typedef {{ id: string, corners: Point[], colour: string }} Plane
 * @typedef {{ id: string, left: number, top: number, width: number, height: number, colour: string, share: number,
 *   late?: boolean }} Box
 * @typedef {{ stops: string[], legs: string[], colour: string, label?: string, turn: number, draws?: boolean }} Token
 * @typedef {{ shape: string, text: string, colour: string, filled?: boolean, width: number, dashes?: number[],
 *   prose: Prose }} LegendKey
 */

/**
 * @typedef {object} Figure
 * @property {Node[]} nodes
 * @property {Edge[]} edges
 * @property {Blob[]} blobs
 * @property {Plane[]} planes
 * @property {Text[]} texts
 * @property {Box[]} boxes
 * @property {Token[]} tokens
 * @property {LegendKey[]} legend
 * @property {Point} frame  Its width and height, round the origin.
 * @property {Drags} moved  The drags that it was laid out with.
 * @property {string} [graph]  Marks glide only between figures of one graph.
 * @property {Figure} [chart]  Shown apart, under the words.
 * @property {string} [name]  What it shows, for a screen reader.
 * @property {boolean} [canLift]  Whether it has copies that two planes could hold.
 * @property {string[][]} [rows]  Its data: picture, item, kind, value, marked, and the item's subjects.
 */

/**
 * What the reader can do on a step; scene/games.py explains the parts. Positions and figures go by their ids.
 * @typedef {{ key: string, text: Prose, to: string, picks?: string[], pressed?: boolean, is_tool?: boolean }} Move
 * @typedef {{ words: Prose, lead: Prose, moves: Move[], correct: boolean | null, figure?: string, picked?: string[],
 *   faults?: string[], title?: Prose, caption?: Prose, table?: string[][] }} Position
 * @typedef {object} Positions  In the app they grow as the game is played.
 * @property {Record<string, Position>} positions
 * @property {Record<string, Figure>} figures
 * @property {Record<string, string>} reached  Where some lines of moves end, by their keys joined with "-".
 * @typedef {Positions & { start: string, mainLine: string[], slider: string, isKept: boolean }} Game
 */

/**
 * A way on to another page. With `round`, it opens the partition of the step's round of the merge.
 * @typedef {{ text: string, page: string, step: string, parameters: Record<string, string>, sameGraph: boolean,
 *   round?: boolean }} Link
 */

/**
 * All that is needed to show one step.
 * @typedef {object} Frame
 * @property {Prose} title
 * @property {Prose} caption
 * @property {Figure} figure
 * @property {number} line  Of the chapter's pseudocode.
 * @property {{ name: Prose, lines: string[] }} lemma  Its lines are MathML.
 * @property {Link[]} links
 * @property {{ prompt: Prose, figure: Figure, game: Game }} [question]  Predict mode asks it before the step.
 * @property {Game} [game]  Part of the step itself.
 * @property {string} [how]  What to click or press.
 * @property {Prose[][]} [summary]  A table, with its heading first, that takes the picture's place.
 */

/**
 * @typedef {object} Chapter
 * @property {string} key  Also its page in the app.
 * @property {string} title
 * @property {string[]} steps  Their keys.
 * @property {Record<string, number>} [names]  Steps by the other names that addresses may give them.
 * @property {{ title: string, first: number }[]} sections
 * @property {{ prose: Prose, inner: boolean }[]} pseudocode
 * @property {Link[]} links
 * @property {{ holds: boolean, text: string }} [verdict]  On its checks.
 */

/** @typedef {{ heading: string, rows: string[][] }} Card  Values that the server gives for a picked thing. */

export {};
