// What vis-network has no marks for: planes, regions, halos, bars, tokens, and all text, which stays plain text.

import { cssColour } from "./pose.mjs";

/** @import { Bar, Level, Region, Words } from "./pose.mjs" */
/** @typedef {CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D} Context */
/** @typedef {{ x: number, y: number }} Spot */

const FONT = '"Source Sans", "Source Sans Pro", "Segoe UI", "DejaVu Sans", system-ui, sans-serif';
const FEW_REGIONS = 8;

/** A round-ended line through the spots; a single one makes a disc. @param {Context} ctx @param {Spot[]} spots @param {number} width @param {string} colour */
export function trace(ctx, spots, width, colour) {
  const last = spots[spots.length - 1];
  ctx.beginPath();
  spots.forEach(({ x, y }, k) => (k ? ctx.lineTo(x, y) : ctx.moveTo(x - 0.01, y)));
  ctx.lineTo(last.x + 0.01, last.y);
  Object.assign(ctx, { lineWidth: width, strokeStyle: colour, fillStyle: colour, lineCap: "round", lineJoin: "round" });
  ctx.stroke();
}

/** @param {Context} ctx @param {Level} level */
export function paintLevel(ctx, { corners, colour, tint, opacity }) {
  ctx.beginPath();
  for (let k = 0; k < corners.length; k += 2) ctx.lineTo(corners[k], corners[k + 1]);
  ctx.closePath();
  Object.assign(ctx, { lineWidth: 1.5, strokeStyle: cssColour(colour, opacity), fillStyle: cssColour(tint, opacity) });
  ctx.fill();
  ctx.stroke();
}

/** @param {Context} ctx @param {Region} region @param {Record<string, Spot>} spots */
function paintRegion(ctx, region, spots) {
  // All borders first and all insides over them, so that only the union's outline is left.
  for (const { pad, colour } of [{ pad: region.pad, colour: region.colour }, { pad: region.pad - 2, colour: region.tint }]) {
    for (const patch of region.patches.filter((ids) => ids.every((id) => spots[id]))) {
      trace(ctx, patch.map((id) => spots[id]), 2 * pad, cssColour(colour));
      if (patch.length > 2) ctx.fill();
    }
  }
}

/**
 * Lays regions over the picture like a filter, so that what is under them still shows.
 * @param {Context} ctx @param {Region[]} regions @param {Record<string, Spot>} spots @param {number[]} paper
 */
function overlay(ctx, regions, spots, paper) {
  const layer = /** @type {Context} */ (new OffscreenCanvas(ctx.canvas.width || 1, ctx.canvas.height || 1).getContext("2d"));
  layer.setTransform(ctx.getTransform());
  for (const region of regions) paintRegion(layer, region, spots);
  ctx.save();
  ctx.resetTransform();
  ctx.globalAlpha = regions[0].opacity;
  ctx.globalCompositeOperation = paper[0] < 128 ? "lighten" : "darken";
  ctx.drawImage(layer.canvas, 0, 0);
  ctx.restore();
}

/**
 * A region that fades, or shares a vertex with an earlier one, is laid over the others, so that all borders show.
 * @param {Context} ctx @param {Region[]} regions @param {Record<string, Spot>} spots @param {number[]} paper
 */
export function paintRegions(ctx, regions, spots, paper) {
  const covered = new Set();
  const solid = regions.filter(({ opacity }) => opacity === 1);
  for (const region of solid) {
    const members = region.patches.flat();
    if (solid.length > FEW_REGIONS || !members.some((id) => covered.has(id))) paintRegion(ctx, region, spots);
    else overlay(ctx, [region], spots, paper);
    members.forEach((id) => covered.add(id));
  }
  for (const opacity of new Set(regions.map((region) => region.opacity))) {
    if (opacity > 0 && opacity < 1) overlay(ctx, regions.filter((region) => region.opacity === opacity), spots, paper);
  }
}

/** @param {Context} ctx @param {Bar} bar */
export function paintBar(ctx, bar) {
  ctx.fillStyle = cssColour(bar.colour, bar.opacity);
  ctx.fillRect(bar.left, bar.top, bar.width, bar.height);
}

/** @param {Context} ctx @param {Words} words @param {Spot} spot @param {number[]} paper */
export function paintWords(ctx, words, { x, y }, paper) {
  const { size, opacity } = words;
  // Whole sizes let the browser reuse its glyphs while a text grows.
  ctx.font = `${words.bold ? 700 : 500} ${Math.round(size)}px ${FONT}`;
  Object.assign(ctx, { textAlign: words.align, textBaseline: "middle" });
  if (words.backed) {
    const width = ctx.measureText(words.text).width + 8;
    ctx.fillStyle = cssColour(paper, opacity);
    ctx.beginPath();
    ctx.roundRect(x - width / 2, y - 0.52 * size, width, 1.04 * size, 7);
    ctx.fill();
  }
  ctx.fillStyle = cssColour(words.colour, opacity);
  const lines = words.text.split("\n");
  lines.forEach((line, k) => ctx.fillText(line, x, y + (k - (lines.length - 1) / 2) * 1.1 * size + 1));
}

/** @param {Context} ctx @param {Spot} spot @param {string} label @param {string} colour @param {string} paper @param {number} zoom */
export function paintToken(ctx, { x, y }, label, colour, paper, zoom) {
  const radius = (label ? 17 : 12) * zoom;
  ctx.font = `700 ${Math.round(21 * zoom)}px ${FONT}`;
  const reach = Math.max(0, ctx.measureText(label).width / 2 - 0.55 * radius);
  const ends = [{ x: x - reach, y }, { x: x + reach, y }];
  trace(ctx, ends, 2 * radius + 6, paper);
  trace(ctx, ends, 2 * radius, colour);
  Object.assign(ctx, { fillStyle: paper, textAlign: "center", textBaseline: "middle" });
  ctx.fillText(label, x, y + 1);
}
