import assert from "node:assert/strict";
import { test } from "node:test";

import { closedCycle, judgeCut, judgeWalk } from "../../atsp_core/player/web/judge.mjs";

test("a cut is violated when less than 1 leaves it, rounding errors aside", () => {
  const task = { size: 4, flow: [[0, 1, 0.7], [0, 2, 0.2], [0, 3, 0.1], [1, 0, 0.5]] };
  const verdicts = [[0], [1], [0, 1], [], [0, 1, 2, 3]].map((inside) => judgeCut(task, new Set(inside)).correct);
  assert.deepEqual(verdicts, [false, true, true, false, false]);
});

test("a walk closes the cycle since its last stop's first visit", () => {
  assert.deepEqual(closedCycle([0, 5, 2, 3, 5]), [2, 3, 5]);
  assert.equal(closedCycle([0, 5, 2]), null);
});

test("a tour is judged once it has seen every stop and is back", () => {
  const moves = [[0, 1, 1], [1, 2, 1], [2, 0, 1], [1, 0, 4]].map(([tail, head, weight]) => ({ tail, head, weight }));
  const task = { kind: "tour", stops: [..."abc"].map((name) => ({ name: [name] })), moves, best: 3 };
  const walks = [[0, 1, 0], [0, 1, 2], [0, 1, 2, 0], [0, 1, 0, 1, 2, 0]];
  assert.deepEqual(walks.map((walk) => judgeWalk(task, walk).correct), [null, null, true, false]);
});
