// Runs the player in the exported file, with every frame at hand and the place kept in the address.

const presentation = JSON.parse(document.getElementById("presentation").textContent);
const player = new Player(presentation.style, () => {
  tabs.forEach((tab, k) => tab.setAttribute("aria-pressed", k === player.chapter));
  location.replace(`#${player.stage}-${player.step + 1}`);
});
const tabs = presentation.chapters.map((chapter, k) => button(chapter.title, () => player.go(k, 0)));
const setTheme = (name) => (player.setTheme(name), (document.body.style.cssText = player.element.style.cssText));
const flip = button("Light / dark", () => setTheme(player.element.dataset.theme === "dark" ? "light" : "dark"));
document.getElementById("chapters").append(...tabs, flip);
document.getElementById("player").append(player.element);
Object.assign(player, { chapters: presentation.chapters, frames: new Map(Object.entries(presentation.frames)) });
player.picture.moved = { ...presentation.moved };
setTheme(matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
const [stage, number] = location.hash.slice(1).split("-");
player.go(Math.max(0, presentation.chapters.findIndex((chapter) => chapter.key === stage)), (parseInt(number) || 1) - 1);
