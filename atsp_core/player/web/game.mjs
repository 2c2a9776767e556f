// Where a line of moves leads in a game, of which only some positions may be at hand. Pure.

/** @import { Game, Position } from "./types.mjs" */

const NEAR = 16; // of a position's moves, whose results are fetched before they are made

/**
 * Follows the moves, from the last point at which the server has placed them, for as far as the positions are known.
 * It stops before one that is not open.
 * @param {Game} game @param {string[]} moves
 * @returns {{ position: Position | undefined, made: number }} Without a position, the one after `made` moves is missing.
 */
export function follow(game, moves) {
  let made = moves.length;
  const reached = () => game.reached[moves.slice(0, made).join("-")];
  while (made && !reached()) made--;
  let position = game.positions[made ? reached() : game.start];
  for (; position && made < moves.length; made++) {
    const move = position.moves.find(({ key }) => key === moves[made]);
    if (!move) break;
    position = game.positions[move.to];
  }
  return { position, made };
}

/** The lines of moves whose positions are missing, the most urgent first. @param {Game} game @param {string[]} moves */
export function missing(game, moves) {
  const { position, made } = follow(game, moves);
  if (!position) return [moves];
  if (game.isKept) return []; // no two readers share its positions, and each move goes to the server in any case
  const unknown = position.moves.slice(0, NEAR).filter(({ to }) => !game.positions[to]);
  return unknown.map(({ key }) => [...moves.slice(0, made), key]);
}

/** One move further along the main line, or its first if the reader has left it. @param {Game} game @param {string[]} moves */
export function alongMainLine({ mainLine }, moves) {
  const onIt = moves.length < mainLine.length && moves.every((key, k) => key === mainLine[k]);
  return mainLine.slice(0, onIt ? moves.length + 1 : 1);
}
