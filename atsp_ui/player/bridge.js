// Joins the lasting player to Streamlit. The player outlives this function, which runs again on every answer.
// Messages carry whole states, not events, and only one is under way at a time, so none can be lost or reordered.

const RESEND_AFTER = 2500;
const FRAMES_KEPT = 120;
const PAGE_LINKS = "[data-testid=stTopNavLink], [data-testid=stTopNavDropdownLink], [data-testid=stPageLink-NavLink]";
const DRAGS = "atsp-drags";

function connect(style) {
  const link = { sent: 0, waiting: false, dirty: false, id: Math.random().toString(36).slice(2) };
  const awaitAnswer = () => {
    Object.assign(link, { waiting: true, sent: link.sent + 1 });
    clearTimeout(link.timer);
    link.timer = setTimeout(() => ((link.waiting = false), link.send()), RESEND_AFTER);
  };
  link.send = () => {
    if (link.quiet) return;
    link.dirty = true;
    if (link.waiting || !link.player.element.isConnected) return;
    const { player } = link;
    link.dirty = false;
    awaitAnswer();
    keepDrags(link.graph, player.picture.moved);
    link.setStateValue("view", {
      message: `${link.id}-${link.sent}`, presentation: link.presentation, jump: link.jump, stage: player.stage, step: player.step,
      asking: Boolean(player.prediction), picked: [...player.picture.picked], moved: player.picture.moved,
      have: [...player.frames].filter(([, frame]) => frame.version === link.version).map(([key]) => key),
      version: link.version,
    });
  };
  link.player = new window.atsp.Player(style, link.send);
  // A message sent while the page changes would name the old page, and lead back to it.
  window.addEventListener("click", (event) => event.target.closest?.(PAGE_LINKS) && awaitAnswer(), true);
  window.addEventListener("popstate", awaitAnswer);
  // Streamlit changes theme without running the script.
  setInterval(() => followTheme(link.player), 300);
  return link;
}

// The address has no room for dragged positions, so the tab keeps them over a reload, if the browser lets it.
function keepDrags(graph, moved) {
  try {
    sessionStorage.setItem(DRAGS, JSON.stringify({ [graph]: moved }));
  } catch {}
}

function keptDrags(graph) {
  try {
    return JSON.parse(sessionStorage.getItem(DRAGS))[graph];
  } catch {}
}

function followTheme(player) {
  const app = document.querySelector(".stApp");
  if (!app) return;
  const [red, green, blue] = getComputedStyle(app).backgroundColor.match(/[\d.]+/g).map(Number);
  player.setTheme(red + green + blue < 384 ? "dark" : "light");
}

function receive(link, data) {
  const { player } = link;
  const asked = Boolean(player.prediction);
  link.quiet = true;
  if (data.presentation !== link.presentation) player.frames.clear();
  for (const [key, text] of Object.entries(data.frames)) {
    if (player.frames.get(key)?.version === data.version) continue;
    player.frames.delete(key);
    player.frames.set(key, { ...JSON.parse(text), version: data.version });
  }
  for (const key of [...player.frames.keys()].slice(0, -FRAMES_KEPT)) player.frames.delete(key);
  if (data.graph !== link.graph) {
    const moved = (!link.graph && keptDrags(data.graph)) || data.moved;
    Object.assign(player.picture, { moved, zoomed: false, figure: null });
  }
  if (data.jump !== link.jump || data.presentation !== link.presentation) {
    player.chapters = data.chapters;
    player.go(data.chapters.findIndex((chapter) => chapter.key === data.stage), data.step);
    player.picture.pick(data.picked, data.pickColour);
    Object.assign(link, { waiting: false, dirty: false });
  }
  Object.assign(link, { presentation: data.presentation, graph: data.graph, jump: data.jump, version: data.version, quiet: false });
  player.render();
  if (data.answers === `${link.id}-${link.sent}`) link.waiting = false;
  if (link.waiting) return;
  clearTimeout(link.timer);
  if (link.dirty || data.partial || !player.frame || asked !== Boolean(player.prediction)) link.send();
}

export default function ({ data, parentElement, setStateValue }) {
  const mount = () => {
    const link = (window.atspLink ??= connect(data.style));
    link.setStateValue = setStateValue;
    if (link.player.element.parentElement !== parentElement) parentElement.replaceChildren(link.player.element);
    followTheme(link.player);
    receive(link, data);
  };
  if (window.atsp) mount();
  else window.addEventListener("atsp-ready", mount, { once: true });
}
