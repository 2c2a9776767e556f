// The player in the app. It keeps the address itself, and speaks to the server only when it lacks something, changes
// page, or the reader turns to one of the server's widgets.

import { after, before, find } from "../../atsp_core/player/web/cursor.mjs";
import { button, make } from "../../atsp_core/player/web/dom.mjs";
import { Player } from "../../atsp_core/player/web/player.mjs";
import { Link } from "./link.mjs";
import { flagged, followTheme, navigate, pageName, replaceAddress, tabStorage, takesKeys, ToolbarWatcher } from "./page.mjs";

/** @import { Card, Chapter, Drags, Glossary, Link as WayOn, Style } from "../../atsp_core/player/web/types.mjs" */
/** @import { Component } from "./link.mjs" */

/**
 * What component.py sends.
 * @typedef {object} Answer
 * @property {string} presentation
 * @property {string} graph
 * @property {string} version  Of the frames: they differ by presentation, drags and viewing.
 * @property {Chapter[]} chapters
 * @property {[string, string][]} frames  Each with its key, as JSON.
 * @property {string} game  The step, as the player names it, whose game `positions` belong to.
 * @property {string[]} positions  Each as JSON, with a part of what a game holds.
 * @property {string[]} moves  Those of a kept game, as the server last knew them.
 * @property {boolean} more  Whether it has further frames for this page.
 * @property {string} jump  Changes when the server moves the cursor.
 * @property {string} page
 * @property {number} step
 * @property {boolean} resume  The address named no step, so the reader goes on where they left this page.
 * @property {boolean} atRoot  The address names no page.
 * @property {[string, Drags[string]][]} moved
 * @property {boolean} narrow
 * @property {boolean | null} twoLevels
 * @property {string[]} picked
 * @property {string} pickColour
 * @property {Card[]} cards
 */

const FRAMES_KEPT = 300;
const ADDRESS_AFTER = 60; // milliseconds; browsers limit how often an address may change
const YIELD_FOR = 2000;
const DRAGS = "atsp-drags";

/** Has a click happen later instead. @param {MouseEvent} event @param {Promise<void>} until */
function putOff(event, until) {
  const { target } = event;
  event.preventDefault();
  event.stopPropagation();
  until.then(() => setTimeout(() => target?.dispatchEvent(new MouseEvent("click", event))));
}

export class PlayerBridge {
  /** @param {Style} style @param {Glossary} glossary */
  constructor(style, glossary) {
    /** @type {Answer | null} */
    this.answer = null;
    /** The version of each frame that the player has. @type {Map<string, string>} */
    this.versions = new Map();
    /** The key of the step at which each page of each graph was left. @type {Map<string, string>} */
    this.leftAt = new Map();
    this.receiving = false;
    this.untold = false; // the server does not know the step
    this.roundWanted = false;
    this.leftRoot = false;
    this.addressTimer = 0;
    this.yielding = 0;
    this.player = new Player(style, glossary, {
      onStep: () => this.stepped(),
      onMove: () => this.moved(),
      onView: () => this.link.send(),
      linkElement: (link) => this.linkElement(link),
      takesKeys,
    });
    this.link = new Link(this.player.element, () => this.state());
    this.retheme = followTheme(this.player.element, (name) => this.player.setTheme(name));
    this.toolbar = new ToolbarWatcher((height) => this.player.element.style.setProperty("--toolbar", `${height + 8}px`));
    addEventListener("popstate", () => this.leaveFor(pageName()));
    for (const type of ["pointerdown", "focusin", "click"]) addEventListener(type, ({ target }) => this.turnedTo(target), true);
    addEventListener("click", (event) => this.clicked(event), true);
  }

  /** The moves that belong in the address, if the step has a game that is kept. */
  get keptMoves() {
    const { game: view, opening } = this.player;
    return view?.game.isKept && !opening ? view.moves : undefined;
  }

  state() {
    const { player, answer } = this;
    const { moved, lights } = player.picture;
    const view = player.game;
    tabStorage(DRAGS, JSON.stringify({ [answer?.graph ?? ""]: moved })); // the address has no room for them
    this.untold = false;
    if (player.chapter.key !== answer?.page) this.link.muteForPageChange();
    return {
      presentation: answer?.presentation, jump: answer?.jump, version: answer?.version,
      have: [...this.versions].filter(([, version]) => version === answer?.version).map(([key]) => key),
      page: player.chapter.key, step: player.cursor.step, round: this.roundWanted,
      ...(view?.missing.length && { game: player.shown.name, lines: view.missing, figures: Object.keys(view.game.figures) }),
      moves: this.keptMoves,
      picked: lights.picked.subjects, moved, ...player.viewing,
    };
  }

