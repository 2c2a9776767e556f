// One lasting vis.Network. Figures are diffed into it, so zoom and dragged positions outlive a step.
// vis-network draws vertices and edges; regions, halos, bars and all text are painted here, as plain text.

const FONT = '"Source Sans", "Source Sans Pro", "Segoe UI", "DejaVu Sans", system-ui, sans-serif';
const FEW_REGIONS = 6;

function blend(colour, paper, share) {
  const part = (hex, k) => parseInt(hex.slice(k, k + 2), 16);
  return `rgb(${[1, 3, 5].map((k) => Math.round(share * part(colour, k) + (1 - share) * part(paper, k)))})`;
}

// A round-ended line through the points; a single point makes a disc.
function trace(ctx, points, width, colour) {
  ctx.beginPath();
  points.forEach(({ x, y }, k) => (k ? ctx.lineTo(x, y) : ctx.moveTo(x - 0.01, y)));
  ctx.lineTo(points.at(-1).x + 0.01, points.at(-1).y);
  Object.assign(ctx, { lineWidth: width, strokeStyle: colour, fillStyle: colour, lineCap: "round", lineJoin: "round" });
  ctx.stroke();
}

class Picture {
  constructor(element, style, { onPick, onMove }) {
    Object.assign(this, { element, style, palette: style.palettes.light });
    this.figure = null;
    this.moved = {}; // anchor -> how far it has been dragged, before stretching
    this.picked = new Set();
    this.pickColour = "picked";
    this.zoomed = false;
    this.nodes = new vis.DataSet();
    this.edges = new vis.DataSet();
    this.network = new vis.Network(element, { nodes: this.nodes, edges: this.edges }, {
      physics: false,
      autoResize: false,
      layout: { improvedLayout: false },
      interaction: { tooltipDelay: 120, selectConnectedEdges: false, zoomSpeed: 0.6 },
      nodes: { borderWidth: 2.6, chosen: false },
      edges: { chosen: false, arrowStrikethrough: false, selectionWidth: 0 },
    });
    this.network.on("beforeDrawing", (ctx) => this.figure && this.paintUnder(ctx));
    this.network.on("afterDrawing", (ctx) => this.figure && this.paintOver(ctx));
    this.network.on("zoom", () => (this.zoomed = true));
    this.network.on("dragging", (event) => (event.nodes.length ? this.drag(event.nodes[0]) : (this.zoomed = true)));
    this.network.on("dragEnd", (event) => event.nodes.length && (this.drag(event.nodes[0]), onMove()));
    this.network.on("click", ({ nodes, edges }) => {
      const thing = nodes.length ? this.nodes.get(nodes[0]) : edges.length ? this.edges.get(edges[0]) : null;
      this.network.unselectAll();
      onPick(thing ? thing.subjects : []);
    });
    new ResizeObserver(() => this.resize()).observe(element);
  }

  show(figure) {
    const reframed = String(figure.frame) !== String(this.figure?.frame);
    this.figure = figure;
    this.home = new Map(figure.nodes.map((node) => [node.id, node]));
    const ink = (key, faint) => (faint ? blend(this.palette[key], this.palette.paper, this.style.faint) : this.palette[key]);
    const nodes = figure.nodes.map((node) => ({
      ...node, ...this.spot(node), color: { border: ink(node.color), background: ink(node.fill) },
    }));
    const edges = figure.edges.map((edge) => ({ ...edge, color: { color: ink(edge.color, edge.faint), inherit: false } }));
    // Edges are added afresh because vis-network draws them in the order in which they came.
    this.edges.clear();
    this.nodes.remove(this.nodes.getIds().filter((id) => !this.home.has(id)));
    this.nodes.update(nodes);
    this.edges.add(edges);
    if (reframed && !this.zoomed) this.fit();
    this.network.redraw();
  }

  setPalette(name) {
    this.palette = this.style.palettes[name];
    if (this.figure) this.show(this.figure);
  }

  pick(subjects, colour = "picked") {
    this.picked = new Set(subjects);
    this.pickColour = colour;
    this.network.redraw();
  }

  fit() {
    this.zoomed = false;
    const { clientWidth, clientHeight } = this.element;
    if (!this.figure || !clientWidth || !clientHeight) return;
    const scale = Math.min(clientWidth / this.figure.frame[0], clientHeight / this.figure.frame[1]);
    this.network.moveTo({ position: { x: 0, y: 0 }, scale });
  }

  resize() {
    if (!this.element.clientWidth) return;
    this.network.setSize("100%", "100%");
    if (!this.zoomed) this.fit();
    this.network.redraw();
  }

  // A figure may have been placed before the latest drag; the difference is made up here.
  spot(node) {
    const now = this.moved[node.anchor] ?? [0, 0];
    const then = this.figure.moved[node.anchor] ?? [0, 0];
    return { x: node.x + (now[0] - then[0]) * this.figure.stretch, y: node.y + now[1] - then[1] };
  }

