// What marks and mentions stand for. "v3" is a vertex, and "v3.1" one of its copies; see scene/markup.py. Pure.

/** The subject without its level. @param {string} subject */
export function whole(subject) {
  return subject.split(".")[0];
}

/**
 * Whether the two lists speak of one thing. A vertex meets both of its copies, but the copies do not meet each other.
 * @param {Iterable<string>} some
 * @param {string[]} others
 */
export function meet(some, others) {
  for (const one of some) {
    if (others.some((other) => one === other || one === whole(other) || whole(one) === other)) return true;
  }
  return false;
}
