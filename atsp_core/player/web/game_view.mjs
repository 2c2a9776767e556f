// A game under the caption: its moves as buttons or as a slider, and its reply. It knows no rules; see scene/games.py.

import { button, make, table } from "./dom.mjs";
import { alongMainLine, follow, missing } from "./game.mjs";
import { plain, render } from "./prose.mjs";
import { meet } from "./subjects.mjs";

/** @import { Figure, Game, Move, Position, Prose } from "./types.mjs" */

/**
 * @typedef {object} Stage
 * @property {(why: string, subjects: string[], colour?: string) => void} light
 * @property {(figure: Figure | undefined, withTokens: boolean) => void} show  Without a figure, the step's own.
 * @property {(title: Prose, caption: Prose) => void} tell  In place of the step's own words.
 * @property {() => void} onMove
 */

export class GameView {
  /** @param {Game} game @param {Stage} stage @param {string[]} moves  Those made already. */
  constructor(game, stage, moves) {
    this.game = game;
    this.stage = stage;
    this.moves = moves;
    this.forwards = true; // only a move forwards plays its tokens
    /** What is on the screen, which lags behind the moves until their position has come. @type {Position | null} */
    this.position = null;
    /** Moves that were made while their position was on its way. @type {Move[]} */
    this.early = [];
    this.answers = make("div", { class: "atsp-answers" });
    this.verdict = make("p", { class: "atsp-verdict", role: "status" });
    this.undoButton = button("Undo", () => this.undo(), { title: "Take back a move (U)", "aria-keyshortcuts": "u" });
    this.againButton = button("Start again", () => this.become([]));
    this.showButton = button("Show me", () => this.showMe(), { title: "One move of a solution (S)", "aria-keyshortcuts": "s" });
    this.tools = make("div", { class: "atsp-game-tools" }, this.undoButton, this.againButton, this.showButton);
    this.table = make("div", { class: "atsp-marks" });
    this.slider = make("input", { type: "range", min: 0, "aria-label": game.slider });
    this.value = make("output");
    const kind = game.slider ? "slider" : "buttons";
    this.element = make("div", { class: "atsp-task", "data-kind": kind }, this.answers, this.verdict);
    if (game.slider) this.buildSlider();
    else this.element.append(this.table, this.tools);
  }

  /** The lines of moves whose positions the host should fetch. */
  get missing() {
    return missing(this.game, this.moves);
  }

  /** @param {string[]} moves */
  become(moves, forwards = false) {
    Object.assign(this, { moves, forwards });
    this.render();
    this.stage.onMove();
  }

  /** @param {Move | undefined} move */
  play(move) {
    if (!move) return;
    if (follow(this.game, this.moves).position !== this.position) this.early.push(move);
    else this.become(this.game.slider ? [move.key] : [...this.moves, move.key], true);
  }

  undo() {
    this.early = [];
    this.become(this.moves.slice(0, -1));
  }

  showMe() {
    if (this.game.mainLine.length) this.become(alongMainLine(this.game, this.moves), true);
  }

  /** A click on a mark in the picture. @param {string[]} subjects @returns {boolean} Whether it was a move. */
  pick(subjects) {
    const moves = this.position?.moves ?? [];
    const move = moves.find(({ picks = [] }) => picks.some((pick) => subjects.includes(pick))) ?? this.moveAt(subjects);
    this.play(move);
    return Boolean(move);
  }

  /** @param {string[]} subjects */
  moveAt(subjects) {
    return this.position?.moves.find(({ picks = [] }) => meet(subjects, picks));
  }

  /**
   * The number keys press the buttons in order, and letters the tools.
   * @param {string} key @returns {boolean} Whether the key was the game's.
   */
  press(key) {
    const letter = key === "Backspace" ? "u" : key.toLowerCase();
    const numbered = /^[1-9]$/.test(key) && this.answers.querySelectorAll("button")[Number(key) - 1];
    const pressed = numbered || [...this.tools.querySelectorAll("button")].find((tool) => tool.ariaKeyShortcuts === letter);
    if (pressed) pressed.click();
    return Boolean(pressed);
  }

