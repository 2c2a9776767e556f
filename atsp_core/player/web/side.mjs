// Beside the picture: the pseudocode, the lemma, the values of what was picked, and the ways on.

import { make } from "./dom.mjs";
import { render } from "./prose.mjs";

/** @import { Card, Chapter, Frame, Link } from "./types.mjs" */

export class Side {
  /** @param {(link: Link) => HTMLElement | null} linkElement */
  constructor(linkElement) {
    this.linkElement = linkElement;
    /** @type {Chapter | null} */
    this.chapter = null;
    this.cards = make("div", { class: "atsp-cards", "aria-live": "polite" });
    this.code = make("ol", { class: "atsp-code", "aria-label": "Pseudocode" });
    this.lemma = make("div", { class: "atsp-lemma" });
    this.verdict = make("p");
    this.links = make("div", { class: "atsp-links" });
    const parts = [this.cards, this.code, this.lemma, this.verdict, this.links];
    this.element = make("div", { class: "atsp-side", role: "group", "aria-label": "Beside the picture", tabindex: 0 }, ...parts);
  }

  /** While a question is up, nothing here may give its answer away. @param {Chapter} chapter @param {Frame} frame @param {boolean} asking */
  show(chapter, frame, asking) {
    if (chapter !== this.chapter) this.open(chapter);
    [...this.code.children].forEach((line, k) => (line.ariaCurrent = k === frame.line && !asking ? "step" : null));
    const formulas = make("div", { class: "atsp-formulas" });
    // Formulas are made from our own symbols and numbers, never from a user's text.
    // Each has a box of its own, since Firefox would run the lines together even under `display: block math`.
    formulas.innerHTML = frame.lemma.lines.map((line) => `<div>${line}</div>`).join("");
    this.lemma.replaceChildren(make("b", {}, render(frame.lemma.name)), formulas);
    this.lemma.hidden = asking || !(frame.lemma.lines.length || frame.lemma.name.length);
    this.cards.hidden = asking;
    const links = asking ? chapter.links : [...frame.links, ...chapter.links];
    this.links.replaceChildren(...links.flatMap((link) => this.linkElement(link) ?? []));
  }

  /** @param {Chapter} chapter */
  open(chapter) {
    this.chapter = chapter;
    this.code.replaceChildren(...chapter.pseudocode.map(({ prose, inner }) => make("li", inner ? { class: "atsp-inner" } : {}, render(prose, false))));
    this.code.hidden = !chapter.pseudocode.length;
    this.verdict.textContent = chapter.verdict?.text ?? "";
    this.verdict.className = chapter.verdict?.holds ? "atsp-holds" : "atsp-fails";
    this.verdict.hidden = !chapter.verdict;
  }

  /** @param {Card[]} cards */
  showCards(cards) {
    this.cards.replaceChildren(...cards.map(({ heading, rows }) => {
      const body = rows.map(([symbol, value]) => make("tr", {}, make("th", { scope: "row" }, symbol), make("td", {}, value)));
      return make("div", {}, make("b", {}, heading), make("table", { class: "atsp-pairs" }, ...body));
    }));
  }
}
