// From a picture to Plotly's shapes, and the words on them. All the edges of one style are one path, which is quick.

import { placeLabels } from "./labels.js";
import {
  angleOf,
  arrowPath,
  bandPath,
  chevronsPath,
  crossing,
  curvePath,
  distance,
  headingAt,
  linePath,
  partOf,
  pillPath,
  pointAt,
  turningPaths,
} from "./paths.js";

const POINTED = "#f2b705"; // The same gold in every pane, and in both themes.

/**
 * Is the point within `margin` of the node's outline? Sizes are multiplied by `size`.
 * @param {Schema.DrawnNode} node @param {number} radius @param {number} size @param {number[]} point
 */
export function touches(node, radius, size, [x, y], margin = 0) {
  const sideways = Math.max(0, Math.abs(x - node.at[0]) - (node.halfWidth - radius) * size);
  return Math.hypot(sideways, y - node.at[1]) < (radius + margin) * size;
}

/**
 * Each edge from the rim of one node to the rim of the other. It changes only with the zoom.
 * @param {Schema.DrawnGraph} drawing
 */
export function trimEdges({ edges, nodes, radius }, size) {
  const arrow = Math.max(5.5, radius * 0.74) * size;
  return edges.map(({ curve, ends }) => {
    const start = crossing(curve, 0, 0.5, (point) => touches(nodes[ends[0]], radius, size, point));
    const end = crossing(curve, 1, 0.5, (point) => touches(nodes[ends[1]], radius, size, point, 1.5));
    const tip = pointAt(curve, end);
    const neck = crossing(curve, end, Math.max(start, 0.3), (point) => distance(point, tip) < arrow * 0.85);
    const heading = angleOf(pointAt(curve, neck - 0.001), tip);
    const heads = [0.72, 1].map((share) => arrowPath(tip, heading, arrow * share));
    return { line: curvePath(partOf(curve, start, neck)), whole: curvePath(curve), heads, start, neck };
  });
}

/** Gathers paths under a name, and makes one shape of each name, in order of first use. */
class Layers {
  constructor(colours, pixels) {
    this.colours = { ...colours, pointed: POINTED };
    this.pixels = pixels;
    this.named = new Map();
  }

  add(name, path, style) {
    if (!this.named.has(name)) this.named.set(name, { paths: [], style });
    this.named.get(name).paths.push(path);
  }

  shapes() {
    return [...this.named].map(([name, { paths, style }]) => ({
      name,
      type: "path",
      layer: "below",
      path: paths.join(""),
      fillrule: "nonzero",
      fillcolor: this.colours[style.fill] ?? "rgba(0,0,0,0)",
      line: {
        color: this.colours[style.line ?? style.fill],
        width: (style.width ?? 0) * this.pixels,
        dash: style.dash?.map((length) => `${(length * this.pixels).toFixed(1)}px`).join(",") || "solid",
      },
    }));
  }
}

/** @param {Layers} layers @param {Schema.DrawnGraph} drawing @param {Picture} picture */
function addClusters(layers, { nodes, edges, radius }, picture, size) {
  const rim = radius * 0.36 + 1;
  const parts = [];
  nodes.forEach(({ at, halfWidth }, node) => {
    const colour = picture("cluster", node);
    if (colour) parts.push([colour, pillPath(at, (halfWidth + rim) * size, (radius + rim) * size)]);
  });
  edges.forEach(({ curve }, edge) => {
    const colour = picture("band", edge);
    if (colour) parts.push([colour, bandPath(curve, radius * 0.72 * size)]);
  });
  // The fill goes over the outlines, which leaves only the outline of the whole.
  for (const [colour, path] of parts) {
    layers.add(`outline ${colour}`, path, { line: colour, width: Math.min(3, radius / 4) });
    layers.add(`cluster ${colour}`, path, { fill: `${colour}Tint` });
  }
}

