// The legend under the picture.

import { make } from "./dom.mjs";
import { render } from "./prose.mjs";

/** @import { LegendKey } from "./types.mjs" */

/** @param {LegendKey} key */
export function legendEntry({ shape, prose, colour, filled, width, dashes = [] }) {
  const paint = `var(--${colour})`;
  const mark = {
    line: `<path d="M0 8H30" stroke-width="${width}" stroke-dasharray="${dashes.map((dash) => dash / 2)}"/>`,
    round: `<circle cx="22" cy="8" r="6.5" stroke-width="2" fill="${filled ? paint : "none"}"/>`,
    square: `<rect x="16" y="2" width="12" height="12" stroke-width="2" fill="none"/>`,
    region: `<rect x="4" y="1" width="25" height="14" rx="7" fill="${paint}" fill-opacity=".15"/>`,
    halo: `<path d="M10 8H24" stroke-width="12" stroke-linecap="round"/>`,
  }[shape];
  const entry = make("span", mark ? {} : { class: "atsp-numbers", style: `color: ${paint}` });
  const left = shape === "round" || shape === "square" ? 14 : 0;
  if (mark) entry.innerHTML = `<svg viewBox="${left} 0 ${30 - left} 16" stroke="${paint}" aria-hidden="true">${mark}</svg>`;
  entry.append(make("span", {}, render(prose, false)));
  return entry;
}
