// A tree beside the graph, scaled to the room that it has. Python has given each box a column and a row.

import { element, svgElement } from "./dom.js";

const [BOX, NOTE, LETTER] = [26, 13, 8.2];

/** @param {Schema.Diagram} diagram */
const rowCount = ({ boxes }) => Math.max(0, ...boxes.map(({ at }) => at[1] + 1));

/** @param {Schema.Diagram} diagram */
export const leastHeight = (diagram) => 70 + (diagram.ordered ? 72 : 28) * rowCount(diagram);

/** @param {Schema.Diagram} diagram */
export function diagramContent(diagram, look, room) {
  const phase = (name, at) => element(at + 1 === diagram.phase ? "b" : "span", {}, name);
  return [
    diagram.phases && element("div.phases", {}, diagram.phases.map(phase)),
    element("div.drawing", {}, diagram.boxes.length > 0 && treeSvg(diagram, look, room)),
    diagram.caption && element("p.caption", {}, diagram.caption),
  ];
}

/** @param {Schema.Diagram} diagram @param {Schema.Look} look */
function treeSvg(diagram, look, room) {
  const { boxes, ordered } = diagram;
  /** @param {Schema.DiagramBox} box */
  const widthOf = ({ label }) => Math.max(BOX, label.length * LETTER + 12);
  const widest = Math.max(
    ...boxes.map((box) => Math.max(widthOf(box), ...box.notes.map((n) => n.length * 6))),
  );
  const tallest = BOX + NOTE * Math.max(...boxes.map(({ notes }) => notes.length));
  const [columns, rows] = [Math.max(...boxes.map(({ at }) => at[0])) + 1, rowCount(diagram)];

  // Neighbours in a splay tree's order are on different rows, so its columns can overlap.
  const across = ordered ? widest * 0.56 : widest + 14;
  const down = { strides: [across, tallest + (ordered ? 8 : 16)], counts: [columns, rows], flip: false };
  const sideways = { strides: [widest + 30, tallest + 8], counts: [rows, columns], flip: true };
  const sizeOf = ({ strides, counts }) => [
    strides[0] * (counts[0] - 1) + widest + 8,
    strides[1] * (counts[1] - 1) + tallest + 8,
  ];
  const scaleOf = (plan) => Math.min(1.4, ...sizeOf(plan).map((length, axis) => room[axis] / length));
  const plan = !ordered && scaleOf(down) < 0.85 && scaleOf(sideways) > scaleOf(down) ? sideways : down;
  /** @param {Schema.DiagramBox} box */
  const centre = ({ at }) => (plan.flip ? at.toReversed() : at).map((n, axis) => n * plan.strides[axis]);

  /** @param {Schema.DiagramBox} box */
  const line = (box) => {
    const [[x1, y1], [x2, y2]] = [centre(box), centre(boxes[box.parent])];
    const { colour, width, dash } = look.edges[box.line];
    const stroke = { stroke: `var(--${colour})`, "stroke-width": Math.min(width, 4) };
    const dashes = { "stroke-dasharray": dash.map((length) => length * 0.6).join(" ") || null };
    return svgElement("line", { x1, y1, x2, y2, ...stroke, ...dashes });
  };
  /** @param {Schema.DiagramBox} box */
  const shape = (box) => {
    const square = !look.nodes[box.style];
    const colour = box.style === "edge" ? "muted" : box.style;
    const style = look.nodes[box.style] ?? { line: colour, width: 1.5, fill: `${colour}Tint`, text: "ink" };
    const [width, paint] = [widthOf(box), { fill: `var(--${style.fill})`, stroke: `var(--${style.line})` }];
    const outline = { x: -width / 2, y: -BOX / 2, width, height: BOX, rx: square ? 6 : BOX / 2 };
    return svgElement(
      "g",
      { transform: `translate(${centre(box)})` },
      svgElement("rect", { ...outline, ...paint, "stroke-width": Math.min(style.width, 2.5) }),
      svgElement("text", { y: 5, fill: `var(--${style.text})` }, box.label),
      box.notes.map((note, at) => svgElement("text.note", { y: BOX / 2 + NOTE * (at + 1) - 1 }, note)),
    );
  };
  const [width, height] = sizeOf(plan);
  const described = boxes.map((box) =>
    box.parent === null ? box.label : `${box.label}, child of ${boxes[box.parent].label}`,
  );
  return svgElement(
    "svg",
    {
      viewBox: [-widest / 2 - 4, -BOX / 2 - 4, width, height].join(" "),
      style: `max-width:${width / 11}em;max-height:${height / 11}em`,
      role: "img",
      "aria-label": described.join("; "),
    },
    boxes.filter(({ parent }) => parent !== null).map(line),
    boxes.map(shape),
  );
}
