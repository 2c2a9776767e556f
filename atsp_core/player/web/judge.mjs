// The replies to answers that are too many for Python to list. Pure.

/** @import { CutTask, CycleTask, Move, Prose, Reply, TourTask } from "./types.mjs" */

/** Any violated cut is right, not only those that the solver found. @param {CutTask} task @param {Set<number>} inside @returns {Reply} */
export function judgeCut(task, inside) {
  if (!inside.size || inside.size === task.size) return { correct: false, why: ["A cut has some vertices inside and some outside."] };
  const out = task.flow.reduce((sum, [u, v, x]) => sum + (inside.has(u) && !inside.has(v) ? x : 0), 0);
  const violated = out < 1 - 1e-6;
  const verdict = violated ? "but a tour must leave it at least once" : "which is enough";
  return { correct: violated, why: [`${Number(out.toFixed(3))} leaves that set, ${verdict}.`] };
}

/** @param {{ moves: Move[] }} task @param {number[]} walk */
export function movesOf(task, walk) {
  return walk.slice(1).flatMap((head, k) => task.moves.filter((move) => move.tail === walk[k] && move.head === head));
}

/** @param {CycleTask | TourTask} task @param {number[]} stops @param {string} between @returns {Prose} */
export function named(task, stops, between) {
  return stops.flatMap((stop, k) => [...(k ? [between] : []), ...task.stops[stop].name]);
}

/** The cycle that the walk's last move closes, from its smallest stop, if it closes one. @param {number[]} walk */
export function closedCycle(walk) {
  const cycle = walk.slice(walk.indexOf(walk[walk.length - 1]), -1);
  const first = cycle.indexOf(Math.min(...cycle));
  return cycle.length ? [...cycle.slice(first), ...cycle.slice(0, first)] : null;
}

/**
 * The walk so far, which is not empty. It is finished once the reply's `correct` is not null.
 * @param {CycleTask | TourTask} task @param {number[]} walk @returns {Reply}
 */
export function judgeWalk(task, walk) {
  const weight = movesOf(task, walk).reduce((sum, move) => sum + move.weight, 0);
  const soFar = [...named(task, walk, "→"), ` weighs ${weight}`];
  if (task.kind === "cycle") {
    const cycle = closedCycle(walk);
    return cycle ? task.replies[cycle.join(" ")] : { correct: null, why: [...soFar, " so far. Go on until it closes a cycle."] };
  }
  const missed = task.stops.map((_, stop) => stop).filter((stop) => !walk.includes(stop));
  if (missed.length) return { correct: null, why: [...soFar, " so far. Still to visit: ", ...named(task, missed, ", "), "."] };
  if (walk[0] !== walk[walk.length - 1]) return { correct: null, why: [...soFar, " so far. Now return to ", ...named(task, [walk[0]], ""), "."] };
  if (weight === task.best) return { correct: true, why: [...soFar, ". No tour is lighter."] };
  return { correct: false, why: [...soFar, `. That is a tour, but the lightest weighs ${task.best}.`] };
}
