// Building elements. Strings always go in as text.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Record<string, string | number | boolean>} attributes @param {(Node | string)[]} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** @param {Node | string} content @param {() => void} onClick @param {Record<string, string | boolean>} attributes */
export function button(content, onClick, attributes = {}) {
  const element = make("button", { type: "button", ...attributes }, content);
  element.onclick = onClick;
  // A click leaves the focus nowhere, or else the space bar would press the button again.
  element.onmousedown = (event) => {
    event.preventDefault();
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  };
  return element;
}

/** @param {string} label @param {(index: number) => void} onChoice */
export function select(label, onChoice) {
  const element = make("select", { "aria-label": label });
  let byPointer = false;
  element.onpointerdown = () => (byPointer = true);
  element.onchange = () => {
    if (byPointer) element.blur();
    byPointer = false;
    onChoice(element.selectedIndex);
  };
  return element;
}

/** @param {(Node | string)[]} headings @param {(Node | string)[][]} rows */
export function table(headings, rows) {
  const head = make("tr", {}, ...headings.map((heading) => make("th", { scope: "col" }, heading)));
  const body = rows.map((row) => make("tr", {}, ...row.map((cell) => make("td", {}, cell))));
  return make("table", {}, make("thead", {}, head), make("tbody", {}, ...body));
}
