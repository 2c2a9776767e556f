// The player: it owns the cursor and has the frames, so a key press never waits for a server.

import { Controls } from "./controls.mjs";
import { after, before, clamped, frameKey } from "./cursor.mjs";
import { DataTable, MarkKeys } from "./data_table.mjs";
import { button, make, table } from "./dom.mjs";
import { GameView } from "./game_view.mjs";
import { legendEntry } from "./legend.mjs";
import { Picture } from "./picture.mjs";
import { ProseWatcher, render } from "./prose.mjs";
import { Side } from "./side.mjs";
import { whole } from "./subjects.mjs";

/** @import { Chapter, Drags, Figure, Frame, Game, Glossary, Link, Prose, Style, Viewing } from "./types.mjs" */
/** @import { Cursor } from "./cursor.mjs" */

/**
 * What the page round the player does for it.
 * @typedef {object} Host
 * @property {() => void} onStep
 * @property {() => void} [onMove]  In a game.
 * @property {() => void} onView  A drag, a pick, or another way of viewing.
 * @property {(link: Link) => HTMLElement | null} linkElement  Null where the link leads nowhere.
 * @property {(element: Element) => boolean} [takesKeys]  Whether an element of the page needs the keys for itself.
 */

const TYPING = "input:not([type=range], [type=checkbox], [type=radio]), textarea, [contenteditable]";
const TALL_PAGES = ["lesson", "practice"]; // their words stand beside a tall picture
const [REPLY_HEIGHT, GAPS, LEGIBLE_HEIGHT] = [72, 16, 290]; // pixels
const NARROW = matchMedia("(max-width: 760px)");

export class Player {
  /** @param {Style} style @param {Glossary} glossary @param {Host} host */
  constructor(style, glossary, host) {
    this.host = host;
    /** @type {Chapter[]} */
    this.chapters = [];
    /** @type {Map<string, Frame>} */
    this.frames = new Map();
    this.cursor = { chapter: 0, step: 0 };
    /** @type {boolean | null} */
    this.twoLevels = null;
    this.predict = false;
    this.forwards = false; // only a step forwards plays its tokens
    this.mayAsk = false;
    /** What is on the screen, which lags behind the cursor until a frame has come. @type {{ name: string, frame?: Frame }} */
    this.shown = { name: "" };
    /** @type {GameView | null} */
    this.game = null;
    /** The moves with which the next game opens, if an address has them. @type {string[] | null} */
    this.opening = null;
    this.told = ""; // the title and the caption that are on the screen

    const listeners = {
      onPick: (/** @type {string[]} */ subjects) => this.pick(subjects),
      onPoint: (/** @type {string[]} */ subjects) => this.point(subjects),
    };
    const canvas = make("div", { class: "atsp-canvas" });
    this.controls = new Controls(this);
    this.picture = new Picture(canvas, style, { ...listeners, onMove: () => host.onView() });
    // Its values are in the picture's table.
    this.chart = new Picture(make("div", { class: "atsp-chart", "aria-hidden": true }), style, { onPick() {}, onMove() {} });
    this.markKeys = new MarkKeys(canvas, listeners);
    this.side = new Side(host.linkElement);
    this.dataTable = new DataTable(listeners.onPick);
    this.levels = button("Two levels", () => this.toggleLevels(), { title: "On two planes, or compact (L)" });
    const viewTools = make(
      "div", { class: "atsp-view-tools" },
      button("Fit", () => this.fit(), { title: "Undo zooming and panning" }),
      button("Reset", () => this.setMoved({}), { title: "Undo dragging" }),
      this.levels,
    );
    this.summary = make("div", { class: "atsp-summary" });
    this.stage = make("div", { class: "atsp-stage" }, canvas, viewTools, this.markKeys.element, this.summary);
    this.legend = make("div", { class: "atsp-legend" });
    this.words = make("div", { "aria-live": "polite" });
    this.caption = make("div", { class: "atsp-caption" }, this.words);
    const leave = button("✕", () => this.togglePresenting(), { class: "atsp-leave", "aria-label": "End presenting" });
    const column = make("div", { class: "atsp-column" }, this.caption, this.chart.element, this.side.element);
    const screen = make("div", { class: "atsp-screen" }, this.controls.element, this.stage, this.legend, column, leave);
    this.element = make("div", { class: "atsp-player" }, screen, this.dataTable.element);
    this.prose = new ProseWatcher(this.element, glossary, listeners.onPoint);
    addEventListener("keydown", (event) => this.key(event), true);
    NARROW.addEventListener("change", () => host.onView());
  }

  get chapter() {
    return this.chapters[this.cursor.chapter];
  }

  get frame() {
    return this.frameAt(this.cursor);
  }

  /** @returns {Viewing} */
  get viewing() {
    return { narrow: NARROW.matches, twoLevels: this.twoLevels };
  }

