// What the server will make of edits that it has not answered yet, so that the picture never waits for it.

function foresee(figure, edits, style) {
  const next = structuredClone(figure);
  const shifts = {};
  const named = (name) => next.nodes.find((node) => node.name === name);
  const labelOf = (node) => next.texts.find((text) => text.follows.length === 1 && text.follows[0][0] === node.id);
  const width = (expensive) => (expensive ? style.thick : style.thin);

  for (const [number, kind, ...what] of edits) {
    const [first, second] = [named(what[0]), named(what[1])];
    const edge = next.edges.find(({ from, to }) => from === first?.id && to === second?.id);
    if (kind === "addVertex" && !first) {
      const [name, x, y] = what;
      const id = `new${number}`;
      const size = next.nodes[0]?.size ?? 27;
      next.nodes.push({ id, name, x, y, size, label: " ", shape: "dot", color: "ink", fill: "paper", subjects: [id], anchor: id });
      next.texts.push({ at: [x, y], text: name, size: 1.08 * 27, colour: "ink", align: "center", bold: true, follows: [[id, 1]] });
    } else if (!first) {
      continue;
    } else if (kind === "move") {
      shifts[first.anchor] = [what[1] - first.x, what[2] - first.y];
    } else if (kind === "rename" && !second) {
      first.name = what[1];
      labelOf(first).text = what[1].slice(0, 6);
    } else if (kind === "deleteVertex") {
      next.nodes = next.nodes.filter((node) => node !== first);
      next.edges = next.edges.filter(({ from, to }) => from !== first.id && to !== first.id);
      next.texts = next.texts.filter((text) => text.follows.every(([id]) => id !== first.id));
    } else if (kind === "addEdge" && second && !edge) {
      const twin = next.edges.some(({ from, to }) => from === second.id && to === first.id);
      next.edges.push({
        id: `new${number}`, from: first.id, to: second.id, color: "ink", width: width(what[2]), subjects: [],
        smooth: { enabled: twin, type: "curvedCW", roundness: 0.2 },
        arrows: { to: { enabled: true, scaleFactor: style.arrowhead / 15 } },
      });
    } else if (kind === "switch" && edge) {
      edge.width = width(edge.width <= style.thin);
    } else if (kind === "reverse" && edge && !next.edges.some(({ from, to }) => from === edge.to && to === edge.from)) {
      Object.assign(edge, { from: edge.to, to: edge.from });
      edge.smooth.type = edge.smooth.type === "curvedCW" ? "curvedCCW" : "curvedCW";
    } else if (kind === "deleteEdge" && edge) {
      next.edges = next.edges.filter((other) => other !== edge);
      next.texts = next.texts.filter(({ follows }) => follows[0][0] !== edge.from || follows[1]?.[0] !== edge.to);
    }
  }
  return { figure: next, shifts };
}
