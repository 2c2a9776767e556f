// The controls, picture, legend and caption. The cursor lives here, so a key press never waits for a server.

const SPEEDS = { "½×": 8000, "1×": 4000, "2×": 2000, "4×": 1000 }; // milliseconds a step
const TYPING = "input:not([type=range], [type=checkbox], [type=radio]), textarea, select, canvas[tabindex], [role=slider], [data-testid=stSlider], [contenteditable]";

class Player {
  constructor(style, onChange) {
    Object.assign(this, { onChange, chapters: [], frames: new Map(), chapter: 0, step: 0 });
    this.predict = false;
    this.mayAsk = false; // a question comes up only on stepping forwards
    this.prediction = null;
    this.timer = null;
    this.build();
    this.picture = new Picture(this.canvas, style, {
      onPick: (subjects) => this.pick(subjects),
      onMove: () => this.onChange(),
    });
    window.addEventListener("keydown", (event) => this.key(event), true);
  }

  build() {
    const named = (element, label) => (element.setAttribute("aria-label", label), element);
    this.scrubber = named(Object.assign(make("input", ""), { type: "range", min: 0, max: 0 }), "Step");
    this.scrubber.oninput = () => this.go(this.chapter, Number(this.scrubber.value));
    this.counter = make("span", "atsp-counter");
    this.play = button("Play", () => this.setPlaying(!this.timer), "Play or pause (space bar)");
    this.speed = named(make("select", ""), "Speed");
    this.speed.append(...Object.keys(SPEEDS).map((name) => new Option(name, name, false, name === "1×")));
    this.speed.onchange = () => (this.speed.blur(), this.setPlaying(Boolean(this.timer)));
    this.predictButton = button("Predict", () => this.setPredict(!this.predict), "Be asked before key decisions");
    this.predictButton.setAttribute("aria-pressed", false);
    this.nextButton = button("Next ›", () => this.next(), "→ or Page Down");
    this.nextButton.className = "atsp-primary";
    const controls = make("div", "atsp-controls");
    controls.append(
      named(button("|‹", () => this.first(), "First step of this stage (Home)"), "First"),
      named(button("‹ Back", () => this.back(), "← or Page Up"), "Back"),
      named(this.nextButton, "Next"),
      named(button("›|", () => this.last(), "Last step of this stage (End)"), "Last"),
      this.scrubber, this.counter, this.play, this.speed, this.predictButton,
      button("Present", () => this.setPresenting(true), "Picture and caption only (P; Esc ends it)"),
    );
    this.canvas = make("div", "atsp-canvas");
    this.legend = make("div", "atsp-legend");
    const viewTools = make("div", "atsp-view-tools");
    viewTools.append(
      button("Fit", () => this.picture.fit(), "Undo zooming and panning"),
      button("Reset", () => this.setMoved({}), "Undo dragging"),
    );
    this.caption = make("div", "atsp-caption");
    this.caption.setAttribute("aria-live", "polite");
    const leave = button("✕", () => this.setPresenting(false), "End presenting (Esc)");
    leave.className = "atsp-leave";
    this.element = make("div", "atsp-player");
    const stage = make("div", "atsp-stage");
    stage.append(this.canvas, viewTools);
    this.element.append(controls, stage, this.legend, this.caption, named(leave, "End presenting"));
  }

  get stage() {
    return this.chapters[this.chapter].key;
  }

  get frame() {
    return this.frames.get(`${this.stage}:${this.step}`);
  }

  go(chapter, step, mayAsk = false) {
    this.chapter = chapter;
    this.step = Math.max(0, Math.min(step, this.chapters[chapter].count - 1));
    this.mayAsk = mayAsk;
    this.render();
    this.onChange();
  }

  next() {
    if (this.prediction) this.go(this.chapter, this.step);
    else if (this.step + 1 < this.chapters[this.chapter].count) this.go(this.chapter, this.step + 1, true);
    else if (this.chapter + 1 < this.chapters.length) this.go(this.chapter + 1, 0, true);
    else this.setPlaying(false);
  }

  back() {
    if (this.step > 0) this.go(this.chapter, this.step - 1);
    else if (this.chapter > 0) this.go(this.chapter - 1, Infinity);
  }

  first() {
    this.go(this.chapter, 0);
  }

  last() {
    this.go(this.chapter, Infinity);
  }

  pick(subjects) {
    if (this.prediction?.wantsVertices) return this.prediction.toggle(subjects);
    this.picture.pick(subjects);
    this.onChange();
  }

