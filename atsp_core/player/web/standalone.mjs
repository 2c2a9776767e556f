// Runs the player in an exported file, with every frame at hand and the place kept in the address.

import { clamped, find } from "./cursor.mjs";
import { button } from "./dom.mjs";
import { Player } from "./player.mjs";

/** @import { Chapter, Drags, Frame, Glossary, Style } from "./types.mjs" */

/**
 * @typedef {object} Contents  As export/html.py packs them.
 * @property {Style} style
 * @property {Glossary} glossary
 * @property {Chapter[]} chapters
 * @property {Drags} moved
 * @property {boolean} twoLevels
 * @property {string} opening  The step to show where the address names none, as an address would name it.
 * @property {Frame[]} frames
 * @property {Record<string, Record<string, number>>} viewings  For each, which of `frames` each step has.
 */

// An iframe, or a phone on its side: too low to stack the picture and its words.
const SMALL_FRAME = matchMedia("(min-width: 600px) and (max-height: 520px), (600px <= width <= 760px) and (orientation: landscape)");

/** @param {string} packed  Gzipped JSON in base64. @returns {Promise<Contents>} */
function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

/** The reader's own choice of theme, if the browser lets a file keep one. @param {string} [name]  A new choice. */
function chosenTheme(name) {
  try {
    if (name) localStorage.setItem("atsp-theme", name);
    return localStorage.getItem("atsp-theme");
  } catch {
    return name;
  }
}

/** @param {string} packed */
export async function start(packed) {
  const contents = await unpack(packed);
  const { chapters } = contents;
  const player = new Player(contents.style, contents.glossary, {
    onStep() {
      try {
        history.replaceState(null, "", `#${player.chapter.key}-${player.chapter.steps[player.cursor.step]}`);
      } catch {
        // A notebook's frame has no address to keep.
      }
    },
    onView: followViewing,
    linkElement(link) {
      const target = !link.round && !Object.keys(link.parameters).length && find(chapters, link.page, link.step);
      return target ? button(link.text, () => player.go(target.chapter, target.step)) : null;
    },
  });

  function followViewing() {
    takeFrames();
    player.render();
  }

  function takeFrames() {
    document.documentElement.classList.toggle("atsp-embedded", SMALL_FRAME.matches);
    const { narrow, twoLevels } = player.viewing;
    const wanted = `${narrow && !SMALL_FRAME.matches ? "narrow" : "wide"} ${(twoLevels ?? contents.twoLevels) ? "levels" : "compact"}`;
    const numbers = contents.viewings[wanted] ?? contents.viewings[wanted.replace("narrow", "wide")];
    player.frames = new Map(Object.entries(numbers).map(([key, number]) => [key, contents.frames[number]]));
  }

  /** The address names a step by its key, or by its number from 1. */
  function followAddress() {
    const [, page = "", step = ""] = /^#(\w+)-(.*)$/.exec(location.hash || contents.opening) ?? [];
    const { chapter, step: byKey } = find(chapters, page, step) ?? clamped(chapters, 0, 0);
    const counted = /^\d+$/.test(step) && chapters[chapter].names?.[step] === undefined;
    player.go(chapter, counted ? Number(step) - 1 : byKey);
  }

  /** @param {string} name */
  function setTheme(name) {
    player.setTheme(name);
    document.body.style.cssText = `${player.element.style.cssText}; color-scheme: ${name}`;
  }

  function otherTheme() {
    const name = player.element.dataset.theme === "dark" ? "light" : "dark";
    chosenTheme(name);
    setTheme(name);
  }

  player.controls.element.append(button("◐", otherTheme, { "aria-label": "Light or dark", title: "Light or dark" }));
  document.querySelector("main")?.append(player.element);
  player.setChapters(chapters);
  player.element.classList.toggle("atsp-single", chapters.flatMap(({ steps }) => steps).length === 1);
  player.picture.moved = { ...contents.moved };
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const followTheme = () => setTheme(chosenTheme() ?? (dark.matches ? "dark" : "light"));
  dark.addEventListener("change", followTheme);
  followTheme();
  takeFrames();
  followAddress();
  addEventListener("hashchange", followAddress);
  SMALL_FRAME.addEventListener("change", followViewing);
  Object.assign(window, { atspPlayer: player });
}
