import assert from "node:assert/strict";
import test from "node:test";

import { alongMainLine, follow, missing } from "../../atsp_core/player/web/game.mjs";

const position = (...keys) => ({ moves: keys.map((key) => ({ key, to: key.toUpperCase() })) });
const game = { start: "S", mainLine: ["a", "c"], positions: { S: position("a", "b"), A: position("c") }, reached: {} };

test("a line of moves is followed up to a missing position, or a move that is not open", () => {
  assert.deepEqual(follow(game, ["a"]), { position: game.positions.A, made: 1 });
  assert.deepEqual(follow(game, ["a", "c", "d"]), { position: undefined, made: 2 });
  assert.deepEqual(follow(game, ["a", "b"]), { position: game.positions.A, made: 1 });
});

test("a line that the server has placed needs none of the positions before its end", () => {
  const reopened = { ...game, reached: { "b-x-y": "A" } };
  assert.deepEqual(follow(reopened, ["b", "x", "y"]), { position: game.positions.A, made: 3 });
  assert.deepEqual(follow(reopened, ["b", "x", "y", "c"]), { position: undefined, made: 4 });
});

test("what is missing is the end of the line, or else the positions one move away", () => {
  assert.deepEqual(missing(game, ["a", "c", "d"]), [["a", "c", "d"]]);
  assert.deepEqual(missing(game, []), [["b"]]);
  assert.deepEqual(missing({ ...game, isKept: true }, []), []);
});

test("showing goes on along the main line, and begins again off it or at its end", () => {
  assert.deepEqual([[], ["a"], ["b"], ["a", "c"]].map((moves) => alongMainLine(game, moves)), [["a"], ["a", "c"], ["a"], ["a"]]);
});
