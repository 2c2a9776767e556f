// One lasting picture. Figures are shown or played in it, so zoom and dragged positions outlive a step.

import { mix } from "./blend.mjs";
import { motion } from "./motion.mjs";
import { paintBar, paintLevel, paintRegions, paintToken, paintWords, trace } from "./paint.mjs";
import { cssColour, dragTo, parseColour, poseOf, spotOf } from "./pose.mjs";
import { meet } from "./subjects.mjs";
import { VisGraph } from "./vis_graph.mjs";

/** @import { Drags, Edge, Figure, Node, Style, Token } from "./types.mjs" */
/** @import { Curve, Disc, Pose, Traveller } from "./pose.mjs" */
/** @typedef {{ onPick(subjects: string[]): void, onMove(): void, onPoint?(subjects: string[]): void }} Listeners */

const MOST_MOVING = 420; // vertices and edges; more could not be followed, nor drawn often enough
const WORDS_FIRST = 25; // milliseconds in which no mark visibly moves; the step's words need not wait for that frame
const SHAKY_CLICK = 6; // pixels; a pointer that moves further is dragging

export class Picture {
  /** @param {HTMLElement} element @param {Style} style @param {Listeners} listeners */
  constructor(element, style, listeners) {
    this.element = element;
    this.style = style;
    this.palette = style.palettes.light;
    /** @type {Figure | null} */
    this.figure = null;
    /** @type {Pose | null} */
    this.pose = null;
    /** @type {Map<string, Node>} */
    this.home = new Map();
    /** @type {Drags} */
    this.moved = {};
    /** What is lit, by its reason; a later reason wins. @type {Record<string, { subjects: string[], colour: string }>} */
    this.lights = Object.fromEntries(["picked", "task", "fault", "pointed"].map((why) => [why, { subjects: [], colour: "" }]));
    this.zoomed = false;
    this.animation = 0;
    this.graph = new VisGraph(element, style.arrowhead);
    this.network = this.graph.network;
    this.network.on("beforeDrawing", (/** @type {CanvasRenderingContext2D} */ ctx) => this.paintUnder(ctx));
    this.network.on("afterDrawing", (/** @type {CanvasRenderingContext2D} */ ctx) => this.paintOver(ctx));
    this.listen(listeners);
    new ResizeObserver(() => this.resize()).observe(element);
  }

