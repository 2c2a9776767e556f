// The canvas's tools: it turns clicks, drags and keys into edits. All text goes in as text, never as markup.

const TOOLS = {
  draw: ["Draw", "Click empty space for a vertex, two vertices for an edge, an edge to switch cheap and expensive. Drag to move."],
  reverse: ["Reverse", "Click an edge to turn it round."],
  rename: ["Rename", "Click a vertex, type its name and press Enter."],
  delete: ["Delete", "Click a vertex or an edge to delete it."],
  classes: ["Classes", "Click a vertex to choose its class of the partition, then click others into it."],
};
const SECOND_HINTS = {
  draw: "Now click the vertex that the edge leads to. Esc cancels.",
  classes: "Click vertices into this class, or out of it. Click empty space when the class is complete.",
};
const DRAG_FROM = 5; // pixels; a shakier click than this is a drag
const DOUBLE_CLICK = 400; // milliseconds

function part(tag, className, textContent = "") {
  return Object.assign(document.createElement(tag), { className, textContent });
}

class Editor {
  constructor(style, emit) {
    Object.assign(this, { style, emit, tool: "draw", expensive: false, chosen: null, press: null, pending: [] });
    this.everNamed = new Set();
    const action = (label, onclick, title = "") => Object.assign(part("button", "", label), { onclick, title });
    const group = (...children) => {
      const box = part("div", "atsp-group");
      box.append(...children);
      return box;
    };
    this.tools = Object.entries(TOOLS).map(([tool, [label, hint]]) => [tool, action(label, () => this.use(tool), hint)]);
    this.pens = ["Cheap", "Expensive"].map((label, k) =>
      action(label, () => ((this.expensive = Boolean(k)), this.use("draw")), `New edges are ${label.toLowerCase()}`));
    this.undo = action("Undo", () => this.edit("undo"), "Ctrl+Z");
    this.redo = action("Redo", () => this.edit("redo"), "Ctrl+Shift+Z");
    const pens = group(part("span", "", "New edges"), ...this.pens);
    const bar = part("div", "atsp-bar");
    bar.append(
      group(...this.tools.map(([, button]) => button)), pens,
      group(this.undo, this.redo, action("Fit", () => this.sheet.fit(), "Bring the whole graph into view")),
    );
    const paper = part("div", "atsp-canvas");
    this.hint = part("div", "atsp-hint");
    this.legend = part("div", "atsp-legend");
    this.notice = part("div", "atsp-notice");
    this.notice.setAttribute("role", "status");
    this.blank = part("div", "atsp-blank", "Click anywhere to add a vertex.");
    this.field = Object.assign(part("input", "atsp-name"), { hidden: true, ariaLabel: "Name of the vertex" });
    const frame = part("div", "atsp-frame");
    frame.append(paper, this.blank, this.notice, this.field);
    this.element = part("div", "atsp-editor");
    this.element.append(bar, this.hint, frame, this.legend);
    this.sheet = new (sheetClass())(paper, style);

    paper.addEventListener("pointerdown", (event) => this.down(event));
    paper.addEventListener("pointermove", (event) => this.move(event));
    paper.addEventListener("pointerup", (event) => this.up(event));
    paper.addEventListener("pointercancel", () => ((this.press = null), this.render()));
    paper.addEventListener("pointerleave", () => this.press || this.light());
    this.field.onblur = () => this.endRename(true);
    this.field.onkeydown = ({ key, isComposing }) => {
      if (!isComposing && (key === "Enter" || key === "Escape")) this.endRename(key === "Enter");
    };
    window.addEventListener("keydown", (event) => this.key(event));
  }

  setTheme(name) {
    if (name === this.element.dataset.theme) return;
    this.element.dataset.theme = name;
    for (const [key, colour] of Object.entries(this.style.palettes[name])) this.element.style.setProperty(`--${key}`, colour);
    this.sheet.setPalette(name);
  }

  show(data, pending) {
    const before = this.data;
    const known = new Set(this.sheet.figure?.nodes.map((node) => node.name));
    Object.assign(this, { data, pending, figure: JSON.parse(data.figure) });
    for (const node of this.figure.nodes) this.everNamed.add(node.name);
    const replaced = data.origin !== before?.origin;
    if (replaced) this.chosen = null;
    if (data.tool[1] !== before?.tool[1]) Object.assign(this, { tool: data.tool[0], chosen: null });
    else if (replaced && !this.figure.nodes.length) this.tool = "draw";
    this.render();
    const hidden = this.sheet.figure.nodes.some((node) => !known.has(node.name) && !this.sheet.inSight(node));
    if (replaced || hidden) this.sheet.fit();
  }

