// The shapes of a data structure's picture as SVG. They carry their own colours, so a copy needs no style sheet.

import { svgElement } from "./dom.js";

const LINE_SPACING = 1.25;
const BAND = 10;
export const LAYERS = 5;

/** Panels lie lowest, then bands, lines, boxes and words. @param {Schema.Shape} shape */
export function layerOf(shape) {
  if (shape.kind === "line") return shape.weight >= BAND ? 1 : 2;
  return { panel: 0, box: 3, words: 4 }[shape.kind];
}

/**
 * What goes into a shape's group, about the origin. `outlineOf` and `pathsOf` give the rest.
 * @param {Schema.Shape} shape
 */
export function partsOf(shape, colours, scale) {
  const paint = (name) => colours[name] ?? "none";
  const stroke = (name, weight, dash = []) => ({
    stroke: paint(name),
    "stroke-width": weight * scale,
    "stroke-dasharray": dash.map((length) => length * scale).join(" ") || null,
  });
  if (shape.kind === "panel")
    return [
      svgElement("rect", { rx: shape.corner * scale, fill: paint(shape.fill), ...stroke(shape.stroke, 1.5) }),
    ];
  if (shape.kind === "line") {
    const cap = shape.weight >= BAND || shape.dash[0] === 1 ? "round" : null;
    const head = { fill: paint(shape.arrow === "open" ? "paper" : shape.colour), ...stroke(shape.colour, 2) };
    return [
      svgElement("path", {
        fill: "none",
        "stroke-linecap": cap,
        ...stroke(shape.colour, shape.weight, shape.dash),
      }),
      shape.arrow && svgElement("path", { ...head, "stroke-linejoin": "round" }),
    ];
  }
  const size = shape.size * scale;
  const lines = (look) =>
    shape.text.split("\n").map((line, at, all) => {
      const y = size * (0.35 + LINE_SPACING * (at - (all.length - 1) / 2));
      return line && svgElement("text", { y, "font-size": size, ...look }, line);
    });
  if (shape.kind === "words") {
    const backing = { ...stroke(shape.backing, 5), "paint-order": "stroke", "stroke-linejoin": "round" };
    const weight = shape.bold ? 700 : null;
    return lines({
      fill: paint(shape.colour),
      "text-anchor": shape.anchor,
      "font-weight": weight,
      ...backing,
    });
  }
  const outline = { ...outlineOf([shape.width * scale, shape.height * scale]), rx: shape.corner * scale };
  return [
    svgElement("rect", {
      ...outline,
      fill: paint(shape.fill),
      ...stroke(shape.stroke, shape.weight, shape.dash),
    }),
    lines({ fill: paint(shape.ink), "text-anchor": "middle", "font-weight": 700 }),
  ];
}

export function outlineOf([width, height]) {
  return { x: -width / 2, y: -height / 2, width, height };
}

/**
 * A line's path and its arrowhead's. Each end is `{ now: [x, y, width, height], corner }`.
 * @param {Schema.Line} line
 */
export function pathsOf(line, start, end, scale) {
  const [[x0, y0], [x1, y1]] = [start.now, end.now];
  const out = (2 * line.bend * scale) / (Math.hypot(x1 - x0, y1 - y0) || 1);
  const control = [(x0 + x1) / 2 + out * (y1 - y0), (y0 + y1) / 2 - out * (x1 - x0)];
  const [from, tip] =
    line.weight >= BAND && !line.bend
      ? [start.now, end.now]
      : [rim(start, control, 0), rim(end, control, line.arrow ? 3 : 0)];
  const point = (at) => `${at[0].toFixed(1)},${at[1].toFixed(1)}`;
  const towards = line.bend ? control : from;
  const angle = Math.atan2(towards[1] - tip[1], towards[0] - tip[0]);
  const back = (length, turn = 0) => [
    tip[0] + length * scale * Math.cos(angle + turn),
    tip[1] + length * scale * Math.sin(angle + turn),
  ];
  const length = line.arrow === "open" ? 14 : 7 + line.weight;
  const shaft = `M${point(from)}${line.bend ? `Q${point(control)} ` : "L"}${point(line.arrow ? back(length * 0.8) : tip)}`;
  return [shaft, `M${point(tip)}L${point(back(length, 0.42))}L${point(back(length, -0.42))}Z`];
}

/** Where the ray from a rounded rectangle's middle towards a point is `gap` outside it. */
function rim({ now: [x, y, width, height], corner }, towards, gap) {
  const length = Math.hypot(towards[0] - x, towards[1] - y) || 1;
  const [dx, dy] = [(towards[0] - x) / length, (towards[1] - y) / length];
  const beyond = (along, side) => Math.max(0, Math.abs(along) - (side / 2 - corner));
  let [inside, outside] = [0, width + height + gap];
  while (outside - inside > 0.3) {
    const middle = (inside + outside) / 2;
    if (Math.hypot(beyond(middle * dx, width), beyond(middle * dy, height)) > corner + gap) outside = middle;
    else inside = middle;
  }
  return [x + inside * dx, y + inside * dy];
}