  close() {
    this.stage.light("task", []);
    this.stage.light("fault", []);
    this.element.remove();
  }

  render() {
    const { position, made } = follow(this.game, this.moves);
    this.element.ariaBusy = String(!position);
    if (!position) return;
    this.moves = this.moves.slice(0, made);
    this.element.dataset.moves = this.moves.join(" ");
    this.undoButton.disabled = this.againButton.disabled = !made;
    this.showButton.hidden = !this.game.mainLine.length;
    if (position !== this.position) this.showPosition(position);
    const next = this.early.shift();
    if (next && position.moves.some(({ key }) => key === next.key)) this.play(next);
    else this.early = [];
  }

  /** @param {Position} position */
  showPosition(position) {
    this.position = position;
    if (position.title) this.stage.tell(position.title, position.caption ?? []);
    if (this.game.slider) this.showValue(position);
    else this.showButtons(position);
    const sign = typeof position.correct === "boolean" ? [make("b", {}, position.correct ? "✓ " : "✗ ")] : [];
    this.verdict.replaceChildren(...sign, render(position.words));
    this.verdict.dataset.correct = String(position.correct ?? null);
    const [headings, ...rows] = position.table ?? [];
    this.table.replaceChildren(...(headings ? [table(headings, rows)] : []));
    this.stage.light("task", position.picked ?? []);
    this.stage.light("fault", position.faults ?? [], "fault");
    this.stage.show(this.game.figures[position.figure ?? ""], this.forwards);
  }

  /** @param {Position} position */
  showButtons({ lead, moves }) {
    const focused = [...this.answers.querySelectorAll("button")].findIndex((each) => each === document.activeElement);
    const focusedTool = this.tools.contains(document.activeElement) && document.activeElement?.ariaKeyShortcuts;
    const buttons = moves.filter(({ text, is_tool }) => text.length && !is_tool).map((move, k) => {
      const element = button(render(move.text, false), () => this.play(move), k < 9 ? { title: `Key ${k + 1}` } : {});
      if (move.pressed) element.ariaPressed = "true";
      if (move.picks) element.dataset.subjects = move.picks.join(" ");
      return element;
    });
    this.answers.replaceChildren(...(lead.length ? [make("span", {}, render(lead, false))] : []), ...buttons);
    if (this.game.isKept) this.tools.replaceChildren(...moves.filter(({ is_tool }) => is_tool).map((move) => this.tool(move)));
    const tools = [...this.tools.querySelectorAll("button")];
    if (focused >= 0) (buttons[focused] ?? buttons[0] ?? tools[0]).focus();
    else if (focusedTool) (tools.find((tool) => tool.ariaKeyShortcuts === focusedTool) ?? buttons[0] ?? tools[0]).focus();
  }

  /** @param {Move} move */
  tool(move) {
    const attributes = { title: `Key ${move.key.toUpperCase()}`, "aria-keyshortcuts": move.key };
    return button(plain(move.text), () => this.play(move), { ...attributes, ...(move.pressed && { class: "atsp-primary" }) });
  }

  buildSlider() {
    const { slider, game } = this;
    const values = game.positions[game.start].moves;
    /** @param {number} wanted */
    const slide = (wanted) => {
      slider.value = String(wanted);
      this.become([values[slider.valueAsNumber].key]);
    };
    slider.max = String(values.length - 1);
    slider.oninput = () => slide(slider.valueAsNumber);
    // After a drag, the arrow keys must turn the page again.
    slider.onpointerup = () => slider.blur();
    const less = button("−", () => slide(slider.valueAsNumber - 1), { "aria-label": `Smaller ${game.slider}`, title: "Key 1" });
    const more = button("+", () => slide(slider.valueAsNumber + 1), { "aria-label": `Larger ${game.slider}`, title: "Key 2" });
    this.answers.append(less, slider, more, this.value);
  }

  /** @param {Position} position */
  showValue({ moves }) {
    const index = moves.findIndex(({ pressed }) => pressed);
    this.slider.value = String(index);
    this.slider.ariaValueText = this.value.textContent = `${this.game.slider} = ${plain(moves[index].text)}`;
  }
}
