// Joins the lasting editor to Streamlit. Edits are numbered, and each message holds all that the server has not
// confirmed, so a message that Streamlit drops or merges loses nothing.

const REPEAT_AFTER = 2500;
const SPARE = "atsp-draft";

function openLink(style) {
  const link = { id: Math.random().toString(36).slice(2), pending: [], made: 0, sent: 0, messages: 0, timer: null };
  link.send = () => {
    clearTimeout(link.timer);
    link.timer = null;
    if (!link.pending.length || !link.editor.element.isConnected) return;
    link.sent = link.made;
    link.timer = setTimeout(link.send, REPEAT_AFTER);
    link.setStateValue("outbox", { canvas: link.id, message: ++link.messages, edits: link.pending });
  };
  link.editor = new Editor(style, (edit) => {
    link.pending = [...link.pending, [++link.made, ...edit]];
    if (!link.timer) link.send();
    return link.pending;
  });
  // Edits that wait their turn must get there before a click on something else does.
  link.editor.element.addEventListener("pointerleave", () => link.sent < link.made && link.send());
  link.retheme = () => {
    const channels = getComputedStyle(document.querySelector(".stApp")).backgroundColor.match(/[\d.]+/g);
    link.editor.setTheme(channels.slice(0, 3).every((value) => value < 128) ? "dark" : "light");
  };
  setInterval(link.retheme, 300); // Streamlit changes theme without running the script
  return link;
}

// A server that knows nothing of the draft, after a reload or a restart, gets the tab's spare copy.
function keepSpare(editor, data, seenBefore) {
  try {
    const spare = sessionStorage.getItem(SPARE);
    const reloaded = performance.getEntriesByType("navigation")[0]?.type === "reload";
    sessionStorage.setItem(SPARE, data.untouched ? "" : data.spare);
    if (spare && data.untouched && (reloaded || seenBefore)) editor.edit("restore", spare);
  } catch (error) {
    if (!(error instanceof DOMException)) throw error; // the browser may forbid storage
  }
}

export default function ({ data, parentElement, setStateValue }) {
  const attach = () => {
    const link = (window.atspEditor ??= openLink(data.style));
    const { element } = link.editor;
    link.setStateValue = setStateValue;
    if (element.parentElement !== parentElement) parentElement.replaceChildren(element);
    const confirmed = data.received[0] === link.id ? data.received[1] : 0;
    link.pending = link.pending.filter(([number]) => number > confirmed);
    link.retheme();
    const seenBefore = Boolean(link.editor.data);
    link.editor.show(data, link.pending);
    if (confirmed >= link.sent || !link.timer) link.send();
    keepSpare(link.editor, data, seenBefore);
  };
  if (window.atsp) attach();
  else window.addEventListener("atsp-ready", attach, { once: true });
}
