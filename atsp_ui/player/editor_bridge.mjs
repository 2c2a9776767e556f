// The editor in the app. Edits are numbered, and each message holds all that the server has not confirmed.

import { Link } from "./link.mjs";
import { followTheme, tabStorage } from "./page.mjs";

/** @import { Component } from "./link.mjs" */
/** @typedef {[number, ...unknown[]]} NumberedEdit */

/**
 * The class of atsp_ui/editor/editor.js.
 * @typedef {object} Editor
 * @property {HTMLElement} element
 * @property {unknown} data
 * @property {(name: string) => void} setTheme
 * @property {(data: unknown, pending: NumberedEdit[]) => void} show
 * @property {(...edit: unknown[]) => void} edit
 */

const SPARE = "atsp-draft";

export class EditorBridge {
  /** @param {(emit: (edit: unknown[]) => NumberedEdit[]) => Editor} makeEditor */
  constructor(makeEditor) {
    /** @type {NumberedEdit[]} */
    this.pending = [];
    this.made = 0;
    this.editor = makeEditor((edit) => {
      this.pending = [...this.pending, [++this.made, ...edit]];
      this.link.send();
      return this.pending;
    });
    const { element } = this.editor;
    this.link = new Link(element, () => ({ edits: this.pending }));
    this.retheme = followTheme(element, (name) => this.editor.setTheme(name));
    element.addEventListener("pointerleave", () => this.link.dirty && this.link.sendNow());
  }

  /** @param {Component} component */
  mount(component) {
    const { editor, link } = this;
    const { data } = component;
    const [sender, confirmed] = data.received;
    const seenBefore = Boolean(editor.data);
    link.attach(component);
    this.retheme();
    if (sender === link.sender) this.pending = this.pending.filter(([number]) => number > confirmed);
    editor.show(data, this.pending);
    if (this.pending.length && !link.waiting) link.send();
    if (!this.pending.length) link.release();

    // A server that knows nothing of the draft, after a reload or a restart, gets the tab's spare copy.
    const spare = tabStorage(SPARE, data.untouched ? "" : data.spare);
    const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    if (spare && data.untouched && (navigation?.type === "reload" || seenBefore)) editor.edit("restore", spare);
  }
}