  drag(id) {
    const node = this.home.get(id);
    if (!node) return;
    const at = this.network.getPosition(id);
    const then = this.figure.moved[node.anchor] ?? [0, 0];
    this.moved[node.anchor] = [then[0] + (at.x - node.x) / this.figure.stretch, then[1] + at.y - node.y];
    for (const twin of this.figure.nodes) {
      if (twin.anchor === node.anchor && twin.id !== id) this.network.moveNode(twin.id, this.spot(twin).x, this.spot(twin).y);
    }
  }

  haloOf(thing) {
    const colour = thing.subjects.some((subject) => this.picked.has(subject)) ? this.pickColour : thing.halo;
    return colour && this.palette[colour];
  }

  paintBlob(ctx, blob) {
    const { nodes } = this.network.body;
    const colour = this.palette[blob.colour];
    // All borders first and all insides over them, so that only the union's outline is left.
    for (const [pad, paint] of [[blob.pad, colour], [blob.pad - 2, blend(colour, this.palette.paper, this.style.tint)]]) {
      for (const patch of blob.patches.filter((ids) => ids.every((id) => nodes[id]))) {
        trace(ctx, patch.map((id) => nodes[id]), 2 * pad, paint);
        if (patch.length > 2) ctx.fill();
      }
    }
  }

  // A region that shares a vertex with an earlier one is laid over it like a filter, so that both borders show.
  paintBlobs(ctx) {
    const covered = new Set();
    for (const blob of this.figure.blobs) {
      const members = blob.patches.flat();
      if (this.figure.blobs.length > FEW_REGIONS || !members.some((id) => covered.has(id))) {
        this.paintBlob(ctx, blob);
      } else {
        const layer = new OffscreenCanvas(ctx.canvas.width || 1, ctx.canvas.height || 1).getContext("2d");
        layer.setTransform(ctx.getTransform());
        this.paintBlob(layer, blob);
        ctx.save();
        ctx.resetTransform();
        ctx.globalCompositeOperation = this.palette === this.style.palettes.dark ? "lighten" : "darken";
        ctx.drawImage(layer.canvas, 0, 0);
        ctx.restore();
      }
      members.forEach((id) => covered.add(id));
    }
  }

  paintUnder(ctx) {
    const { nodes, edges } = this.network.body;
    ctx.save();
    this.paintBlobs(ctx);
    for (const edge of this.figure.edges) {
      const colour = this.haloOf(edge);
      const shape = colour && edges[edge.id]?.edgeType;
      if (!shape?.from || !shape.to) continue;
      const via = (edge.smooth.enabled && shape.getViaNode()) || {};
      ctx.beginPath();
      ctx.moveTo(shape.from.x, shape.from.y);
      ctx.quadraticCurveTo(via.x ?? shape.to.x, via.y ?? shape.to.y, shape.to.x, shape.to.y);
      Object.assign(ctx, { lineWidth: edge.width + this.style.halo, strokeStyle: colour });
      ctx.stroke();
    }
    for (const node of this.figure.nodes) {
      const colour = this.haloOf(node);
      if (colour && nodes[node.id]) trace(ctx, [nodes[node.id]], 2 * node.size * (node.shape === "square" ? 1.25 : 1) + 20, colour);
    }
    for (const box of this.figure.boxes) {
      ctx.fillStyle = this.palette[box.colour];
      ctx.fillRect(box.left, box.top, box.width, box.height);
    }
    ctx.restore();
  }

  paintOver(ctx) {
    const { nodes } = this.network.body;
    ctx.save();
    ctx.textBaseline = "middle";
    for (const text of this.figure.texts) {
      let [x, y] = text.at;
      for (const [id, share] of text.follows) {
        x += share * ((nodes[id]?.x ?? 0) - this.home.get(id).x);
        y += share * ((nodes[id]?.y ?? 0) - this.home.get(id).y);
      }
      ctx.font = `${text.bold ? 700 : 500} ${text.size}px ${FONT}`;
      ctx.textAlign = text.align;
      if (text.backed) {
        const width = ctx.measureText(text.text).width + 8;
        ctx.fillStyle = this.palette.paper;
        ctx.beginPath();
        ctx.roundRect(x - width / 2, y - 0.52 * text.size, width, 1.04 * text.size, 7);
        ctx.fill();
      }
      const colour = this.palette[text.colour];
      ctx.fillStyle = text.faint ? blend(colour, this.palette.paper, this.style.faintText) : colour;
      const lines = text.text.split("\n");
      lines.forEach((line, k) => ctx.fillText(line, x, y + (k - (lines.length - 1) / 2) * 1.1 * text.size + 1));
    }
    ctx.restore();
  }
}
