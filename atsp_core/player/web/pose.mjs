// A figure at one instant: every mark with its place, colour and opacity as numbers, ready to be blended. Pure.

/** @import { Drags, Edge, Figure, Node, Palette, Point, Style, Token } from "./types.mjs" */

/**
 * @typedef {number[]} Colour  Red, green and blue.
 * @typedef {{ id: string, kin: string[], opacity: number, late?: boolean }} Mark
 * @typedef {{ halo: Colour, glow: number }} Glowing
 * @typedef {Mark & Glowing & { x: number, y: number, size: number, square: boolean, border: Colour, fill: Colour,
 *   source?: Node }} Disc
 * @typedef {Mark & Glowing & { tail: string, head: string, bend: number, width: number, colour: Colour,
 *   dashes: number[] | false, source?: Edge }} Curve
 * @typedef {Mark & { x: number, y: number, text: string, size: number, colour: Colour, align: CanvasTextAlign,
 *   bold: boolean, backed: boolean, follows: [string, number][] }} Words
 * @typedef {Mark & { patches: string[][], pad: number, colour: Colour, tint: Colour }} Region
 * @typedef {Mark & { corners: number[], colour: Colour, tint: Colour }} Level  Its corners are x, y, x, y, …
 * @typedef {Mark & { left: number, top: number, width: number, height: number, colour: Colour }} Bar
 * @typedef {{ token: Token, leg: number, share: number, opacity: number }} Traveller  `share` of its way along `leg`.
 */

/**
 * @typedef {object} Pose
 * @property {Disc[]} discs
 * @property {Curve[]} curves
 * @property {Words[]} texts
 * @property {Region[]} regions
 * @property {Level[]} levels
 * @property {Bar[]} bars
 * @property {Traveller[]} travellers
 * @property {Point} frame
 */

/** @param {string} hex @returns {Colour} */
export function parseColour(hex) {
  return [1, 3, 5].map((k) => parseInt(hex.slice(k, k + 2), 16));
}

/** @param {Colour} colour */
export function cssColour(colour, opacity = 1) {
  return `rgba(${colour.map(Math.round)},${opacity})`;
}

/**
 * Where a vertex is. Its figure may have been laid out before the latest drag; the difference is made up here.
 * @param {Node} node @param {Drags} then @param {Drags} now
 */
export function spotOf(node, then, now) {
  const [dx, dy] = [0, 1].map((k) => (now[node.anchor]?.[k] ?? 0) - (then[node.anchor]?.[k] ?? 0));
  const [across, shear, down] = node.skew ?? [1, 0, 1];
  return { x: node.x + across * dx + shear * dy, y: node.y + down * dy };
}

/**
 * The drag of its anchor that brings a vertex to `at`.
 * @param {Node} node @param {Drags} then @param {{ x: number, y: number }} at @returns {Point}
 */
export function dragTo(node, then, at) {
  const [across, shear, down] = node.skew ?? [1, 0, 1];
  const dy = (at.y - node.y) / down;
  const dx = (at.x - node.x - shear * dy) / across;
  const [x, y] = then[node.anchor] ?? [0, 0];
  return [x + dx, y + dy];
}

/** The still picture. @param {Figure} figure @param {Style} style @param {Palette} palette @param {Drags} moved @returns {Pose} */
export function poseOf(figure, style, palette, moved) {
  const paper = parseColour(palette.paper);
  /** A share of a colour on paper is opaque, so that overlaps do not darken. @param {string} key */
  const ink = (key, share = 1) => parseColour(palette[key]).map((part, k) => share * part + (1 - share) * paper[k]);
  /** @param {Node | Edge} thing */
  const glowing = (thing) => ({ halo: ink(thing.halo || "focus"), glow: thing.halo ? 1 : 0 });
  /** @param {{ id?: string, kin?: string[] }} thing */
  const mark = (thing) => ({ id: thing.id ?? "", kin: thing.kin ?? [], opacity: 1 });

  const discs = figure.nodes.map((node) => ({
    ...mark(node), ...glowing(node), ...spotOf(node, figure.moved, moved), source: node,
    size: node.size, square: node.shape === "square", border: ink(node.color), fill: ink(node.fill),
  }));
  const shifts = new Map(discs.map(({ id, x, y, source }) => [id, [x - source.x, y - source.y]]));
  const texts = figure.texts.map((text) => {
    const follows = text.follows ?? [];
    const [x, y] = text.at.map((at, k) => follows.reduce((sum, [id, share]) => sum + share * (shifts.get(id)?.[k] ?? 0), at));
    return {
      ...mark(text), x, y, follows, text: text.text, size: text.size, align: text.align, late: text.late,
      colour: ink(text.colour, text.faint ? style.faintText : 1), bold: Boolean(text.bold), backed: Boolean(text.backed),
    };
  });
  return {
    discs,
    texts,
    curves: figure.edges.map((edge) => ({
      ...mark(edge), ...glowing(edge), source: edge, tail: edge.from, head: edge.to, width: edge.width,
      bend: edge.smooth.enabled ? edge.smooth.roundness * (edge.smooth.type === "curvedCW" ? 1 : -1) : 0,
      colour: ink(edge.color, edge.faint ? style.faint : 1), dashes: edge.dashes ?? false,
    })),
    regions: figure.blobs.map((blob) => ({
      ...mark(blob), patches: blob.patches, pad: blob.pad, colour: ink(blob.colour), tint: ink(blob.colour, style.tint),
    })),
    levels: figure.planes.map((plane) => ({
      ...mark(plane), corners: plane.corners.flat(),
      colour: ink(plane.colour, style.planeRim), tint: ink(plane.colour, style.planeTint),
    })),
    bars: figure.boxes.map((box) => ({
      ...mark(box), left: box.left, top: box.top, width: box.width, height: box.height, late: box.late,
      colour: ink(box.colour, box.share),
    })),
    travellers: [],
    frame: figure.frame,
  };
}