  setMoved(moved) {
    this.picture.moved = moved;
    if (this.picture.figure) this.picture.show(this.picture.figure);
    this.onChange();
  }

  setPlaying(playing) {
    clearInterval(this.timer);
    const tick = () => (!this.element.isConnected ? this.setPlaying(false) : this.prediction || this.next());
    this.timer = playing ? setInterval(tick, SPEEDS[this.speed.value]) : null;
    this.play.textContent = playing ? "Pause" : "Play";
  }

  setPredict(predict) {
    this.predict = predict;
    this.predictButton.setAttribute("aria-pressed", predict);
    this.go(this.chapter, this.step);
  }

  setPresenting(presenting) {
    document.body.classList.toggle("atsp-presenting", presenting);
  }

  setTheme(name) {
    if (name === this.element.dataset.theme) return;
    this.element.dataset.theme = name;
    for (const [key, colour] of Object.entries(this.picture.style.palettes[name])) {
      this.element.style.setProperty(`--${key}`, colour);
    }
    this.picture.setPalette(name);
  }

  key(event) {
    if (!this.element.isConnected || event.ctrlKey || event.metaKey || event.altKey) return;
    const target = event.composedPath()[0];
    const action = {
      ArrowRight: this.next, PageDown: this.next, ArrowLeft: this.back, PageUp: this.back, Home: this.first, End: this.last,
    }[event.key];
    // A closed drop-down keeps the focus after a choice, but has no use for these keys.
    const idle = action && target.getAttribute?.("aria-expanded") === "false";
    if (target.closest?.(TYPING) && !idle) return;
    if (target.role === "tab" && event.key.startsWith("Arrow")) return;
    const presenting = document.body.classList.contains("atsp-presenting");
    if (action) action.call(this);
    else if (/^p$/i.test(event.key) || (event.key === "Escape" && presenting)) this.setPresenting(!presenting);
    else if (event.key === " " && !target.closest?.("button, a, input, summary")) this.setPlaying(!this.timer);
    else if (this.prediction?.buttons[event.key - 1]) this.prediction.buttons[event.key - 1].click();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  // Until a step's frame arrives, the last picture stays: blanking it would flicker.
  render() {
    const { count } = this.chapters[this.chapter];
    this.scrubber.max = count - 1;
    this.scrubber.value = this.step;
    this.counter.textContent = `${this.step + 1} / ${count}`;
    const frame = this.frame;
    const question = this.predict && this.mayAsk ? frame?.question : undefined;
    const shown = `${this.stage}:${this.step}${question ? "?" : ""}`;
    if (this.prediction && shown !== this.element.dataset.shown) {
      if (this.prediction.wantsVertices) this.picture.pick([]);
      this.prediction = null;
    }
    if (!frame) return;
    const { figure } = question ?? frame;
    if (figure !== this.picture.figure) this.picture.show(figure);
    if (question && !this.prediction) {
      this.prediction = new Prediction(question, this.picture);
      if (this.prediction.wantsVertices) this.picture.pick([]);
    }
    const words = make("p", "");
    words.append(make("strong", "", question ? "Predict" : frame.title), " ", question ? question.prompt : frame.caption);
    this.caption.replaceChildren(words, ...(question ? [this.prediction.element] : []));
    this.nextButton.textContent = question ? "Show ›" : "Next ›";
    this.legend.replaceChildren(...figure.legend.map(legendKey));
    this.element.classList.toggle("atsp-no-picture", !figure.nodes.length && !figure.boxes.length);
    this.element.dataset.shown = shown;
  }
}

function legendKey({ shape, text, colour, filled, width, dashes }) {
  const paint = `var(--${colour})`;
  const mark = {
    line: `<path d="M0 8H30" stroke-width="${width}" stroke-dasharray="${dashes.map((dash) => dash / 2)}"/>`,
    round: `<circle cx="22" cy="8" r="6.5" stroke-width="2" fill="${filled ? paint : "none"}"/>`,
    square: `<rect x="16" y="2" width="12" height="12" stroke-width="2" fill="none"/>`,
    region: `<rect x="4" y="1" width="25" height="14" rx="7" fill="${paint}" fill-opacity=".15"/>`,
    halo: `<path d="M10 8H24" stroke-width="12" stroke-linecap="round"/>`,
  }[shape] ?? "";
  const key = make("span", "");
  key.innerHTML = `<svg width="30" height="16" stroke="${paint}" aria-hidden="true">${mark}</svg>`;
  key.append(text);
  return key;
}
