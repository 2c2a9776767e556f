// A vis.Network that takes poses. Only marks that come or go pass through its DataSets; the rest are set in its body,
// which keeps a frame of a motion within a few milliseconds. That relies on the version that pyvis ships, 9.1.2.

import { cssColour } from "./pose.mjs";

/** @import { Curve, Pose } from "./pose.mjs" */

/** An edge of vis-network cannot change its ends, so they are part of its id. @param {Curve} curve */
const edgeId = (curve) => (curve.tail === curve.source?.from && curve.head === curve.source.to ? curve.id : `swinging ${curve.id}`);

export class VisGraph {
  /** @param {HTMLElement} element @param {number} arrowhead */
  constructor(element, arrowhead) {
    const { vis } = /** @type {any} */ (window);
    this.nodes = new vis.DataSet();
    this.edges = new vis.DataSet();
    this.network = new vis.Network(element, { nodes: this.nodes, edges: this.edges }, {
      physics: false,
      autoResize: false,
      layout: { improvedLayout: false },
      interaction: { tooltipDelay: 120, selectConnectedEdges: false, zoomSpeed: 0.6 },
      nodes: { borderWidth: 2.6, chosen: false },
      edges: {
        chosen: false, arrowStrikethrough: false, selectionWidth: 0,
        arrows: { to: { enabled: true, scaleFactor: arrowhead / 15 } },
      },
    });
    element.querySelector(".vis-network")?.removeAttribute("tabindex");
    this.network.on("beforeDrawing", (/** @type {CanvasRenderingContext2D} */ ctx) => this.catchUp(ctx));
  }

  /**
   * vis-network draws from the frame before: lines end at the old arrowheads, and discs that were out of view are skipped.
   * @param {CanvasRenderingContext2D} ctx
   */
  catchUp(ctx) {
    const { nodes, edges } = this.network.body;
    for (const node of Object.values(nodes)) node.updateBoundingBox(ctx);
    for (const edge of Object.values(edges).filter(({ connected }) => connected)) {
      const shape = Object.assign(edge.edgeType, { fromPoint: edge.from, toPoint: edge.to });
      shape.toPoint = shape.getArrowData(ctx, "to", shape.getViaNode(), false, false, edge.getFormattingValues()).core;
    }
  }

  /** Where each disc is now, which during a drag is newer than the pose. @returns {Record<string, { x: number, y: number }>} */
  get spots() {
    return this.network.body.nodes;
  }

  /** vis-network's geometry of an edge, with its control point in `getViaNode()`. @param {Curve} curve */
  shapeOf(curve) {
    return this.network.body.edges[edgeId(curve)]?.edgeType;
  }

  /** @param {Pose} pose */
  take(pose) {
    const { body } = this.network;
    // Each change to a DataSet would have the half-changed picture drawn.
    body.emitter.emit("_blockRedraw");
    this.replaceMarks(pose);
    body.emitter.emit("_allowRedraw");
    for (const disc of pose.discs) {
      const node = body.nodes[disc.id];
      if (node.options.size !== disc.size) node.needsRefresh();
      Object.assign(node, { x: disc.x, y: disc.y });
      Object.assign(node.options, { size: disc.size, title: disc.source?.title });
      node.options.color.border = cssColour(disc.border, disc.opacity);
      node.options.color.background = cssColour(disc.fill, disc.opacity);
    }
    for (const curve of pose.curves) {
      const { options } = body.edges[edgeId(curve)];
      Object.assign(options, { width: curve.width, dashes: curve.dashes, title: curve.source?.title });
      Object.assign(options.smooth, { type: curve.bend < 0 ? "curvedCCW" : "curvedCW", roundness: Math.abs(curve.bend) });
      options.color.color = cssColour(curve.colour, curve.opacity);
    }
    // It draws in the order of these lists.
    body.nodeIndices.splice(0, Infinity, ...pose.discs.map(({ id }) => id));
    body.edgeIndices.splice(0, Infinity, ...pose.curves.map(edgeId));
  }

  /** @param {Pose} pose */
  replaceMarks({ discs, curves }) {
    const { body } = this.network;
    const nodes = new Map(discs.map(({ id, square, x, y }) => [id, { id, x, y, shape: square ? "square" : "dot" }]));
    const edges = new Map(curves.map((curve) => [edgeId(curve), { id: edgeId(curve), from: curve.tail, to: curve.head }]));
    const goneEdges = Object.values(body.edges).filter(({ id, fromId, toId }) => edges.get(id)?.from !== fromId || edges.get(id)?.to !== toId);
    const goneNodes = Object.keys(body.nodes).filter((id) => !nodes.has(id));
    if (goneEdges.length) this.edges.remove(goneEdges.map(({ id }) => id));
    if (goneNodes.length) this.nodes.remove(goneNodes);
    // Each gets a colour and a bend of its own, where it would otherwise share the defaults.
    const newNodes = [...nodes.values()].filter(({ id, shape }) => body.nodes[id]?.options.shape !== shape);
    if (newNodes.length) this.nodes.update(newNodes.map((node) => ({ ...node, color: { border: "", background: "" } })));
    const newEdges = [...edges.values()].filter(({ id }) => !body.edges[id]);
    const own = () => ({ color: { color: "#000000", inherit: false }, smooth: { enabled: true, type: "curvedCW", roundness: 0 } });
    if (newEdges.length) this.edges.add(newEdges.map((edge) => ({ ...edge, ...own() })));
  }

  /** Centres the origin. Unlike `moveTo`, it asks for no redraw of its own. @param {number} scale @param {HTMLElement} element */
  centre(scale, { clientWidth, clientHeight }) {
    Object.assign(this.network.body.view, { scale, translation: { x: clientWidth / 2, y: clientHeight / 2 } });
  }
}
