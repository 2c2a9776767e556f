// The row of controls above the picture, and autoplay.

import { button, make, select } from "./dom.mjs";

/** @import { Chapter } from "./types.mjs" */
/** @import { Cursor } from "./cursor.mjs" */

/**
 * @typedef {object} Actions
 * @property {(chapter: number, step: number) => void} go
 * @property {() => void} next
 * @property {() => void} back
 * @property {() => void} first
 * @property {() => void} last
 * @property {() => void} replay
 * @property {() => void} togglePredict
 * @property {() => void} togglePresenting
 * @property {() => boolean} isBusy  Whether a motion or a game is under way, which autoplay waits for.
 */

const SPEEDS = { "½×": 8000, "1×": 4000, "2×": 2000, "4×": 1000 }; // milliseconds that a still is shown
const TICK = 100;

export class Controls {
  /** @param {Actions} actions */
  constructor(actions) {
    this.actions = actions;
    /** @type {(Cursor & { title: string })[]} */
    this.places = [];
    this.cursor = { chapter: 0, step: 0 };
    this.timer = 0;
    this.rested = 0;
    this.contents = select("Chapter", (k) => actions.go(this.places[k].chapter, this.places[k].step));
    this.contents.className = "atsp-contents";
    this.scrubber = make("input", { type: "range", min: 0, max: 0, "aria-label": "Step" });
    this.scrubber.oninput = () => actions.go(this.cursor.chapter, this.scrubber.valueAsNumber);
    this.counter = make("span", { class: "atsp-counter" });
    this.nextButton = button("Next ›", () => actions.next(), { class: "atsp-primary", title: "→ or Page Down" });
    this.play = button("Play", () => this.setPlaying(!this.timer), { title: "Play or pause (space bar)" });
    this.speed = select("Speed", () => {});
    this.speed.append(...Object.keys(SPEEDS).map((name) => new Option(name, name, false, name === "1×")));
    this.predict = button("Predict", () => actions.togglePredict(), { title: "Be asked before key decisions", "aria-pressed": false });
    this.element = make(
      "div", { class: "atsp-controls" },
      button("|‹", () => actions.first(), { class: "atsp-end", "aria-label": "First", title: "First step of this page (Home)" }),
      button("‹ Back", () => actions.back(), { title: "← or Page Up" }),
      this.nextButton,
      button("›|", () => actions.last(), { class: "atsp-end", "aria-label": "Last", title: "Last step of this page (End)" }),
      this.contents, this.scrubber, this.counter,
      button("↻", () => actions.replay(), { "aria-label": "Replay", title: "Replay this step's motion (R)" }),
      make("span", { class: "atsp-modes" }, this.play, this.speed, this.predict),
      button("Present", () => actions.togglePresenting(), { class: "atsp-present", title: "Hide the controls (P; Esc ends it)" }),
    );
  }

  /** @param {Chapter[]} chapters */
  list(chapters) {
    this.places = chapters.flatMap(({ title, sections }, chapter) =>
      (sections.length ? sections : [{ title, first: 0 }]).map((section) => ({ chapter, step: section.first, title: section.title })));
    this.contents.replaceChildren(...this.places.map(({ title }) => new Option(title)));
  }

  /** The title of the chapter or section that the cursor is in. */
  get title() {
    return this.places[this.contents.selectedIndex]?.title ?? "";
  }

  /** @param {Cursor} cursor @param {number} count @param {boolean} asking */
  show(cursor, count, asking) {
    this.cursor = cursor;
    this.rested = 0;
    this.scrubber.max = String(count - 1);
    this.scrubber.value = String(cursor.step);
    this.counter.textContent = `${cursor.step + 1} / ${count}`;
    this.contents.selectedIndex = this.places.findLastIndex(({ chapter, step }) => chapter === cursor.chapter && step <= cursor.step);
    this.nextButton.textContent = asking ? "Answer ›" : "Next ›";
  }

  /** @param {boolean} playing */
  setPlaying(playing) {
    clearInterval(this.timer);
    this.timer = playing ? setInterval(() => this.tick(), TICK) : 0;
    this.play.textContent = playing ? "Pause" : "Play";
  }

  tick() {
    if (!this.element.isConnected) return this.setPlaying(false);
    this.rested = this.actions.isBusy() ? 0 : this.rested + TICK;
    if (this.rested >= Object.values(SPEEDS)[this.speed.selectedIndex]) this.actions.next();
  }
}
