// The stage pages' picture, made fit to draw on: it finds what is under the pointer, and stays put while it is edited.

const LARGEST_SCALE = 1.3;
const STARTING_SCALE = 0.8; // leaves room to draw, round the first few vertices
const NOTICE = 30; // pixels at the bottom, which a notice may cover
const EDGE_REACH = 10; // pixels on the screen

// Picture is not there until the library has loaded, so the class is made then.
const sheetClass = () => class extends window.atsp.Picture {
  constructor(element, style) {
    super(element, style, { onPick() {}, onMove() {} });
    this.network.setOptions({ interaction: { dragNodes: false, dragView: false, selectable: false, tooltipDelay: 700 } });
    this.lit = { vertices: new Set(), edge: null };
    this.band = null; // an edge that is being drawn
  }

  fit() {
    this.zoomed = false;
    const { clientWidth, clientHeight } = this.element;
    // The style sheet can arrive after the canvas; the resize that it causes fits the view then.
    if (!this.figure || !clientWidth || clientHeight <= NOTICE) return;
    const spots = this.figure.nodes.length ? this.figure.nodes.map((node) => this.spot(node)) : [{ x: 0, y: 0 }];
    const span = (axis) => [Math.min(...spots.map((at) => at[axis])), Math.max(...spots.map((at) => at[axis]))];
    const [[left, right], [top, bottom]] = [span("x"), span("y")];
    const largest = spots.length > 3 ? LARGEST_SCALE : STARTING_SCALE;
    const scale = Math.min(largest, clientWidth / (right - left + 170), (clientHeight - NOTICE) / (bottom - top + 130));
    this.network.moveTo({ position: { x: (left + right) / 2, y: (top + bottom + NOTICE / scale) / 2 }, scale });
  }

  panBy(dx, dy) {
    const { x, y } = this.network.getViewPosition();
    const scale = this.network.getScale();
    this.zoomed = true;
    this.network.moveTo({ position: { x: x - dx / scale, y: y - dy / scale }, scale });
  }

  inSight(node) {
    const { x, y } = this.network.canvasToDOM(this.spot(node));
    return x > 0 && y > 0 && x < this.element.clientWidth && y < this.element.clientHeight;
  }

  pointOf(event) {
    const box = this.element.getBoundingClientRect();
    return this.network.DOMtoCanvas({ x: event.clientX - box.left, y: event.clientY - box.top });
  }

  named(name) {
    return this.figure.nodes.find((node) => node.name === name);
  }

  vertexAt(point, except) {
    const gap = (node) => Math.hypot(this.spot(node).x - point.x, this.spot(node).y - point.y) - node.size;
    return nearest(this.figure.nodes.filter((node) => node.name !== except), gap, 3 / this.network.getScale());
  }

  edgeAt(point) {
    const gap = (edge) => {
      const shape = this.network.body.edges[edge.id].edgeType;
      return shape.getDistanceToEdge(shape.from.x, shape.from.y, shape.to.x, shape.to.y, point.x, point.y);
    };
    return nearest(this.figure.edges, gap, EDGE_REACH / this.network.getScale());
  }

  haloOf(thing) {
    const lit = "name" in thing ? this.lit.vertices.has(thing.name) : thing.id === this.lit.edge;
    return lit ? this.palette.picked : super.haloOf(thing);
  }

  paintUnder(ctx) {
    super.paintUnder(ctx);
    const tail = this.band && this.named(this.band.tail);
    if (!tail) return;
    const { to, width } = this.band;
    const from = this.spot(tail);
    ctx.save();
    ctx.translate(from.x, from.y);
    ctx.rotate(Math.atan2(to.y - from.y, to.x - from.x));
    const length = Math.hypot(to.x - from.x, to.y - from.y) - this.band.short;
    Object.assign(ctx, { lineWidth: width, strokeStyle: this.palette.blue, fillStyle: this.palette.blue });
    ctx.stroke(new Path2D(`M0 0H${length - 20}`));
    ctx.fill(new Path2D(`M${length} 0l-24 -10v20z`));
    ctx.restore();
  }
};

function nearest(things, gap, within) {
  let best = null;
  for (const thing of things) {
    const distance = gap(thing);
    if (distance < within) [best, within] = [thing, distance];
  }
  return best;
}
