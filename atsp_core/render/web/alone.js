// Runs the player in the exported file, with every frame at hand and the place kept in the address.

const deck = JSON.parse(document.getElementById("deck").textContent);
const player = new Player(deck.style, () => {
  tabs.forEach((tab, k) => tab.setAttribute("aria-pressed", k === player.chapter));
  location.replace(`#${player.stage}-${player.step + 1}`);
});
const tabs = deck.chapters.map((chapter, k) => button(chapter.title, () => player.go(k, 0)));
const setTheme = (name) => (player.setTheme(name), (document.body.style.cssText = player.element.style.cssText));
const flip = button("Light / dark", () => setTheme(player.element.dataset.theme === "dark" ? "light" : "dark"));
document.getElementById("chapters").append(...tabs, flip);
document.getElementById("player").append(player.element);
Object.assign(player, { chapters: deck.chapters, frames: new Map(Object.entries(deck.frames)) });
player.picture.moved = { ...deck.moved };
setTheme(matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
const [stage, number] = location.hash.slice(1).split("-");
player.go(Math.max(0, deck.chapters.findIndex((chapter) => chapter.key === stage)), (parseInt(number) || 1) - 1);
