// Where the reader is: a chapter and a step in it, both counted from 0. Pure.

/** @import { Chapter } from "./types.mjs" */
/** @typedef {{ chapter: number, step: number }} Cursor */
/** @typedef {Pick<Chapter, "key" | "steps" | "names">[]} Outline */

/** The nearest place that exists. @param {Outline} chapters @param {number} chapter @param {number} step */
export function clamped(chapters, chapter, step) {
  const within = Math.max(0, Math.min(chapter, chapters.length - 1));
  return { chapter: within, step: Math.max(0, Math.min(step, chapters[within].steps.length - 1)) };
}

/** @param {Outline} chapters @param {Cursor} cursor @returns {Cursor | null} */
export function after(chapters, { chapter, step }) {
  if (step + 1 < chapters[chapter].steps.length) return { chapter, step: step + 1 };
  return chapter + 1 < chapters.length ? { chapter: chapter + 1, step: 0 } : null;
}

/** @param {Outline} chapters @param {Cursor} cursor @returns {Cursor | null} */
export function before(chapters, { chapter, step }) {
  if (step > 0) return { chapter, step: step - 1 };
  return chapter > 0 ? clamped(chapters, chapter - 1, Infinity) : null;
}

/** The step with that key, or else the chapter's first. @param {Outline} chapters @param {string} page @param {string} key */
export function find(chapters, page, key) {
  const chapter = chapters.findIndex((each) => each.key === page);
  return chapter < 0 ? null : clamped(chapters, chapter, chapters[chapter].names?.[key] ?? chapters[chapter].steps.indexOf(key));
}

/** The name under which a step's frame is kept. @param {Outline} chapters @param {Cursor} cursor */
export function frameKey(chapters, { chapter, step }) {
  return `${chapters[chapter].key}:${step}`;
}
