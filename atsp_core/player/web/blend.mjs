// The poses between two stills. Marks are matched by id, or else by kin, and glide or fade. Pure.

/** @import { Bar, Curve, Disc, Level, Mark, Pose, Words } from "./pose.mjs" */

/**
 * One mark's way from the first pose to the second. `own` is the end that it really has; the other is borrowed.
 * @template {Mark} M
 * @typedef {{ from: M, to: M, own: M, opacity: (t: number) => number }} Way
 */

const FADES = {
  stay: () => 1,
  /** @param {number} t */ appear: (t) => t,
  /** @param {number} t */ vanish: (t) => 1 - t,
  /** @param {number} t */ appearEarly: (t) => Math.min(1, 4 * t),
  /** @param {number} t */ vanishEarly: (t) => Math.max(0, Math.min(1, 2 - 4 * t)),
  /** @param {number} t */ appearLate: (t) => Math.max(0, 2 * t - 1),
  /** @param {number} t */ vanishLate: (t) => Math.min(1, 4 - 4 * t),
  /** @param {number} t */ clear: (t) => Math.max(0, 1 - 3 * t),
  /** @param {number} t */ giveWay: (t) => Math.max(0, 1 - 6 * t),
  /** @param {number} t */ takeOver: (t) => Math.max(0, Math.min(1, 6 * t - 1)),
};
const BLENDED = ["x", "y", "size", "border", "fill", "halo", "glow", "bend", "width", "colour", "tint", "pad", "corners",
  "left", "top", "height"];

/** @param {number} a @param {number} b @param {number} t */
export function mix(a, b, t) {
  return a * (1 - t) + b * t;
}

/**
 * Finds a mark's nearest relative among `others`, preferring one that is itself coming or going.
 * @template {Mark} M @param {M[]} others @param {Map<string, M>} staying @returns {(mark: M) => M | undefined}
 */
function relatives(others, staying) {
  /** @type {Map<string, M>} */
  const byWord = new Map();
  for (const other of [...others.filter(({ id }) => !staying.has(id)), ...others]) {
    for (const word of other.kin) if (!byWord.has(word)) byWord.set(word, other);
  }
  return (mark) => mark.kin.map((word) => byWord.get(word)).find(Boolean);
}

/** Those that leave come first, so that they are drawn underneath. @template {Mark} M @param {M[]} old @param {M[]} fresh @returns {Way<M>[]} */
export function match(old, fresh) {
  const [oldById, freshById] = [old, fresh].map((marks) => new Map(marks.map((mark) => [mark.id, mark])));
  const [sourceOf, targetOf] = [relatives(old, freshById), relatives(fresh, oldById)];
  const leaving = old.filter(({ id }) => !freshById.has(id)).map((own) => {
    const target = targetOf(own);
    if (target && !oldById.has(target.id) && sourceOf(target) === own) {
      return { from: own, to: target, own, opacity: FADES.vanishEarly };
    }
    // An edge may merge into the edge of G that it comes from, but never into its twin on the other level.
    if (target && own.kin.includes(target.kin[0])) return { from: own, to: target, own, opacity: FADES.vanishLate };
    return { from: own, to: own, own, opacity: FADES.vanish };
  });
  const present = fresh.map((own) => {
    const same = oldById.get(own.id);
    if (same) return { from: same, to: own, own, opacity: FADES.stay };
    const source = sourceOf(own);
    return { from: source ?? own, to: own, own, opacity: source ? FADES.appearEarly : FADES.appear };
  });
  return [...leaving, ...present];
}

/** @template {Mark} M @param {Way<M>} way @param {number} t @returns {M} */
function along({ from, to, own, opacity }, t) {
  /** @type {any[]} */
  const [a, b, mark] = [from, to, { ...own, opacity: opacity(t) }];
  for (const key of a === b ? [] : BLENDED) {
    if (Array.isArray(a[key])) mark[key] = a[key].map((/** @type {number} */ part, /** @type {number} */ k) => mix(part, b[key][k], t));
    else if (key in a) mark[key] = mix(a[key], b[key], t);
  }
  return mark;
}