  /** Whether predict mode has a question up. */
  get asking() {
    return this.predict && this.mayAsk && Boolean(this.frame?.question);
  }

  /** @param {Cursor | null} cursor */
  frameAt(cursor) {
    return cursor ? this.frames.get(frameKey(this.chapters, cursor)) : undefined;
  }

  /** @param {Chapter[]} chapters */
  setChapters(chapters) {
    this.chapters = chapters;
    this.controls.list(chapters);
  }

  /** @param {number} chapter @param {number} step */
  go(chapter, step, { forwards = false, mayAsk = false } = {}) {
    Object.assign(this, { cursor: clamped(this.chapters, chapter, step), forwards, mayAsk });
    this.render();
    this.host.onStep();
  }

  next() {
    const target = this.asking ? this.cursor : after(this.chapters, this.cursor);
    if (target) return this.go(target.chapter, target.step, { forwards: true, mayAsk: !this.asking });
    this.picture.finish();
    this.controls.setPlaying(false);
    this.game?.press("n"); // a game may have a Next of its own
  }

  back() {
    const target = before(this.chapters, this.cursor);
    if (target) this.go(target.chapter, target.step);
    else this.picture.finish();
  }

  first() {
    this.go(this.cursor.chapter, 0);
  }

  last() {
    this.go(this.cursor.chapter, Infinity);
  }

  replay() {
    const { figure } = this.picture;
    if (figure) this.picture.play(this.frameAt(before(this.chapters, this.cursor))?.figure ?? null, figure, figure.tokens);
  }

  isBusy() {
    return this.picture.moving || Boolean(this.game) || !this.frame;
  }

  fit() {
    this.picture.fit();
    this.picture.network.redraw();
  }

  /** @param {string[]} subjects */
  pick(subjects) {
    // A light that stayed on after a click that is no move would read as approval.
    if (this.game) return this.game.pick(subjects) || this.point([]);
    if (this.chapter.key === "lesson") return;
    this.picture.light("picked", subjects.map(whole));
    this.host.onView();
  }

  /** Lights the same things in the picture and in the words. @param {string[]} subjects */
  point(subjects) {
    this.stage.classList.toggle("atsp-on-move", Boolean(this.game?.moveAt(subjects)));
    if (String(subjects) === String(this.picture.lights.pointed.subjects)) return;
    this.picture.light("pointed", subjects, "pointed");
    this.prose.light(subjects);
  }

  /** @param {Drags} moved */
  setMoved(moved) {
    this.picture.moved = moved;
    if (this.picture.figure) this.picture.show(this.picture.figure);
    this.host.onView();
  }

  toggleLevels() {
    this.picture.finish();
    if (this.levels.hidden) return;
    this.twoLevels = !this.picture.figure?.planes.length;
    this.host.onView();
  }

  togglePredict() {
    this.predict = !this.predict;
    this.controls.predict.ariaPressed = String(this.predict);
    this.go(this.cursor.chapter, this.cursor.step);
  }

  togglePresenting() {
    this.picture.finish();
    document.body.classList.toggle("atsp-presenting");
  }

