// Prose as elements: names are set apart, mentions are tied to the picture, and terms show their definitions.

import { make } from "./dom.mjs";
import { meet } from "./subjects.mjs";

/** @import { Glossary, Prose, Span } from "./types.mjs" */

/** @param {Prose} prose @returns {string} */
export function plain(prose) {
  return prose.map((part) => (typeof part === "string" ? part : plain(part.parts))).join("");
}

/** @param {Span} span @returns {string[]} */
function subjectsOf(span) {
  return [...(span.subjects ?? []), ...span.parts.flatMap((part) => (typeof part === "string" ? [] : subjectsOf(part)))];
}

/**
 * @param {Prose} prose
 * @param {boolean} focusable  Not inside a button, nor inside a span that takes the focus itself.
 */
export function render(prose, focusable = true) {
  const fragment = document.createDocumentFragment();
  for (const part of prose) {
    if (typeof part === "string") {
      fragment.append(part);
      continue;
    }
    const element = make(part.name ? "bdi" : part.isNew ? "dfn" : "span", part.name ? { class: "atsp-vertex" } : {}, render(part.parts, false));
    if (part.subjects) element.dataset.subjects = subjectsOf(part).join(" ");
    if (part.term) element.dataset.term = part.term;
    if (focusable) element.tabIndex = 0;
    fragment.append(element);
  }
  return fragment;
}

/** Watches all prose in `root` for the pointer, a finger and the focus. */
export class ProseWatcher {
  /** @param {HTMLElement} root @param {Glossary} glossary @param {(subjects: string[]) => void} onPoint */
  constructor(root, glossary, onPoint) {
    this.root = root;
    this.glossary = glossary;
    this.onPoint = onPoint;
    this.definition = make("div", { class: "atsp-definition", role: "tooltip", id: "atsp-definition", hidden: "" });
    /** @type {Element | null} */
    this.defined = null;
    root.append(this.definition);
    for (const type of ["pointerover", "focusin"]) {
      root.addEventListener(type, ({ target }) => target instanceof Element && this.attend(target));
    }
    root.addEventListener("focusout", () => this.attend(null));
    root.addEventListener("pointerleave", (event) => event.pointerType === "touch" || this.attend(null));
  }

  /** @param {Element | null} target */
  attend(target) {
    if (target?.closest(".atsp-definition")) return;
    // A path or a set is lit whole, whichever of its names is pointed at.
    let mention = target?.closest("[data-subjects]");
    while (mention?.parentElement?.closest("[data-subjects]")) mention = mention.parentElement.closest("[data-subjects]");
    if (!target?.closest(".atsp-canvas")) this.onPoint(mention?.getAttribute("data-subjects")?.split(" ") ?? []);
    const inner = target?.matches("[data-subjects]") ? target.querySelector("[data-term]") : null;
    this.define(target?.closest("[data-term]") ?? inner ?? null);
  }

  /** @param {Element | null} word */
  define(word) {
    this.defined?.removeAttribute("aria-describedby");
    this.defined = word;
    const term = this.glossary[word?.getAttribute("data-term") ?? ""];
    this.definition.hidden = !term;
    if (!word || !term) return;
    word.setAttribute("aria-describedby", this.definition.id);
    this.definition.replaceChildren(make("b", {}, term.name), " ", term.meaning);
    const { left, top, bottom } = word.getBoundingClientRect();
    const { offsetWidth, offsetHeight } = this.definition;
    this.definition.style.left = `${Math.max(4, Math.min(left, innerWidth - offsetWidth - 4))}px`;
    this.definition.style.top = `${top - offsetHeight - 4 > 56 ? top - offsetHeight - 4 : bottom + 4}px`;
  }

  /** Lights the words that speak of those things. @param {string[]} subjects */
  light(subjects) {
    for (const mention of this.root.querySelectorAll("[data-subjects]")) {
      mention.classList.toggle("atsp-lit", meet(subjects, mention.getAttribute("data-subjects")?.split(" ") ?? []));
    }
  }
}
