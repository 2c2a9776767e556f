// Small poses to blend.

const BLACK = [0, 0, 0];
const mark = (id) => ({ id, kin: [], opacity: 1 });

export const disc = (id, x, y, more = {}) => ({
  ...mark(id), x, y, size: 20, square: false, border: BLACK, fill: BLACK, halo: BLACK, glow: 0, source: { id }, ...more,
});
export const curve = (id, tail, head, more = {}) => ({
  ...mark(id), tail, head, bend: 0, width: 2, colour: BLACK, halo: BLACK, glow: 0, dashes: false, ...more,
});
export const words = (id, text, more = {}) => ({ ...mark(id), x: 0, y: 0, text, size: 20, colour: BLACK, ...more });
export const bar = (id, width, more = {}) => ({ ...mark(id), left: 0, top: 0, width, height: 9, colour: BLACK, ...more });
export const level = (id, top, bottom) => ({
  ...mark(id), corners: [0, top, 9, top, 9, bottom, 0, bottom], colour: BLACK, tint: BLACK,
});
export const pose = (marks) => ({
  discs: [], curves: [], texts: [], regions: [], levels: [], bars: [], travellers: [], frame: [800, 400], ...marks,
});
export const byId = (marks, id) => marks.find((each) => each.id === id);