/** @param {Layers} layers @param {Scene} scene @param {Picture} picture */
function addEdges(layers, { drawing, look }, picture, { size, trimmed }, { picked = [], pointed = null }) {
  const { edges, radius } = drawing;
  const weight = Math.min(1, 0.32 + radius / 30);
  const stretch = edges.length > 120 ? 1.4 : weight; // Thousands of tiny dashes are slow to paint.
  const halo = Math.max(8, radius * 1.05);
  const byStyle = Map.groupBy(edges.keys(), (edge) => picture("edge", edge));
  edges.forEach((edge, index) => {
    const style = look.edges[picture("edge", index)];
    const tint = style?.halo ? style.colour : style && edge.purpose && "green";
    const width = style?.halo ? halo : halo * 0.7;
    if (tint) layers.add(`halo ${tint}`, trimmed[index].whole, { line: `${tint}Tint`, width });
  });
  for (const edge of picked) {
    layers.add("picked rim", trimmed[edge].whole, { line: "gold", width: halo + 4 });
    layers.add("picked", trimmed[edge].whole, { line: "goldTint", width: halo });
  }
  if (edges[pointed?.edge] && picture("edge", pointed.edge) !== "hidden") {
    layers.add("pointed edge", trimmed[pointed.edge].whole, { line: "pointed", width: halo * 0.75 });
  }
  for (const [name, { colour, width, dash }] of Object.entries(look.edges)) {
    const stroke = { line: colour, width: width * weight, dash: dash.map((length) => length * stretch) };
    for (const edge of byStyle.get(name) ?? []) {
      const { line, heads, start, neck } = trimmed[edge];
      layers.add(`edge ${name}`, line, stroke);
      layers.add(`arrow ${name}`, heads[width > 2.9 ? 1 : 0], { fill: colour });
      const towards = picture("points", edge);
      if (!towards) continue;
      const { curve, labelAt } = edges[edge];
      const t = start + (neck - start) * (labelAt < 0.42 ? 0.8 : 0.16);
      const heading = headingAt(curve, t) + (towards < 0 ? Math.PI : 0);
      const chevrons = chevronsPath(pointAt(curve, t), heading, (radius * 0.42 + 2) * size);
      layers.add("chevrons", chevrons, { line: "ink", width: 2.5 * weight });
    }
  }
}

/**
 * `view.size` turns the drawing's sizes into its coordinates, and `view.pixels` into pixels.
 * @param {Scene} scene @param {Picture} picture
 */
export function buildFigure(scene, picture, extras, view, colours) {
  const { drawing, look } = scene;
  const { size, pixels } = view;
  const { turn, pointed } = extras;
  const layers = new Layers(colours, pixels);
  addClusters(layers, drawing, picture, size);
  addEdges(layers, scene, picture, view, extras);
  if (turn && !drawing.isNarrow) {
    const [line, head] = turningPaths(turn.slice(0, 2), 15 * size, turn[2]);
    layers.add("turn", line, { line: "orange", width: 4 });
    layers.add("turn arrow", head, { fill: "orange" });
  }

  const labels = placeLabels(scene, picture, view);
  for (const { anchor, at } of labels) {
    if (anchor) layers.add("leaders", linePath([anchor, at]), { line: "ink", width: 1 });
  }

  const ringed = drawing.nodes[pointed?.node];
  if (ringed && picture("node", pointed.node) !== "hidden") {
    const ring = pillPath(ringed.at, (ringed.halfWidth + 7) * size, (drawing.radius + 7) * size);
    layers.add("pointed node", ring, { fill: "pointed" });
  }

  const words = [];
  drawing.nodes.forEach((node, index) => {
    const name = picture("node", index);
    if (name === "hidden") return;
    const style = look.nodes[name];
    const outline = pillPath(node.at, node.halfWidth * size, drawing.radius * size);
    const width = style.width * Math.min(1, 0.4 + drawing.radius / 30);
    layers.add(`node ${name}`, outline, { ...style, width });
    if (node.label)
      words.push({ at: node.at, text: node.label, size: drawing.font * 1.1 * size, colour: style.text });
  });

  for (const { half, line, fill, scale, anchor: _, ...word } of labels) {
    layers.add(`label ${line} ${fill}`, pillPath(word.at, half[0], half[1]), { line, fill, width: 1.3 });
    words.push({ ...word, size: drawing.font * scale * size });
  }
  return { words, shapes: layers.shapes() };
}
