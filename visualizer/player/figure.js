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
  moved,
  partOf,
  pillPath,
  pointAt,
  turningPaths,
} from "./paths.js";

const POINTED = "#f2b705"; // The same gold in every pane, and in both themes.
const FADED = 0.3;
export const STUB = 24;

/**
 * Is the point within `margin` of the node's outline? Sizes are multiplied by `size`.
 * @param {Schema.DrawnNode} node @param {number} radius @param {number} size @param {number[]} point
 */
export function touches(node, radius, size, [x, y], margin = 0) {
  const sideways = Math.max(0, Math.abs(x - node.at[0]) - (node.halfWidth - radius) * size);
  return Math.hypot(sideways, y - node.at[1]) < (radius + margin) * size;
}

/**
 * An edge from the rim of one node to the rim of the other. As a stub, it keeps only its two ends.
 * @param {Schema.DrawnGraph} drawing @param {Schema.DrawnEdge} edge
 */
export function trimEdge({ nodes, radius }, { curve, ends }, size, isStub = false) {
  const arrow = Math.max(7, radius * 0.74) * size;
  const leaving = (end, margin) =>
    crossing(curve, end, 0.5, (point) => touches(nodes[ends[end]], radius, size, point, margin));
  const parts = isStub
    ? [
        [leaving(0, 0), leaving(0, STUB)],
        [leaving(1, STUB), leaving(1, 1.5)],
      ]
    : [[leaving(0, 0), leaving(1, 1.5)]];
  const trimmed = { line: "", whole: "", heads: ["", ""], start: 0, neck: 0 };
  for (const [start, end] of parts) {
    const tip = pointAt(curve, end);
    const neck = crossing(curve, end, start, (point) => distance(point, tip) < arrow * 0.85);
    const heading = angleOf(pointAt(curve, neck - 0.001), tip);
    trimmed.line += curvePath(partOf(curve, start, neck));
    trimmed.whole += curvePath(isStub ? partOf(curve, start, end) : curve);
    trimmed.heads = [0.72, 1].map((share, at) => trimmed.heads[at] + arrowPath(tip, heading, arrow * share));
    Object.assign(trimmed, { start, neck });
  }
  return trimmed;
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
      fillrule: style.fillrule ?? "nonzero",
      opacity: style.opacity ?? 1,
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
function addClusters(layers, { nodes, edges, radius }, picture, { size, focus }) {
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
  const inFocus = new Set([...(focus?.nodes ?? [])].map((node) => picture("cluster", node)));
  for (const [colour, path] of parts) {
    const line = !focus || inFocus.has(colour) ? colour : `${colour}Tint`;
    layers.add(`outline ${colour}`, path, { line, width: Math.min(3, radius / 4) });
    layers.add(`cluster ${colour}`, path, { fill: `${colour}Tint` });
  }
}

/**
 * `addBetween` adds what goes over the faded edges and under the others.
 * @param {Layers} layers @param {Scene} scene @param {Picture} picture
 */
function addEdges(
  layers,
  { drawing, look },
  picture,
  { size, trimmed, focus },
  { picked = [], pointed = null },
  addBetween,
) {
  const { edges, radius } = drawing;
  const weight = Math.min(1, 0.32 + radius / 30);
  const stretch = edges.length > 120 ? 1.4 : weight; // Thousands of tiny dashes are slow to paint.
  const halo = Math.max(8, radius * 1.05);
  const byStyle = Map.groupBy(edges.keys(), (edge) => picture("edge", edge));
  const isFaded = (edge) => Boolean(focus) && !focus.edges.has(edge);

  function addLines(faded) {
    const [prefix, opacity] = faded ? ["faded ", FADED] : ["", 1];
    const bold = focus && !faded ? Math.max(weight, 0.62) : weight;
    for (const [name, { colour, width, dash }] of Object.entries(look.edges)) {
      const stroke = {
        line: colour,
        width: width * bold,
        dash: dash.map((length) => length * stretch),
        opacity,
      };
      for (const edge of byStyle.get(name) ?? []) {
        if (isFaded(edge) !== faded) continue;
        const { line, heads, start, neck } = trimmed(edge);
        layers.add(`${prefix}edge ${name}`, line, stroke);
        layers.add(`${prefix}arrow ${name}`, heads[width > 2.9 ? 1 : 0], { fill: colour, opacity });
        const towards = picture("points", edge);
        if (!towards) continue;
        const { curve, labelAt } = edges[edge];
        const t = start + (neck - start) * (labelAt < 0.42 ? 0.8 : 0.16);
        const heading = headingAt(curve, t) + (towards < 0 ? Math.PI : 0);
        const chevrons = chevronsPath(pointAt(curve, t), heading, (radius * 0.42 + 2) * size);
        layers.add(`${prefix}chevrons`, chevrons, { line: "ink", width: 2.5 * weight, opacity });
      }
    }
  }

  edges.forEach((edge, index) => {
    const style = look.edges[picture("edge", index)];
    if (!style || !edge.purpose || (style.halo && !isFaded(index))) return;
    layers.add("added", trimmed(index).whole, {
      line: "greenTint",
      width: halo * 0.7,
      opacity: focus ? 0.6 : 1,
    });
  });
  addLines(true);
  addBetween();
  for (const edge of edges.keys()) {
    const { colour, halo: isLit } = look.edges[picture("edge", edge)] ?? {};
    if (isLit && !isFaded(edge))
      layers.add(`halo ${colour}`, trimmed(edge).whole, { line: `${colour}Tint`, width: halo });
  }
  for (const edge of picked) {
    layers.add("picked rim", trimmed(edge).whole, { line: "gold", width: halo + 4 });
    layers.add("picked", trimmed(edge).whole, { line: "goldTint", width: halo });
  }
  if (edges[pointed?.edge] && picture("edge", pointed.edge) !== "hidden") {
    layers.add("pointed edge", trimmed(pointed.edge).whole, { line: "pointed", width: halo * 0.75 });
  }
  addLines(false);
}

/**
 * Each commodity has its own lane along an edge, as far as the arrowhead.
 * @param {Layers} layers @param {Schema.DrawnGraph} drawing
 */
function addWires(layers, { edges, radius }, picture, { size, trimmed }) {
  edges.forEach(({ curve }, edge) => {
    const wires = picture("wires", edge) ?? [];
    const lane = Math.min(7, (1.6 * radius) / wires.length);
    wires.forEach(([line, share], at) => {
      if (!share) return;
      const across = angleOf(curve[0], curve[3]) + Math.PI / 2;
      const own = curve.map((point) => moved(point, across, lane * size * (at - (wires.length - 1) / 2)));
      const width = lane * (0.15 + 0.7 * share);
      layers.add(`wire ${line} ${width.toFixed(1)}`, curvePath(partOf(own, 0, trimmed(edge).neck)), {
        line,
        width,
      });
    });
  });
}

/**
 * `view.size` turns the drawing's sizes into its coordinates, and `view.pixels` into pixels.
 * So many of the first shapes as `behind` says are what the step is not about.
 * @param {Scene} scene @param {Picture} picture
 */
export function buildFigure(scene, picture, extras, view, colours) {
  const { drawing, look } = scene;
  const { size, pixels, focus, isInView } = view;
  const { turn, pointed } = extras;
  const layers = new Layers(colours, pixels);
  addClusters(layers, drawing, picture, view);
  const words = [];
  let behind = 0;

  function addNodes(faded) {
    drawing.nodes.forEach((node, index) => {
      const own = picture("node", index);
      if (own === "hidden" || faded !== (Boolean(focus) && !focus.nodes.has(index))) return;
      const name = faded ? "faded" : own;
      const style = look.nodes[name];
      const width = style.width * Math.min(1, 0.4 + drawing.radius / 30);
      layers.add(`node ${name}`, view.outline(node), { ...style, width });
      if (
        !node.label ||
        (drawing.isLarge && !isInView(node.at, [node.halfWidth * size, drawing.radius * size]))
      )
        return;
      words.push({
        at: node.at,
        text: node.label,
        size: drawing.font * 1.1 * size,
        colour: style.text,
        isLight: faded,
      });
    });
  }

  addEdges(layers, scene, picture, view, extras, () => {
    addNodes(true);
    if (focus) behind = layers.named.size;
  });
  addWires(layers, drawing, picture, view);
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
    layers.add("pointed node", ring + view.outline(ringed), { fill: "pointed", fillrule: "evenodd" });
  }

  addNodes(false);

  for (const { half, line, fill, scale, isRound, anchor: _, ...word } of labels) {
    const box = pillPath(word.at, half[0], half[1], isRound ? half[1] : half[1] * 0.36);
    layers.add(`label ${line} ${fill}`, box, { line, fill, width: line ? 1.3 : 0, opacity: line ? 1 : 0.85 });
    words.push({ ...word, size: drawing.font * scale * size });
  }
  return { words, shapes: layers.shapes(), behind };
}
