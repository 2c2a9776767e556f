import assert from "node:assert/strict";
import { test } from "node:test";

import { motion, timetable } from "../../atsp_core/player/web/motion.mjs";
import { byId, curve, disc, pose, words } from "./marks.mjs";

const discs = [disc("a", 0, 0), disc("b", 100, 0), disc("c", 100, 100)];
const curves = [curve("ab", "a", "b"), curve("bc", "b", "c"), curve("ca", "c", "a")];
const token = (legs, more = {}) => ({ stops: [...legs.map((leg) => leg[0]), legs.at(-1)[1]], legs, turn: 0, ...more });
const filmed = ({ duration, at }) => Array.from({ length: 200 }, (_, k) => at((k * duration) / 200));

test("a motion ends on the still itself, and changes neither still", () => {
  const [first, second] = [pose({ discs }), pose({ discs, curves })];
  const copies = structuredClone([first, second]);
  for (const tokens of [[], [token(["ab", "bc"], { draws: true })]]) {
    const played = motion(first, second, tokens);
    filmed(played);
    assert.equal(played.at(played.duration), second);
  }
  assert.deepEqual([first, second], copies);
});

test("a token travels its legs in order, and its result shows only once it has arrived", () => {
  const second = pose({ discs, curves, texts: [words("held", "holds 1", { late: true })] });
  const film = filmed(motion(pose({ discs, curves }), second, [token(["ab", "bc", "ca"])]));
  const done = film.map(({ travellers: [traveller] }) => (traveller ? traveller.leg + traveller.share : 0));
  assert.deepEqual(done, [...done].sort((a, b) => a - b));
  assert.deepEqual([...new Set(done.map(Math.floor))], [0, 1, 2, 3]);
  assert.equal(done[film.findIndex(({ texts }) => texts[0].opacity > 0)], 3);
});

test("a walk's edges are pale until its token has drawn them", () => {
  const film = filmed(motion(pose({ discs }), pose({ discs, curves }), [token(["ab", "bc", "ca"], { draws: true })]));
  const midway = film.find(({ travellers: [traveller] }) => traveller?.leg === 1 && traveller.share > 0.4);
  const [behind, under, ahead] = curves.map(({ id }) => byId(midway.curves, id).opacity);
  assert.ok(behind === 1 && under < behind && ahead < under && ahead > 0);
});

test("tokens of one turn start together, and the next turn waits for the slowest", () => {
  const { leg, starts } = timetable([token(["ca"], { turn: 5 }), token(["ab"]), token(["ab", "bc", "ca"])]);
  assert.deepEqual(starts.slice(1), [0, 0]);
  assert.ok(starts[0] >= 3 * leg);
});

test("a long tour is travelled faster, not for longer", () => {
  const [long, longer] = [40, 400].map((count) => timetable([token(Array(count).fill("ab"))]).duration);
  assert.equal(Math.round(long), Math.round(longer));
});