  use(tool) {
    Object.assign(this, { tool, chosen: null });
    this.render();
  }

  edit(...edit) {
    this.sheet.zoomed = true; // from here on the view is the user's
    if (edit[0] === "undo" || edit[0] === "redo") this.chosen = null;
    this.pending = this.emit(edit);
    this.render();
  }

  render() {
    const { sheet, data, pending } = this;
    const { figure, shifts } = foresee(this.figure, pending, this.style);
    if (this.tool === "classes") figure.blobs = figure.classBlobs;
    sheet.moved = shifts;
    sheet.show(figure);
    if (!sheet.named(this.chosen)) this.chosen = null;
    if (this.press?.dragging && this.press.vertex) this.drag();
    else this.light();
    for (const [tool, button] of this.tools) button.ariaPressed = tool === this.tool;
    this.pens.forEach((button, k) => (button.ariaPressed = Boolean(k) === this.expensive));
    this.undo.disabled = !data.canUndo && !pending.length;
    this.redo.disabled = !data.canRedo && !pending.length;
    this.hint.textContent = (this.chosen !== null && SECOND_HINTS[this.tool]) || TOOLS[this.tool][1];
    this.notice.textContent = pending.length ? "" : data.notice;
    this.notice.dataset.refused = data.refused;
    this.blank.hidden = figure.nodes.length > 0;
    const keys = { cheap: "cheap", expensive: "expensive", ...figure.keys, ...(this.tool === "classes" && { region: "class" }) };
    this.legend.replaceChildren(...Object.entries(keys).filter(([, text]) => text).map(([key, text]) => part("span", `atsp-key-${key}`, text)));
    this.element.dataset.pending = pending.length;
  }

  // Marks what is chosen, and what a click at `point` would act on.
  light(point) {
    const { sheet, chosen, tool } = this;
    if (!sheet.figure) return;
    const vertex = point && sheet.vertexAt(point);
    const edge = point && !vertex && this.takesEdges() && sheet.edgeAt(point);
    const members = tool === "classes" ? this.figure.classes.find((names) => names.includes(chosen)) : null;
    sheet.lit = { vertices: new Set([chosen, ...(members ?? []), tool === "reverse" ? null : vertex?.name]), edge: edge?.id };
    sheet.band = tool === "draw" && chosen !== null && point && vertex?.name !== chosen ? this.band(chosen, vertex, point) : null;
    sheet.element.style.cursor = vertex || edge ? "pointer" : tool === "draw" && chosen === null ? "crosshair" : "default";
    sheet.network.redraw();
  }

  takesEdges() {
    return ["reverse", "delete"].includes(this.tool) || (this.tool === "draw" && this.chosen === null);
  }

  band(tail, head, point) {
    const width = this.expensive ? this.style.thick : this.style.thin;
    return { tail, width, to: head ? this.sheet.spot(head) : point, short: head?.size ?? 0 };
  }

  down(event) {
    if (!event.isPrimary) return void ((this.press = null), this.render()); // a second finger zooms
    if (event.button !== 0 || !this.sheet.figure) return;
    const renaming = !this.field.hidden;
    this.endRename(true);
    // vis-network keeps the focus from moving, which would leave Ctrl+Z to a text box.
    if (!this.element.contains(document.activeElement)) document.activeElement?.blur();
    const point = this.sheet.pointOf(event);
    const vertex = this.sheet.vertexAt(point);
    if (renaming && !vertex) return;
    const home = vertex && this.sheet.spot(vertex);
    this.press = { x: event.clientX, y: event.clientY, start: point, point, vertex: vertex?.name, home, dragging: false };
    this.sheet.element.setPointerCapture(event.pointerId);
  }

  move(event) {
    const { press, sheet } = this;
    if (!press) return this.light(sheet.pointOf(event));
    const [dx, dy] = [event.clientX - press.x, event.clientY - press.y];
    press.dragging ||= Math.hypot(dx, dy) > DRAG_FROM;
    if (!press.dragging) return;
    Object.assign(press, { x: event.clientX, y: event.clientY, point: sheet.pointOf(event) });
    if (press.vertex) this.drag();
    else sheet.panBy(dx, dy);
  }