  /** @param {string} name */
  setTheme(name) {
    if (name === this.element.dataset.theme) return;
    this.element.dataset.theme = name;
    for (const [key, colour] of Object.entries(this.picture.style.palettes[name])) {
      this.element.style.setProperty(`--${key}`, colour);
    }
    this.picture.setPalette(name);
    this.chart.setPalette(name);
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    const target = event.composedPath()[0];
    if (!this.element.isConnected || event.ctrlKey || event.metaKey || event.altKey || !(target instanceof Element)) return;
    /** @type {Record<string, () => void>} */
    const steps = { ArrowRight: this.next, PageDown: this.next, ArrowLeft: this.back, PageUp: this.back, Home: this.first, End: this.last };
    /** @type {Record<string, () => void>} */
    const letters = { p: this.togglePresenting, r: this.replay, l: this.toggleLevels };
    // A closed drop-down keeps the focus after a choice, but has no use for the stepping keys.
    const idle = event.key in steps && target.ariaExpanded === "false";
    if ((target.closest(TYPING) || this.host.takesKeys?.(target)) && !idle) return;
    if (event.key.startsWith("Arrow") && target.closest("[role=tab], .atsp-task input")) return;
    const action = steps[event.key] ?? letters[event.key.toLowerCase()];
    if (action) action.call(this);
    else if (event.key === "Escape" && this.prose.defined) this.prose.define(null);
    else if (event.key === "Escape" && document.body.classList.contains("atsp-presenting")) this.togglePresenting();
    else if (event.key === " " && !target.closest("button, a, input, select, summary")) this.controls.setPlaying(!this.controls.timer);
    else if (!this.game?.press(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** Until a step's frame arrives, the last one stays: blanking it would flicker. */
  render() {
    const { frame, chapter, asking } = this;
    const name = `${frameKey(this.chapters, this.cursor)}${asking ? "?" : ""}`;
    this.controls.show(this.cursor, chapter.steps.length, asking);
    if (!frame) return;
    if (name === this.shown.name && frame === this.shown.frame) return this.game?.render();
    const question = asking ? frame.question : undefined;
    const { figure, game } = question ?? frame;
    const stepped = name !== this.shown.name;
    this.shown = { name, frame };
    Object.assign(this.element.dataset, { shown: name, step: chapter.steps[this.cursor.step], page: chapter.key });
    this.element.classList.toggle("atsp-beside", chapter.pseudocode.length > 0);
    this.element.classList.toggle("atsp-tall", TALL_PAGES.includes(chapter.key));

    this.told = "";
    this.tell(question ? ["Predict"] : frame.title, question ? question.prompt : frame.caption);
    if (frame.how) this.words.append(make("p", { class: "atsp-how" }, frame.how));
    this.side.show(chapter, frame, asking);
    const [headings = [], ...rows] = (frame.summary ?? []).map((row) => row.map((cell) => render(cell, false)));
    this.summary.replaceChildren(...(frame.summary ? [table(headings, rows)] : []));

    const moves = this.opening ?? (stepped ? [] : this.game?.moves ?? []);
    this.opening = null;
    this.game?.close();
    this.game = null;
    if (game) this.openGame(game, figure, moves);
    else this.showFigure(figure, stepped && this.forwards);
    this.leaveRoom();
    if (stepped) this.reveal();
  }

  /** On a phone, the picture gets the height that the words leave. It is set once a step, so no move shifts a target. */
  leaveRoom() {
    if (!NARROW.matches) return;
    const wordsHeight = this.legend.offsetHeight + this.caption.offsetHeight + (this.game ? REPLY_HEIGHT : 0);
    const above = Math.max(0, this.controls.element.getBoundingClientRect().bottom);
    const room = innerHeight - above - wordsHeight - GAPS;
    // The chart gets its share only where the picture stays legible.
    const withChart = this.chart.element.hidden ? room : room - this.chart.element.offsetHeight - GAPS;
    this.stage.style.setProperty("--room", `${withChart < LEGIBLE_HEIGHT ? room : withChart}px`);
  }

  /** The same words are not written again, or a screen reader would repeat them. @param {Prose} title @param {Prose} caption */
  tell(title, caption) {
    const told = JSON.stringify([title, caption]);
    if (told === this.told) return;
    this.told = told;
    this.prose.attend(null);
    const section = make("div", { class: "atsp-section" }, this.controls.title);
    this.words.replaceChildren(section, make("p", {}, make("strong", {}, render(title)), " ", render(caption)));
  }

  /** @param {Game} game @param {Figure} own  The step's figure. @param {string[]} moves  Those made already. */
  openGame(game, own, moves) {
    this.game = new GameView(game, {
      light: (why, subjects, colour) => this.picture.light(why, subjects, colour),
      show: (figure = own, withTokens = false) => figure === this.picture.figure || this.showFigure(figure, withTokens),
      tell: (title, caption) => this.tell(title, caption),
      onMove: () => {
        this.point([]);
        this.host.onMove?.();
      },
    }, moves);
    this.caption.append(this.game.element);
    this.game.render();
  }

  /** Scrolls back up to a picture that is largely out of sight, unless the reader follows its table. */
  reveal() {
    const { top, height } = this.stage.getBoundingClientRect();
    const covered = Math.max(0, this.controls.element.getBoundingClientRect().bottom);
    if (top + height / 4 < covered && !this.dataTable.element.open) this.element.scrollIntoView();
  }

  /** @param {Figure} figure @param {boolean} withTokens */
  showFigure(figure, withTokens) {
    const earlier = this.picture.figure;
    if (earlier) this.picture.play(earlier, figure, withTokens ? figure.tokens : []);
    else this.picture.show(figure);
    this.showChart(earlier?.chart ?? null, figure.chart);
    this.legend.replaceChildren(...figure.legend.map(legendEntry));
    this.markKeys.show(figure);
    this.dataTable.show(figure);
    this.levels.hidden = !figure.canLift;
    this.levels.ariaPressed = String(figure.planes.length > 0);
    this.stage.style.setProperty("--shape", `${figure.frame[0]} / ${figure.frame[1]}`);
    this.element.classList.toggle("atsp-no-picture", !figure.nodes.length && !figure.boxes.length && !this.frame?.summary);
  }

  /** @param {Figure | null} earlier @param {Figure} [chart] */
  showChart(earlier, chart) {
    this.chart.element.hidden = !chart;
    if (!chart) return;
    this.chart.element.style.aspectRatio = chart.frame.join(" / ");
    this.chart.element.style.setProperty("--width", String(chart.frame[0]));
    this.chart.play(earlier, chart, []);
  }
}
