import assert from "node:assert/strict";
import { test } from "node:test";

import { blend } from "../../atsp_core/player/web/blend.mjs";
import { bar, byId, curve, disc, level, pose, words } from "./marks.mjs";

const place = ({ x, y }) => [x, y];
const seen = (marks) => marks.filter(({ opacity }) => opacity > 0);

test("a mark is matched by its id, wherever it stands in the list", () => {
  const first = pose({ discs: [disc("a", 0, 0), disc("b", 100, 0)] });
  const second = pose({ discs: [disc("b", 100, 40), disc("a", 20, 0, { fill: [200, 100, 0] })] });
  const { discs } = blend(first, second)(0.25);
  assert.deepEqual(place(byId(discs, "b")), [100, 10]);
  assert.deepEqual(byId(discs, "a"), disc("a", 5, 0, { fill: [50, 25, 0] }));
});

test("marks without a counterpart fade where they are", () => {
  const { discs } = blend(pose({ discs: [disc("old", 1, 2)] }), pose({ discs: [disc("new", 3, 4)] }))(0.25);
  assert.deepEqual(discs, [disc("old", 1, 2, { opacity: 0.75 }), disc("new", 3, 4, { opacity: 0.25 })]);
});

test("both copies rise out of their vertex, and fold back into it", () => {
  const kin = { kin: ["v"] };
  const flat = pose({ discs: [disc("v", 0, 0, kin)] });
  const lifted = pose({ discs: [disc("free", 0, 100, kin), disc("debt", 0, -100, kin)], levels: [level("up", -150, -50)] });
  for (const near of [blend(flat, lifted)(0.25), blend(lifted, flat)(0.75)]) {
    assert.deepEqual(["free", "debt"].map((id) => place(byId(near.discs, id))), [[0, 25], [0, -25]]);
    assert.deepEqual(near.levels[0].corners, level("up", -75, 25).corners);
  }
});

test("an edge of the debt level stays with its copies while they fold into G", () => {
  const copy = (id, x, y) => disc(id, x, y, { kin: [id[0]] });
  const lifted = pose({
    discs: [copy("u0", 0, 50), copy("v0", 90, 50), copy("u1", 0, -50), copy("v1", 90, -50)],
    curves: [curve("debt", "u1", "v1", { kin: ["uv"] })],
  });
  const flat = pose({ discs: [copy("u", 0, 0), copy("v", 90, 0)], curves: [curve("uv", "u", "v", { kin: ["uv"] })] });
  for (const { discs, curves } of [blend(lifted, flat)(0.5), blend(flat, lifted)(0.5)]) {
    for (const { tail, head } of curves) assert.deepEqual([tail, head].map((id) => place(byId(discs, id))), [[0, -25], [90, -25]]);
  }
});

test("a vertex's name and its copy's are never printed over each other", () => {
  const between = blend(pose({ texts: [words("v", "v", { kin: ["v"] })] }), pose({ texts: [words("v0", "v⁰", { kin: ["v"] })] }));
  const shown = [0, 0.1, 0.2, 0.3, 1].map((t) => seen(between(t).texts).map(({ text }) => text).join(" "));
  assert.deepEqual(shown, ["v", "v", "v⁰", "v⁰", "v⁰"]);
});

test("an edge that changes its head swings from the old one to the new", () => {
  const discs = [disc("u", 0, 0), disc("v", 100, 0), disc("A", 100, 80)];
  const between = blend(pose({ discs, curves: [curve("e", "u", "v")] }), pose({ discs, curves: [curve("e", "u", "A")] }));
  for (const t of [0, 0.25, 1]) {
    const { discs: now, curves: [edge] } = between(t);
    assert.equal(edge.tail, "u");
    assert.deepEqual(place(byId(now, edge.head)), [100, 80 * t]);
    assert.deepEqual(seen(now), discs);
  }
});

test("an old and a new value never show together", () => {
  const between = blend(pose({ texts: [words("x", "1/2")] }), pose({ texts: [words("x", "1")] }));
  const shown = [0, 0.2, 0.4, 0.5, 0.6, 1].map((t) => seen(between(t).texts).map(({ text }) => text).join(" "));
  assert.deepEqual(shown, ["1/2", "1/2", "1/2", "", "1", "1"]);
});

test("a result waits for its own clock", () => {
  const between = blend(pose({}), pose({ bars: [bar("paid", 80, { late: true }), bar("owed", 80)] }));
  assert.deepEqual(between(1, 0.25).bars.map(({ width, opacity }) => [width, opacity]), [[20, 0.25], [80, 1]]);
});

test("what is seen at either end is that end's still", () => {
  const first = pose({ discs: [disc("a", 0, 0), disc("b", 9, 0)], curves: [curve("ab", "a", "b")], texts: [words("x", "1")] });
  const second = pose({ discs: [disc("a", 5, 5), disc("c", 0, 9)], curves: [curve("ac", "a", "c")], texts: [words("x", "2")] });
  for (const [t, still] of [[0, first], [1, second]]) {
    const now = blend(first, second)(t);
    for (const kind of ["discs", "curves", "texts"]) assert.deepEqual(new Set(seen(now[kind])), new Set(still[kind]));
  }
});
