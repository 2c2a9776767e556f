// Loaded once a page load. The components find what they need in `window.atsp`.

import { Picture } from "../../atsp_core/player/web/picture.mjs";
import { EditorBridge } from "./editor_bridge.mjs";
import { keepStepsOutOfHistory, shareThemeAmong, takesKeys } from "./page.mjs";
import { PlayerBridge } from "./player_bridge.mjs";

/** @import { Glossary, Style } from "../../atsp_core/player/web/types.mjs" */
/** @import { Component } from "./link.mjs" */

/** @param {Style} style @param {Glossary} glossary @param {string[]} pages */
export function install(style, glossary, pages) {
  const page = /** @type {any} */ (window);
  if (page.atsp) return;
  keepStepsOutOfHistory();
  shareThemeAmong(pages);
  page.atsp = {
    Picture,
    takesKeys,
    /** @param {Component} component */
    mountPlayer(component) {
      page.atspLink ??= new PlayerBridge(style, glossary);
      page.atspPlayer = page.atspLink.player;
      page.atspLink.mount(component);
    },
    /** @param {Component} component @param {any} Editor */
    mountEditor(component, Editor) {
      page.atspEditor ??= new EditorBridge((emit) => new Editor(component.data.style, emit));
      page.atspEditor.mount(component);
    },
  };
  dispatchEvent(new Event("atsp-ready"));
}