  /** @param {MouseEvent} event */
  clicked(event) {
    const { target } = event;
    const { answer, link, player } = this;
    if (!(target instanceof Element) || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const anchor = target.closest("a");
    const inPlayer = player.element.contains(target);
    if (anchor && (inPlayer || flagged(anchor, "changes-page"))) {
      this.leaveFor(anchor.pathname.split("/").at(-1));
      // The click would overtake a message that names this page.
      if (link.unposted) putOff(event, Promise.resolve());
    } else if (!inPlayer && event.isTrusted && player.element.isConnected) {
      // Posted along with our message, the click would rerun only the player. Before the answer, it would name the old step.
      const tellingStep = link.waiting && answer?.step !== player.cursor.step;
      if (link.unposted || tellingStep) putOff(event, link.released());
    }
  }

  /** The browser is opening another address of the app. @param {string} [page] */
  leaveFor(page) {
    this.link.hold();
    if (page !== this.answer?.page || this.answer?.atRoot) this.link.muteForPageChange();
  }

  /** @param {EventTarget | null} target */
  turnedTo(target) {
    const outside = target instanceof Node && !this.player.element.contains(target) && !flagged(target, "changes-page");
    if (!outside) return;
    if (this.untold) this.link.sendNow();
    // The widget may lead to another page, and a request for frames that crossed its message would lead back.
    clearTimeout(this.yielding);
    this.yielding = setTimeout(() => {
      this.yielding = 0;
      this.askForMore();
    }, YIELD_FOR);
  }

  askForMore() {
    const { answer, link, player } = this;
    if (!answer || link.waiting) return;
    const ahead = (answer.more || this.lacksFrames()) && !this.yielding;
    const waits = !player.frame || player.game?.element.ariaBusy === "true";
    if (ahead || waits || link.dirty || answer.narrow !== player.viewing.narrow) link.send();
  }

  /** Whether the server has something that the next key press may need. */
  lacksFrames() {
    const { player, answer } = this;
    const near = [player.cursor, after(player.chapters, player.cursor), before(player.chapters, player.cursor)];
    const keys = near.flatMap((cursor) => (cursor ? [`${player.chapters[cursor.chapter].key}:${cursor.step}`] : []));
    return keys.some((key) => this.versions.get(key) !== answer?.version) || Boolean(player.game?.missing.length);
  }

  stepped() {
    const { player, answer } = this;
    this.leftAt.set(`${answer?.graph} ${player.chapter.key}`, player.chapter.steps[player.cursor.step]);
    if (this.receiving) return;
    this.untold = true;
    this.keepAddressSoon();
    if (player.chapter.key !== answer?.page || this.lacksFrames() || flagged(document.body, "panel-open")) this.link.send();
  }

  moved() {
    if (this.keptMoves) this.keepAddressSoon();
    if (this.keptMoves || this.player.game?.missing.length) this.link.send();
  }

  keepAddressSoon() {
    clearTimeout(this.addressTimer);
    this.addressTimer = setTimeout(() => this.keepAddress(), ADDRESS_AFTER);
  }

  keepAddress() {
    const { element, chapter, cursor } = this.player;
    // Where the cursor has gone on to another page, the server changes the address along with the page.
    if (!element.isConnected || pageName() !== chapter.key || !location.search || chapter.key === "checks") return;
    const address = new URL(location.href);
    if (this.keptMoves?.length) address.searchParams.set("moves", this.keptMoves.join("-"));
    else if (this.keptMoves) address.searchParams.delete("moves");
    else address.searchParams.set("step", chapter.steps[cursor.step]);
    replaceAddress(address);
  }

  /** @param {Pick<WayOn, "page" | "step" | "parameters" | "sameGraph">} link */
  addressOf({ page, step, parameters, sameGraph }) {
    const address = new URL(page, location.href);
    // Within the lesson, what is kept is the choice of screens.
    const keeps = sameGraph && (page === "lesson") === (pageName() === "lesson");
    const kept = keeps ? Object.fromEntries(new URLSearchParams(location.search)) : {};
    address.search = String(new URLSearchParams({ ...kept, ...parameters, step: step || "1", v: "1" }));
    address.searchParams.delete("moves");
    return address;
  }

  /** @param {WayOn} link */
  linkElement(link) {
    if (link.round) {
      return button(link.text, () => {
        this.roundWanted = true;
        this.link.send();
      });
    }
    const { player } = this;
    if (link.page === player.chapter.key && link.sameGraph && player.chapter.steps.includes(link.step)) {
      return button(link.text, () => player.go(player.cursor.chapter, player.chapter.steps.indexOf(link.step)));
    }
    const element = make("a", { href: this.addressOf(link).href }, link.text);
    element.onclick = (event) => {
      this.keepAddress();
      element.href = this.addressOf(link).href;
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      navigate(new URL(element.href), "pushState");
    };
    return element;
  }

  /** @param {Component} component */
  mount(component) {
    const { player, link } = this;
    /** @type {Answer} */
    const answer = component.data;
    const earlier = this.answer;
    this.answer = answer;
    link.attach(component);
    this.retheme();
    this.toolbar.watchBeside(player.element);

    this.receiving = true;
    const replaced = answer.presentation !== earlier?.presentation;
    this.takeFrames(answer, replaced);
    if (answer.graph !== earlier?.graph) {
      const kept = !earlier && JSON.parse(tabStorage(DRAGS) ?? "{}")[answer.graph];
      Object.assign(player.picture, { moved: kept || Object.fromEntries(answer.moved), zoomed: false, figure: null });
      player.twoLevels = answer.twoLevels;
      if (kept && Object.keys(kept).length) link.dirty = true;
    }
    if (replaced || answer.jump !== earlier?.jump) this.jump(answer, replaced);
    player.render();
    this.takePositions(answer);
    player.side.showCards(answer.cards);
    this.receiving = false;

    if (answer.atRoot && !this.leftRoot) return this.leaveRoot();
    this.leftRoot &&= answer.atRoot;
    if (earlier && (earlier.page !== answer.page || earlier.atRoot !== answer.atRoot)) link.resume();
    this.keepAddress();
    this.askForMore();
  }

  /** Frames of an older version stay until the new ones come. @param {Answer} answer @param {boolean} replaced */
  takeFrames(answer, replaced) {
    const { frames } = this.player;
    if (replaced) [frames, this.versions].forEach((map) => map.clear());
    for (const [key, text] of answer.frames) {
      if (this.versions.get(key) === answer.version) continue;
      frames.delete(key);
      frames.set(key, JSON.parse(text));
      this.versions.set(key, answer.version);
    }
    for (const key of [...frames.keys()].slice(0, -FRAMES_KEPT)) [frames, this.versions].forEach((map) => map.delete(key));
  }

  /** @param {Answer} answer */
  takePositions(answer) {
    const { game: view, shown } = this.player;
    if (!view || answer.game !== shown.name) return;
    for (const { positions, figures, reached } of answer.positions.map((text) => JSON.parse(text))) {
      view.game.positions = { ...positions, ...view.game.positions };
      view.game.figures = { ...figures, ...view.game.figures };
      Object.assign(view.game.reached, reached);
    }
    view.render();
  }

  /** The server has moved the cursor. @param {Answer} answer @param {boolean} replaced */
  jump(answer, replaced) {
    const { player, link } = this;
    if (replaced) player.setChapters(answer.chapters);
    const left = answer.resume && this.leftAt.get(`${answer.graph} ${answer.page}`);
    const { chapter, step } = find(player.chapters, answer.page, left || "") ?? player.cursor;
    if (player.game?.game.isKept || answer.moves.length) Object.assign(player, { opening: answer.moves, shown: { name: "" } });
    player.go(chapter, left ? step : answer.step);
    player.picture.light("picked", answer.picked, answer.pickColour);
    Object.assign(this, { roundWanted: false, untold: player.cursor.step !== answer.step });
    clearTimeout(this.yielding);
    this.yielding = 0;
    link.resume();
  }

  /** The root stands for the lesson or the first stage. The address should say which, without a step in the history. */
  leaveRoot() {
    const { chapter, cursor } = this.player;
    this.leftRoot = true;
    navigate(this.addressOf({ page: chapter.key, step: chapter.steps[cursor.step], parameters: {}, sameGraph: true }), "replaceState");
  }
}
