// The picture for those who cannot see it or point at it: as a table, and mark by mark from the keyboard.

import { button, make, table } from "./dom.mjs";

/** @import { Figure } from "./types.mjs" */

const HEADINGS = ["picture", "item", "kind", "value", "marked"];
const PAGE = 300; // rows

export class DataTable {
  /** @param {(subjects: string[]) => void} onPick */
  constructor(onPick) {
    this.onPick = onPick;
    /** @type {string[][]} */
    this.rows = [];
    this.standsIn = false;
    this.body = make("div", { class: "atsp-table", tabindex: 0, role: "region", "aria-label": "The picture's data" });
    this.element = make("details", { class: "atsp-data" }, make("summary", {}, "This picture as a table"), this.body);
    this.element.ontoggle = () => this.fill(PAGE);
  }

  /** @param {Figure} figure */
  show(figure) {
    this.rows = figure.rows ?? [];
    this.element.hidden = !this.rows.length;
    // It opens by itself only for as long as it stands in for the graph.
    const standsIn = !figure.nodes.length && this.rows.length > 0;
    if (standsIn !== this.standsIn) this.element.open = this.standsIn = standsIn;
    this.fill(PAGE);
  }

  /** @param {number} most */
  fill(most) {
    if (!this.element.open) return this.body.replaceChildren();
    const firstColumn = this.rows.every(([picture]) => picture === this.rows[0][0]) ? 1 : 0;
    const rows = this.rows.slice(0, most).map(([picture, item, kind, value, marked, subjects]) => {
      const cell = subjects ? button(item, () => this.onPick(subjects.split(" ")), { "data-subjects": subjects }) : item;
      return [picture, cell, kind, value, marked].slice(firstColumn);
    });
    const more = this.rows.length > most ? [button(`Show more of the ${this.rows.length} rows`, () => this.fill(4 * most))] : [];
    this.body.replaceChildren(table(HEADINGS.slice(firstColumn), rows), ...more);
  }
}

/** While the picture has the focus, ↓ and ↑ go through its vertices and edges, and Enter picks one. */
export class MarkKeys {
  /**
   * @param {HTMLElement} canvas
   * @param {{ onPoint(subjects: string[]): void, onPick(subjects: string[]): void }} listeners
   */
  constructor(canvas, { onPoint, onPick }) {
    this.canvas = canvas;
    /** @type {{ subjects: string[], title?: string }[]} */
    this.marks = [];
    this.index = -1;
    this.element = make("div", { class: "atsp-said", "aria-live": "polite" });
    canvas.tabIndex = 0;
    canvas.role = "application";
    canvas.onblur = () => this.element.replaceChildren();
    canvas.onkeydown = (event) => {
      const count = this.marks.length;
      if (event.key === "Enter" && this.marks[this.index]) onPick(this.marks[this.index].subjects);
      if (!count || (event.key !== "ArrowDown" && event.key !== "ArrowUp")) return;
      event.preventDefault();
      this.index = event.key === "ArrowDown" ? (this.index + 1) % count : (Math.max(this.index, 0) + count - 1) % count;
      this.element.textContent = (this.marks[this.index].title ?? "").replaceAll("\n", ", ");
      onPoint(this.marks[this.index].subjects);
    };
  }

  /** @param {Figure} figure */
  show(figure) {
    this.marks = [...figure.nodes, ...figure.edges];
    this.index = -1;
    this.element.replaceChildren();
    this.canvas.ariaLabel = `${figure.name} Down and up arrows go through its vertices and edges; Enter picks one.`;
  }
}
