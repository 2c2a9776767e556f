// A step's motion as a function of time: marks glide, then tokens travel, then the results change. Pure.

import { blend } from "./blend.mjs";

/** @import { Token } from "./types.mjs" */
/** @import { Pose, Traveller } from "./pose.mjs" */
/** @typedef {{ duration: number, at: (milliseconds: number) => Pose }} Motion */

// In milliseconds.
const GLIDE = 550;
const LONG_GLIDE = 1100; // where marks change their shape, which takes longer to follow
const LEG = 430;
const LONGEST_TRAVEL = 7000;
const SETTLE = 450;
const UNTRAVELLED = 0.16; // the opacity of an edge that a token has yet to draw

/** @param {number} t */
const within = (t) => Math.max(0, Math.min(1, t));
/** @param {number} t */
const eased = (t) => within(t) ** 2 * (3 - 2 * within(t));

/**
 * When each token starts and how long a leg takes it. Those of one turn start together.
 * @param {Token[]} tokens
 */
export function timetable(tokens) {
  const turns = [...new Set(tokens.map(({ turn }) => turn))].sort((a, b) => a - b);
  const legs = turns.map((turn) => Math.max(...tokens.filter((each) => each.turn === turn).map((each) => each.legs.length)));
  // Half a leg's time is left after each turn, for the eye to see it arrive.
  const starts = legs.map((_, k) => legs.slice(0, k).reduce((sum, count) => sum + count + 0.5, 0));
  const total = legs.reduce((sum, count) => sum + count + 0.5, 0);
  const leg = Math.min(LEG, LONGEST_TRAVEL / total);
  return { leg, duration: total * leg, starts: tokens.map(({ turn }) => leg * starts[turns.indexOf(turn)]) };
}

/**
 * It ends on `second` itself, so a motion cannot leave anything behind.
 * @param {Pose} first @param {Pose} second @param {Token[]} tokens @returns {Motion}
 */
export function motion(first, second, tokens) {
  const between = blend(first, second);
  const hasSwings = between(0).discs.some((disc) => !disc.source);
  const glide = hasSwings || first.levels.length !== second.levels.length ? LONG_GLIDE : GLIDE;
  const { leg, starts, duration: travel } = timetable(tokens);
  const duration = tokens.length ? glide + travel + SETTLE : glide;

  /** @param {number} time */
  function at(time) {
    if (time >= duration) return second;
    const t = eased(time / glide);
    const settled = tokens.length ? eased((time - glide - travel) / SETTLE) : t;
    const pose = between(t, settled);
    /** How much of each edge its first token has passed. @type {Map<string, number>} */
    const drawn = new Map();
    /** @type {Traveller[]} */
    const travellers = [];
    tokens.forEach((token, k) => {
      const done = (time - glide - starts[k]) / leg;
      if (token.draws) token.legs.forEach((id, n) => drawn.set(id, Math.max(drawn.get(id) ?? 0, within(done - n))));
      if (done < 0) return;
      const current = Math.min(Math.floor(done), token.legs.length - 1);
      travellers.push({ token, leg: current, share: within(done - current), opacity: 1 - settled });
    });
    /** @template {{ id: string, opacity: number }} M @param {M} mark @param {string} edge */
    const pale = (mark, edge) => {
      const waiting = (1 - (drawn.get(edge) ?? 1)) * within(4 * t);
      return waiting ? { ...mark, opacity: mark.opacity * (1 - waiting * (1 - UNTRAVELLED)) } : mark;
    };
    const curves = pose.curves.map((curve) => pale(curve, curve.id));
    const texts = pose.texts.map((text) => pale(text, text.id.replace("value ", "")));
    return { ...pose, curves, texts, travellers };
  }
  return { duration, at };
}
