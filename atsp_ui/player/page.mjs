// What the player and the editor need from the page round them: its theme, its flags and its address.

/** Whether streamlit.css sets that flag on an element. @param {EventTarget | null} element @param {string} name */
export function flagged(element, name) {
  return element instanceof Element && getComputedStyle(element).getPropertyValue(`--atsp-${name}`).trim() === "1";
}

/** Whether one of Streamlit's widgets needs the keys for itself. @param {EventTarget | null} element */
export function takesKeys(element) {
  return flagged(element, "takes-keys");
}

/**
 * Streamlit changes theme without running the script, so the element's colour scheme is watched.
 * @param {HTMLElement} element @param {(name: string) => void} setTheme @returns {() => void} Looks at once.
 */
export function followTheme(element, setTheme) {
  const look = () => element.isConnected && setTheme(getComputedStyle(element).colorScheme === "dark" ? "dark" : "light");
  setInterval(look, 300);
  return look;
}

/**
 * Streamlit stores the choice of theme under the path at which the app was loaded, so a reload on another page would
 * lose it. This stores it for every page.
 * @param {string[]} pages
 */
export function shareThemeAmong(pages) {
  const { setItem } = Storage.prototype;
  /** @param {string} key @param {string} value */
  Storage.prototype.setItem = function (key, value) {
    const [, start, end] = /^(stActiveTheme-).*(-v\d+)$/.exec(key) ?? [];
    const others = start ? [".", ...pages].map((page) => start + new URL(page, location.href).pathname + end) : [];
    for (const each of [key, ...others]) setItem.call(this, each, value);
  };
}

/** Tells the height of the toolbar, which Streamlit may mount at any time after the player. */
export class ToolbarWatcher {
  /** @param {(height: number) => void} onHeight */
  constructor(onHeight) {
    /** @type {Element | null} */
    this.toolbar = null;
    this.sizes = new ResizeObserver(() => this.toolbar?.isConnected && onHeight(this.toolbar.clientHeight));
    this.mounts = new MutationObserver(() => this.look());
  }

  /** @param {Element} player */
  watchBeside(player) {
    this.mounts.observe(player.closest(".st-key-walkthrough") ?? player, { childList: true, subtree: true });
    this.look();
  }

  look() {
    if (this.toolbar?.isConnected) return;
    this.sizes.disconnect();
    this.toolbar = document.querySelector(".st-key-side");
    if (this.toolbar) this.sizes.observe(this.toolbar);
  }
}

/** The last part of the address's path. */
export function pageName() {
  return location.pathname.split("/").at(-1) ?? "";
}

/**
 * Changes the address's parameters without a word to the server. A page that has the app in a frame, as Streamlit
 * Community Cloud does, is told as Streamlit itself would tell it.
 * @param {URL} address
 */
export function replaceAddress(address) {
  if (address.href !== location.href) history.replaceState(history.state, "", address);
  if (parent !== window) parent.postMessage({ stCommVersion: 1, type: "SET_QUERY_PARAM", queryParams: address.search }, "*");
}

/**
 * Has Streamlit open an address of the app, as it does after the browser's Back.
 * @param {URL} address @param {"pushState" | "replaceState"} how
 */
export function navigate(address, how) {
  History.prototype[how].call(history, {}, "", address);
  dispatchEvent(new PopStateEvent("popstate"));
}

/**
 * Streamlit adds an entry to the browser's history for every address, also for the bare ones that it passes through on
 * a change of page. Back should lead to the page or instance before, so steps, moves and bare
 * addresses get none.
 */
export function keepStepsOutOfHistory() {
  const push = history.pushState.bind(history);
  /** @param {string | URL} address */
  const withoutStep = (address) => {
    const url = new URL(address, location.href);
    url.searchParams.delete("step");
    url.searchParams.delete("moves");
    url.searchParams.sort();
    return url.href;
  };
  history.pushState = (state, title, address) => {
    const passing = !location.search || withoutStep(address ?? "") === withoutStep(location.href);
    return passing ? history.replaceState(state, title, address) : push(state, title, address);
  };
}

/** What the tab keeps over a reload, if the browser lets it. @param {string} key @param {string} [value] */
export function tabStorage(key, value) {
  try {
    const earlier = sessionStorage.getItem(key);
    if (value !== undefined) sessionStorage.setItem(key, value);
    return earlier;
  } catch (error) {
    if (error instanceof DOMException) return null;
    throw error;
  }
}
