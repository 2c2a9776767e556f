import assert from "node:assert/strict";
import { test } from "node:test";

import { dragTo, spotOf } from "../../atsp_core/player/web/pose.mjs";
import { meet } from "../../atsp_core/player/web/subjects.mjs";

test("a copy on a tilted plane ends where it was dragged to, also after an earlier drag", () => {
  const node = { anchor: "3", x: 10, y: 20, skew: [0.5, -0.25, 0.25] };
  const then = { 3: [8, -4] };
  assert.deepEqual(spotOf(node, then, then), { x: 10, y: 20 });
  assert.deepEqual(spotOf(node, then, { 3: dragTo(node, then, { x: 50, y: -12 }) }), { x: 50, y: -12 });
});

test("a vertex meets both of its copies, which do not meet each other", () => {
  assert.ok(meet(["v3"], ["v3.1"]) && meet(["v3.0"], ["v1", "v3"]));
  assert.ok(!meet(["v3.0"], ["v3.1"]) && !meet(["v3"], ["v30"]));
});
