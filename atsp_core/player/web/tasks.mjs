// What the reader is asked to do, in the lesson and in predict mode. The number keys press a task's buttons in order.

import { button, make } from "./dom.mjs";
import { closedCycle, judgeCut, judgeWalk, movesOf, named } from "./judge.mjs";
import { render } from "./prose.mjs";
import { meet } from "./subjects.mjs";

/** @import { ChoiceTask, CutTask, CycleTask, Figure, Reply, SetTask, SliderTask, Task, TourTask } from "./types.mjs" */
/** @typedef {{ light(why: string, subjects: string[], colour?: string): void, show(figure: Figure): void }} Stage */

export class TaskView {
  /** @param {Task} task @param {Stage} stage */
  constructor(task, stage) {
    this.stage = stage;
    this.answers = make("div", { class: "atsp-answers" });
    this.verdict = make("p", { class: "atsp-verdict", role: "status" });
    this.element = make("div", { class: "atsp-task", "data-kind": task.kind }, this.answers, this.verdict);
    /** What a click on a mark in the picture does. @type {(subjects: string[]) => void} */
    this.pick = () => {};
    if (task.kind === "choice") this.choose(task);
    else if (task.kind === "cut") this.cut(task);
    else if (task.kind === "set") this.subset(task);
    else if (task.kind === "slider") this.slide(task);
    else this.walk(task);
  }

  /** @param {string} key @returns {boolean} Whether the key was one of the task's. */
  press(key) {
    const pressed = /^[1-9]$/.test(key) && this.answers.querySelectorAll("button")[Number(key) - 1];
    if (pressed) pressed.click();
    return Boolean(pressed);
  }

  close() {
    this.stage.light("task", []);
    this.stage.light("fault", []);
  }

  /** @param {Reply | null} reply */
  reply(reply) {
    const sign = typeof reply?.correct === "boolean" ? [make("b", {}, reply.correct ? "✓ " : "✗ ")] : [];
    this.verdict.replaceChildren(...sign, render(reply?.why ?? []));
    this.verdict.dataset.correct = String(reply?.correct ?? null);
    this.stage.light("fault", reply?.faults ?? [], "fault");
  }

  /** @param {ChoiceTask} task */
  choose({ options }) {
    /** @param {number} chosen */
    const answer = (chosen) => {
      buttons.forEach((each, k) => (each.ariaPressed = String(k === chosen)));
      this.stage.light("task", options[chosen].picks);
      this.reply(options[chosen].reply);
    };
    const buttons = options.map((option, k) => button(render(option.text, false), () => answer(k), { title: `Key ${k + 1}` }));
    this.answers.append(...buttons);
    this.pick = (subjects) => buttons[options.findIndex((option) => meet(subjects, option.picks))]?.click();
  }

  /** @param {CutTask} task */
  cut(task) {
    /** @type {Set<number>} */
    const inside = new Set();
    this.answers.append(button("Check", () => this.reply(judgeCut(task, inside)), { title: "Key 1" }));
    this.pick = ([subject]) => {
      if (subject?.startsWith("v") && !inside.delete(Number(subject.slice(1)))) inside.add(Number(subject.slice(1)));
      this.stage.light("task", [...inside].map((v) => `v${v}`));
    };
  }

  /** @param {SetTask} task */
  subset({ stops, replies }) {
    let chosen = 0; // one bit for each stop
    /** @param {number} k */
    const has = (k) => Boolean(chosen & (1 << k));
    const buttons = stops.map((stop, k) => button(render(stop.name, false), () => {
      chosen ^= 1 << k;
      buttons[k].ariaPressed = String(has(k));
      this.stage.light("task", stops.filter((_, n) => has(n)).map(({ subject }) => subject));
      this.reply(replies[chosen]);
    }, { title: `Key ${k + 1}`, "aria-pressed": false }));
    this.answers.append(...buttons);
    this.pick = (subjects) => buttons[stops.findIndex(({ subject }) => meet(subjects, [subject]))]?.click();
  }

  /** @param {SliderTask} task */
  slide({ label, positions, start }) {
    const slider = make("input", { type: "range", min: 0, max: positions.length - 1, "aria-label": label });
    const value = make("output");
    /** @param {number} wanted */
    const move = (wanted) => {
      slider.value = String(wanted);
      const position = positions[slider.valueAsNumber];
      slider.ariaValueText = value.textContent = `${label} = ${position.value}`;
      this.stage.show(position.figure);
      this.reply(position.reply);
    };
    slider.oninput = () => move(slider.valueAsNumber);
    // After a drag, the arrow keys must turn the page again.
    slider.onpointerup = () => slider.blur();
    const less = button("−", () => move(slider.valueAsNumber - 1), { "aria-label": `Smaller ${label}`, title: "Key 1" });
    const more = button("+", () => move(slider.valueAsNumber + 1), { "aria-label": `Larger ${label}`, title: "Key 2" });
    this.answers.append(less, slider, more, value);
    slider.value = String(start);
    slider.ariaValueText = value.textContent = `${label} = ${positions[start].value}`;
    this.reply(positions[start].reply);
  }

  /** @param {CycleTask | TourTask} task */
  walk(task) {
    /** @type {number[]} */
    let walk = [];
    const finished = () => walk.length > 0 && judgeWalk(task, walk).correct !== null;
    const starts = [...new Set(task.moves.map(({ tail }) => tail))];
    const choices = () => (walk.length ? task.moves.filter(({ tail }) => tail === walk.at(-1)).map(({ head }) => head) : starts);
    /** @param {number[]} stops */
    const become = (stops) => {
      const hadFocus = this.answers.contains(document.activeElement);
      walk = stops;
      const cycle = task.kind === "cycle" && walk.length ? closedCycle(walk) : null;
      const shown = cycle ? [...cycle, cycle[0]] : walk;
      const passed = [...shown.map((stop) => task.stops[stop]), ...movesOf(task, shown)];
      this.stage.light("task", passed.map(({ subject }) => subject));
      this.reply(walk.length ? judgeWalk(task, walk) : null);
      const next = (finished() ? [] : choices()).map((stop, k) =>
        button(render(task.stops[stop].name, false), () => become([...walk, stop]), k < 9 ? { title: `Key ${k + 1}` } : {}));
      const back = walk.length ? [button("Start again", () => become([])), button("Undo", () => become(walk.slice(0, -1)))] : [];
      const lead = next.length ? [make("span", {}, walk.length ? "Go to" : "Start at")] : [];
      this.answers.replaceChildren(...lead, ...next, ...back);
      if (hadFocus) this.answers.querySelector("button")?.focus();
    };
    this.pick = ([subject]) => {
      const move = task.moves.find((each) => each.subject === subject);
      const stop = move?.head ?? task.stops.findIndex((each) => each.subject === subject);
      if (stop < 0) return;
      if (finished()) walk = [];
      const last = walk.at(-1);
      if (move && last === undefined) become([move.tail, stop]);
      else if (choices().includes(stop) && (!move || move.tail === last)) become([...walk, stop]);
      else if (last === undefined) this.reply({ correct: null, why: ["No edge leaves ", ...named(task, [stop], ""), "."] });
      else if (move) this.reply({ correct: null, why: ["That edge does not start at ", ...named(task, [last], ""), "."] });
      else if (stop !== last) this.reply({ correct: null, why: ["No edge leads from ", ...named(task, [last, stop], " to "), "."] });
    };
    become([]);
  }
}