  // A dragged vertex follows the pointer. Held over another, it goes home and offers an edge instead.
  drag() {
    const { press, sheet } = this;
    const node = sheet.named(press.vertex);
    if (!node) return;
    const target = this.tool === "draw" ? sheet.vertexAt(press.point, press.vertex) : null;
    const along = (axis) => press.home[axis] + (target ? 0 : press.point[axis] - press.start[axis]);
    Object.assign(press, { target: target?.name, to: [along("x"), along("y")] });
    sheet.moved[node.anchor] = [press.to[0] - node.x, press.to[1] - node.y];
    sheet.band = target && this.band(press.vertex, target);
    sheet.lit = { vertices: new Set([press.vertex, press.target]), edge: null };
    sheet.network.moveNode(node.id, ...press.to);
    sheet.network.redraw();
  }

  up(event) {
    const { press } = this;
    if (!press) return;
    this.press = null;
    if (!press.dragging) this.click(press.start, event.timeStamp);
    else if (press.target) this.join(press.vertex, press.target);
    else if (press.to) this.edit("move", press.vertex, ...press.to.map(Math.round));
  }

  click(point, time) {
    const { sheet, tool, chosen } = this;
    const name = sheet.vertexAt(point)?.name ?? null;
    const edge = name === null && this.takesEdges() && sheet.edgeAt(point);
    if (edge) {
      const kind = { draw: "switch", reverse: "reverse", delete: "deleteEdge" }[tool];
      return this.edit(kind, sheet.home.get(edge.from).name, sheet.home.get(edge.to).name);
    }
    if (name === null) {
      if (tool === "draw" && chosen === null) return this.edit("addVertex", this.freeName(), Math.round(point.x), Math.round(point.y));
      this.chosen = null;
    } else if (tool === "delete") {
      return this.edit("deleteVertex", name);
    } else if (tool === "rename" || (tool === "draw" && name === chosen && time - this.chosenAt < DOUBLE_CLICK)) {
      this.chosen = null;
      this.beginRename(name);
    } else if (chosen !== null && name !== chosen) {
      return tool === "draw" ? this.join(chosen, name) : this.edit("class", name, chosen);
    } else if (tool !== "reverse") {
      Object.assign(this, { chosen: name === chosen ? null : name, chosenAt: time });
    }
    this.render();
  }

  join(tail, head) {
    this.chosen = null;
    this.edit("addEdge", tail, head, this.expensive);
  }

  freeName() {
    const names = new Set(this.sheet.figure.nodes.map((node) => node.name));
    const numbered = names.size > 0 && [...names].every((name) => /^\d+$/.test(name));
    // An undo that is still under way may bring back a name that looks free.
    const unsure = this.pending.some(([, kind]) => kind === "undo" || kind === "redo");
    for (let k = 0; ; k++) {
      const name = numbered ? String(k + 1) : String.fromCharCode(97 + (k % 26)) + (k < 26 ? "" : Math.floor(k / 26) + 1);
      if (!names.has(name) && !(unsure && this.everNamed.has(name))) return name;
    }
  }

  beginRename(name) {
    const { x, y } = this.sheet.network.canvasToDOM(this.sheet.spot(this.sheet.named(name)));
    this.renaming = name;
    Object.assign(this.field, { value: name, hidden: false });
    Object.assign(this.field.style, { left: `${Math.min(Math.max(x, 76), this.sheet.element.clientWidth - 76)}px`, top: `${y}px` });
    this.field.focus();
    this.field.select();
  }

  endRename(keep) {
    const [old, name] = [this.renaming, this.field.value.trim()];
    if (old === undefined) return;
    const changed = this.field.value !== old;
    this.renaming = undefined;
    this.field.hidden = true;
    if (keep && name && changed) this.edit("rename", old, name);
  }

  key(event) {
    if (!this.element.isConnected || event.target.closest?.("input, textarea") || window.atsp.takesKeys(event.target)) return;
    const key = event.key.toLowerCase();
    if ((event.ctrlKey || event.metaKey) && (key === "z" || key === "y")) {
      event.preventDefault();
      this.edit(key === "y" || event.shiftKey ? "redo" : "undo");
    } else if (key === "escape") {
      this.use(this.tool);
    } else if ((key === "delete" || key === "backspace") && this.tool === "draw" && this.chosen !== null) {
      this.edit("deleteVertex", this.chosen);
    }
  }
}
