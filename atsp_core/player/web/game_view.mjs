// A game under the caption: its moves as buttons or as a slider, and its reply. It knows no rules; see scene/games.py.

import { button, make } from "./dom.mjs";
import { alongMainLine, follow, missing } from "./game.mjs";
import { plain, render } from "./prose.mjs";
import { meet } from "./subjects.mjs";

/** @import { Figure, Game, Move, Position } from "./types.mjs" */

/**
 * @typedef {object} Stage
 * @property {(why: string, subjects: string[], colour?: string) => void} light
 * @property {(figure: Figure | undefined, withTokens: boolean) => void} show  Without a figure, the step's own.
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
    this.answers = make("div", { class: "atsp-answers" });
    this.verdict = make("p", { class: "atsp-verdict", role: "status" });
    this.undoButton = button("Undo", () => this.undo(), { title: "Take back a move (U)" });
    this.againButton = button("Start again", () => this.become([]));
    this.showButton = button("Show me", () => this.showMe(), { title: "One move of a solution (S)" });
    const tools = make("div", { class: "atsp-game-tools" }, this.undoButton, this.againButton, this.showButton);
    this.slider = make("input", { type: "range", min: 0, "aria-label": game.slider });
    this.value = make("output");
    const kind = game.slider ? "slider" : "buttons";
    this.element = make("div", { class: "atsp-task", "data-kind": kind }, this.answers, this.verdict);
    if (game.slider) this.buildSlider();
    else this.element.append(tools);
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
    if (!move || follow(this.game, this.moves).position !== this.position) return;
    this.become(this.game.slider ? [move.key] : [...this.moves, move.key], true);
  }

  undo() {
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

  /** The number keys press the buttons in order. @param {string} key @returns {boolean} Whether the key was the game's. */
  press(key) {
    const numbered = /^[1-9]$/.test(key) && this.answers.querySelectorAll("button")[Number(key) - 1];
    const pressed = numbered || { u: this.undoButton, backspace: this.undoButton, s: this.showButton }[key.toLowerCase()];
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
    if (position === this.position) return;
    this.position = position;
    if (this.game.slider) this.showValue(position);
    else this.showButtons(position);
    const sign = typeof position.correct === "boolean" ? [make("b", {}, position.correct ? "✓ " : "✗ ")] : [];
    this.verdict.replaceChildren(...sign, render(position.words));
    this.verdict.dataset.correct = String(position.correct ?? null);
    this.stage.light("task", position.picked ?? []);
    this.stage.light("fault", position.faults ?? [], "fault");
    this.stage.show(this.game.figures[position.figure ?? ""], this.forwards);
  }

  /** @param {Position} position */
  showButtons({ lead, moves }) {
    const focused = [...this.answers.querySelectorAll("button")].findIndex((each) => each === document.activeElement);
    const buttons = moves.filter(({ text }) => text.length).map((move, k) => {
      const element = button(render(move.text, false), () => this.play(move), k < 9 ? { title: `Key ${k + 1}` } : {});
      if (move.pressed) element.ariaPressed = "true";
      if (move.picks) element.dataset.subjects = move.picks.join(" ");
      return element;
    });
    this.answers.replaceChildren(...(lead.length ? [make("span", {}, render(lead, false))] : []), ...buttons);
    if (focused >= 0) (buttons[focused] ?? buttons[0] ?? this.undoButton).focus();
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