  /** @param {Listeners} listeners */
  listen({ onPick, onMove, onPoint }) {
    const { network, element } = this;
    network.on("zoom", () => (this.zoomed = true));
    network.on("dragStart", () => this.finish());
    network.on("dragging", (/** @type {{ nodes: string[] }} */ { nodes }) => (nodes.length ? this.drag(nodes[0]) : (this.zoomed = true)));
    network.on("dragEnd", (/** @type {{ nodes: string[] }} */ { nodes }) => {
      if (!nodes.length) return;
      this.drag(nodes[0]);
      network.unselectAll();
      onMove();
    });
    // On the element, not the network: where the picture is fixed, its canvas leaves the pointer to the page.
    let pressed = { clientX: 0, clientY: 0 };
    element.addEventListener("pointerdown", (event) => (pressed = event), true);
    element.addEventListener("click", (event) => {
      network.unselectAll();
      if (Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) > SHAKY_CLICK) return;
      const subjects = this.subjectsAt(event);
      onPoint?.(subjects); // a finger cannot point in any other way
      onPick(subjects);
    });
    element.addEventListener("pointermove", (event) => event.buttons || onPoint?.(this.subjectsAt(event)));
    element.addEventListener("pointerleave", (event) => event.pointerType === "touch" || onPoint?.([]));
  }

  /** @param {MouseEvent} event */
  subjectsAt({ clientX, clientY }) {
    const box = this.element.getBoundingClientRect();
    const at = { x: clientX - box.left, y: clientY - box.top };
    const { x, y } = this.network.DOMtoCanvas(at);
    const reach = 8 / this.network.getScale();
    const disc = this.pose?.discs.find((each) => each.source && Math.hypot(each.x - x, each.y - y) < each.size + reach);
    if (disc?.source) return disc.source.subjects;
    const edge = this.network.getEdgeAt(at);
    return this.figure?.edges.find(({ id }) => id === edge)?.subjects ?? [];
  }

  get moving() {
    return this.animation !== 0;
  }

  /** @param {Figure} figure */
  stillOf(figure) {
    return poseOf(figure, this.style, this.palette, this.moved);
  }

  /** The still picture, at once. @param {Figure} figure */
  show(figure) {
    this.hold(figure);
    this.draw(this.stillOf(figure));
  }

  /**
   * The same, by way of a motion from `earlier`. A motion under way is over at once.
   * @param {Figure | null} earlier @param {Figure} figure @param {Token[]} tokens
   */
  play(earlier, figure, tokens) {
    const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    if (calm || figure.nodes.length + figure.edges.length > MOST_MOVING) return this.show(figure);
    this.hold(figure);
    const still = this.stillOf(figure);
    const nothing = { ...still, discs: [], curves: [], texts: [], regions: [], levels: [], bars: [] };
    const { duration, at } = motion(earlier && earlier.graph === figure.graph ? this.stillOf(earlier) : nothing, still, tokens);
    const start = performance.now();
    const tick = () => {
      const time = performance.now() - start;
      this.setAnimation(time < duration ? requestAnimationFrame(tick) : 0);
      if (time >= WORDS_FIRST) this.draw(at(time));
    };
    this.setAnimation(requestAnimationFrame(tick));
  }

  finish() {
    if (this.moving && this.figure) this.show(this.figure);
  }

  /** @param {Figure} figure */
  hold(figure) {
    cancelAnimationFrame(this.animation);
    this.setAnimation(0);
    this.figure = figure;
    this.home = new Map(figure.nodes.map((node) => [node.id, node]));
  }

  /** @param {number} request */
  setAnimation(request) {
    if (Boolean(request) !== this.moving || !this.element.dataset.moving) this.element.dataset.moving = String(Boolean(request));
    this.animation = request;
  }

  /** @param {Pose} pose */
  draw(pose) {
    const reframed = String(pose.frame) !== String(this.pose?.frame);
    this.pose = pose;
    this.graph.take(pose);
    if (reframed && !this.zoomed) this.fit();
    this.network.redraw();
  }

  /** @param {string} name */
  setPalette(name) {
    this.palette = this.style.palettes[name];
    if (this.figure) this.show(this.figure);
  }

  /** @param {string} why @param {string[]} subjects */
  light(why, subjects, colour = "picked") {
    if (String(subjects) === String(this.lights[why].subjects) && (!subjects.length || colour === this.lights[why].colour)) return;
    this.lights[why] = { subjects, colour };
    if (!this.moving) this.network.redraw();
  }

  fit() {
    this.zoomed = false;
    const { clientWidth, clientHeight } = this.element;
    if (!this.pose || !clientWidth || !clientHeight) return;
    this.graph.centre(Math.min(clientWidth / this.pose.frame[0], clientHeight / this.pose.frame[1]), this.element);
  }

  resize() {
    if (!this.element.clientWidth) return;
    this.network.setSize("100%", "100%");
    if (!this.zoomed) this.fit();
    this.network.redraw();
  }

  /** @param {Node} node */
  spot(node) {
    return spotOf(node, this.figure?.moved ?? {}, this.moved);
  }

  /** @param {string} id */
  drag(id) {
    const node = this.home.get(id);
    if (!node || !this.figure) return;
    this.moved[node.anchor] = dragTo(node, this.figure.moved, this.graph.spots[id]);
    this.show(this.figure);
  }

  /** The colour in which a thing is lit, if it is. @param {Node | Edge} thing @returns {string | undefined} */
  haloOf(thing) {
    const light = Object.values(this.lights).findLast(({ subjects }) => meet(subjects, thing.subjects));
    return light && this.palette[light.colour];
  }

  /** @param {Disc | Curve} mark */
  glowOf(mark) {
    const lit = mark.source && this.haloOf(mark.source);
    if (lit) return cssColour(parseColour(lit), mark.opacity);
    return mark.glow && mark.opacity ? cssColour(mark.halo, mark.glow * mark.opacity) : "";
  }

  /** @param {CanvasRenderingContext2D} ctx */
  paintUnder(ctx) {
    const { pose, graph } = this;
    if (!pose) return;
    ctx.save();
    for (const level of pose.levels) paintLevel(ctx, level);
    paintRegions(ctx, pose.regions, graph.spots, parseColour(this.palette.paper));
    for (const curve of pose.curves) {
      const colour = this.glowOf(curve);
      const shape = colour && graph.shapeOf(curve);
      if (!shape?.from || !shape.to) continue;
      const via = shape.getViaNode();
      ctx.beginPath();
      ctx.moveTo(shape.from.x, shape.from.y);
      ctx.quadraticCurveTo(via.x, via.y, shape.toPoint.x, shape.toPoint.y); // the line ends at its arrowhead
      ctx.lineTo(shape.to.x, shape.to.y);
      Object.assign(ctx, { lineWidth: curve.width + this.style.halo, strokeStyle: colour });
      ctx.stroke();
    }
    for (const disc of pose.discs) {
      const colour = this.glowOf(disc);
      if (colour && graph.spots[disc.id]) trace(ctx, [graph.spots[disc.id]], 2 * disc.size * (disc.square ? 1.25 : 1) + 20, colour);
    }
    for (const bar of pose.bars) paintBar(ctx, bar);
    ctx.restore();
  }

  /** @param {CanvasRenderingContext2D} ctx */
  paintOver(ctx) {
    const { pose, graph } = this;
    if (!pose) return;
    const posed = new Map(pose.discs.map((disc) => [disc.id, disc]));
    const paper = parseColour(this.palette.paper);
    ctx.save();
    for (const words of pose.texts.filter(({ opacity }) => opacity > 0)) {
      // The editor moves a vertex without a new pose.
      /** @param {"x" | "y"} axis */
      const followed = (axis) => words.follows.reduce(
        (sum, [id, share]) => sum + share * ((graph.spots[id]?.[axis] ?? 0) - (posed.get(id)?.[axis] ?? 0)), words[axis]);
      paintWords(ctx, words, { x: followed("x"), y: followed("y") }, paper);
    }
    const zoom = Math.max(1, 0.8 / this.network.getScale());
    for (const traveller of pose.travellers) {
      const { colour, label } = traveller.token;
      ctx.globalAlpha = traveller.opacity;
      paintToken(ctx, this.whereIs(traveller, pose), label ?? "", this.palette[colour], this.palette.paper, zoom);
    }
    ctx.restore();
  }

  /** @param {Traveller} traveller @param {Pose} pose */
  whereIs({ token, leg, share }, pose) {
    const curve = pose.curves.find(({ id }) => id === token.legs[leg]);
    const [from, to] = [leg, leg + 1].map((k) => this.graph.spots[token.stops[k]]);
    // From centre to centre, unlike the drawn line, which stops at its arrowhead.
    const via = curve ? this.graph.shapeOf(curve).getViaNode() : { x: mix(from.x, to.x, 0.5), y: mix(from.y, to.y, 0.5) };
    /** @param {"x" | "y"} axis */
    const along = (axis) => mix(mix(from[axis], via[axis], share), mix(via[axis], to[axis], share), share);
    return { x: along("x"), y: along("y") };
  }
}
