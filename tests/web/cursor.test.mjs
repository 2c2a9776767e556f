import assert from "node:assert/strict";
import { test } from "node:test";

import { after, before, clamped, find, frameKey } from "../../atsp_core/player/web/cursor.mjs";

const CHAPTERS = [{ key: "one", steps: ["a", "b"] }, { key: "two", steps: ["c"] }, { key: "three", steps: ["a", "d"] }];
const ALL = ["one:0", "one:1", "two:0", "three:0", "three:1"];

function visited(move, start) {
  const keys = [];
  for (let cursor = start; cursor; cursor = move(CHAPTERS, cursor)) keys.push(frameKey(CHAPTERS, cursor));
  return keys;
}

test("stepping visits every step once in either direction, and stops at the ends", () => {
  assert.deepEqual(visited(after, { chapter: 0, step: 0 }), ALL);
  assert.deepEqual(visited(before, { chapter: 2, step: 1 }).reverse(), ALL);
});

test("a place that does not exist becomes the nearest that does", () => {
  assert.deepEqual(clamped(CHAPTERS, -1, -5), { chapter: 0, step: 0 });
  assert.deepEqual(clamped(CHAPTERS, 1, 1), { chapter: 1, step: 0 });
  assert.deepEqual(clamped(CHAPTERS, 7, Infinity), { chapter: 2, step: 1 });
});

test("a step is found by its key within its own page", () => {
  assert.deepEqual(find(CHAPTERS, "three", "d"), { chapter: 2, step: 1 });
  assert.deepEqual(find(CHAPTERS, "three", "b"), { chapter: 2, step: 0 });
  assert.equal(find(CHAPTERS, "four", "a"), null);
});