/** Words that change cannot be blended: the old go, and then the new come. @param {Way<Words>} way @returns {Way<Words>[]} */
function reworded(way) {
  if (way.from.text === way.to.text) return [way];
  if (way.opacity === FADES.stay) return [{ ...way, own: way.from, opacity: FADES.vanishEarly }, { ...way, opacity: FADES.appearLate }];
  // A name changes at the very start, so that it can be read on its way.
  if (way.opacity === FADES.vanishEarly) return [{ ...way, opacity: FADES.giveWay }];
  return [way.opacity === FADES.appearEarly ? { ...way, opacity: FADES.takeOver } : way];
}

/** Words and bars leave before the graph glides over their place, and come once it has left it. @template {Mark} M @param {Way<M>} way */
function outOfTheWay(way) {
  if (way.opacity === FADES.vanish) return { ...way, opacity: FADES.clear };
  return way.opacity === FADES.appear && !way.own.late ? { ...way, opacity: FADES.appearLate } : way;
}

/** A new bar grows from nothing. @param {Way<Bar>} way */
function growing(way) {
  return way.opacity === FADES.appear && way.own.late ? { ...way, from: { ...way.own, width: 0 } } : way;
}

/** A plane rises out of G, which lies midway between the two, and folds back into it. @param {Way<Level>} way */
function rising(way) {
  const { corners } = way.own;
  const height = (corners[1] + corners[5]) / 2;
  const midway = { ...way.own, corners: corners.map((value, k) => (k % 2 ? value - height : value)) };
  if (way.opacity === FADES.appear) return { ...way, from: midway };
  return way.opacity === FADES.vanish ? { ...way, to: midway } : way;
}

/**
 * The pose at any time between two stills. Results, such as notes and bars, follow a clock of their own.
 * @param {Pose} first @param {Pose} second @returns {(t: number, lateT?: number) => Pose}
 */
export function blend(first, second) {
  const discs = match(first.discs, second.discs);
  const curves = match(first.curves, second.curves);
  const texts = match(first.texts, second.texts).flatMap(reworded).map(outOfTheWay);
  const regions = match(first.regions, second.regions);
  const levels = match(first.levels, second.levels).map(rising);
  const bars = match(first.bars, second.bars).map(growing).map(outOfTheWay);
  const wayOf = new Map(discs.map((way) => [way.own.id, way]));

  /** Whether two discs are at one spot when the motion starts, or when it ends. @param {"from" | "to"} when @param {string[]} ids */
  const together = (when, ...ids) => {
    const [a, b] = ids.map((id) => wayOf.get(id)?.[when]);
    return a?.x === b?.x && a?.y === b?.y;
  };
  /** @type {{ id: string, from: string, to: string }[]} */
  const swings = [];
  // An end stays with a copy that parts from its vertex or merges into it. One that really changes its vertex is tied to
  // an unseen disc, which swings from the one to the other.
  const ends = curves.map(({ from, to, own }) => {
    const [tail, head] = /** @type {const} */ (["tail", "head"]).map((end) => {
      if (together("from", from[end], to[end])) return to[end];
      if (together("to", from[end], to[end])) return from[end];
      swings.push({ id: `${end} of ${own.id}`, from: from[end], to: to[end] });
      return `${end} of ${own.id}`;
    });
    return { tail, head };
  });

  return (t, lateT = t) => {
    /** @template {Mark} M @param {Way<M>} way */
    const timed = (way) => {
      const mark = along(way, t);
      if (!way.own.late || way.opacity === FADES.clear) return mark;
      // It keeps its place in the picture while its value waits.
      const waiting = along(way, lateT);
      return { ...mark, opacity: waiting.opacity, ...("width" in waiting && { width: waiting.width }) };
    };
    const now = new Map(discs.map((way) => [way.own.id, along(way, t)]));
    const handles = swings.map(({ id, from, to }) => {
      const [a, b] = /** @type {Disc[]} */ ([now.get(from), now.get(to)]);
      const own = { ...b, id, square: false, source: undefined };
      return along({ from: a, to: b, own, opacity: () => 0 }, t);
    });
    return {
      discs: [...handles, ...now.values()],
      curves: curves.map((way, k) => /** @type {Curve} */ ({ ...along(way, t), ...ends[k] })),
      texts: texts.map(timed),
      regions: regions.map(timed),
      levels: levels.map(timed),
      bars: bars.map(timed),
      travellers: [],
      frame: [mix(first.frame[0], second.frame[0], t), mix(first.frame[1], second.frame[1], t)],
    };
  };
}
