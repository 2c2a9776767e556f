// The one link from a lasting element to Streamlit, for the player and the editor alike.
// A message carries a whole state, not an event, and only one is under way at a time, so none can be lost or reordered.

import { flagged } from "./page.mjs";

/** @typedef {{ data: any, parentElement: HTMLElement, setStateValue(name: string, value: unknown): void }} Component */

const RESEND_AFTER = 2500;
const SLOWEST_PAGE_CHANGE = 20_000;

export class Link {
  /** @param {HTMLElement} element @param {() => object} state  What the server should know now. */
  constructor(element, state) {
    this.element = element;
    this.state = state;
    this.sender = Math.random().toString(36).slice(2);
    this.sent = 0;
    this.waiting = false;
    this.mutedUntil = 0;
    this.unposted = 0; // messages that Streamlit has taken, and posts in a task of its own
    this.dirty = false; // there is more to say once the answer has come
    this.timer = 0;
    /** @type {(() => void)[]} */
    this.onRelease = [];
    /** @type {Component | null} */
    this.component = null;
  }

  /** Streamlit calls a component's function again on every answer; the element outlives that. @param {Component} component */
  attach(component) {
    this.component = component;
    if (this.element.parentElement !== component.parentElement) component.parentElement.replaceChildren(this.element);
    if (component.data.answers === `${this.sender}-${this.sent}`) this.release();
  }

  /** Tells the server, as soon as it has answered the message before. */
  send() {
    this.dirty = true;
    if (!this.waiting) this.sendNow();
  }

  /** The same without waiting, so that it gets there before a click on something else does. */
  sendNow() {
    if (!this.element.isConnected) return;
    if (performance.now() < this.mutedUntil) return this.hold();
    this.dirty = false;
    this.hold();
    this.component?.setStateValue("message", { ...this.state(), sender: this.sender, id: `${this.sender}-${this.sent}` });
    this.unposted += 1;
    setTimeout(() => (this.unposted -= 1));
  }

  /** Says nothing more until the server has been heard from. */
  hold() {
    this.release();
    Object.assign(this, { waiting: true, sent: this.sent + 1 });
    this.timer = setInterval(() => {
      if (flagged(this.element, "server-busy")) return; // asking again would only put it further behind
      this.release();
      this.send();
    }, RESEND_AFTER);
  }

  /** A message sent while the page changes would name the old page, and Streamlit would blank the new one. */
  muteForPageChange() {
    this.mutedUntil = performance.now() + SLOWEST_PAGE_CHANGE;
  }

  /** The page has changed. */
  resume() {
    this.mutedUntil = 0;
    this.release();
  }

  release() {
    this.waiting = false;
    clearInterval(this.timer);
    for (const resolve of this.onRelease.splice(0)) resolve();
  }

  /** Once the message under way has been answered, or given up. @returns {Promise<void>} */
  released() {
    return new Promise((resolve) => (this.waiting ? this.onRelease.push(resolve) : resolve()));
  }
}
