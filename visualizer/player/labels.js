// Which labels to show, and where. A label that would cover a node or another label moves or is left out.

import { NOTE_SIZE } from "./lettering.js";
import { distance, headingAt, moved, pointAt } from "./paths.js";

const OTHER_TIMES = [0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73];
const [MOST_LABELS, MOST_CALLOUTS] = [160, 10];
const CALLOUT_DISTANCES = [30, 48, 70, 100, 140, 190, 250];
let ruler;

const clash = (a, b) =>
  Math.abs(a.at[0] - b.at[0]) < a.half[0] + b.half[0] && Math.abs(a.at[1] - b.at[1]) < a.half[1] + b.half[1];

const pointsAlong = (curve) =>
  [0.2, 0.35, 0.5, 0.65, 0.8].map((t) => ({ at: pointAt(curve, t), half: [2, 2] }));

/** @param {Scene} scene @param {Picture} picture */
export function placeLabels({ drawing, look }, picture, { size, isZoomed, isInView }) {
  const { font, radius } = drawing;
  ruler ??= document.createElement("canvas").getContext("2d");
  ruler.font = `bold ${font}px ${look.font}`;
  const width = (text) => ruler.measureText(text).width;
  const taken = drawing.nodes
    .filter((_, node) => picture("node", node) !== "hidden")
    .map((node) => ({ at: node.at, half: [node.halfWidth * size, radius * size] }));
  const labels = [];

  const shown = [...drawing.edges.keys()].filter((edge) => picture("edge", edge) !== "hidden");
  const isLit = (edge) => look.edges[picture("edge", edge)].halo;
  const litPoints = shown.filter(isLit).flatMap((edge) => pointsAlong(drawing.edges[edge].curve));
  let callouts = 0;

  function place(spots, halfWidth, halfHeight, label, keptClear = []) {
    const half = [Math.max(halfWidth, halfHeight) * size, halfHeight * size];
    const isFree = (box) =>
      !taken.some((other) => clash(box, other)) && !keptClear.some((other) => clash(box, other));
    const at = labels.length < MOST_LABELS && spots.find((at) => isInView(at, half) && isFree({ at, half }));
    if (!at) return false;
    taken.push({ at, half });
    labels.push({ at, half, ...label });
    return true;
  }

  /**
   * Beside its edge, with a line to it, and clear of all that the step has lit.
   * @param {Schema.DrawnEdge} edge
   */
  function placeCallout({ curve }, halfWidth, halfHeight, label) {
    const [anchor, across] = [pointAt(curve, 0.5), headingAt(curve, 0.5) + Math.PI / 2];
    const turns = [0, 4, 1, 3, 5, 7, 2, 6].map((eighths) => across + (eighths * Math.PI) / 4);
    const spots = CALLOUT_DISTANCES.flatMap((away) => turns.map((turn) => moved(anchor, turn, away * size)));
    if (callouts === MOST_CALLOUTS || !isInView(anchor, [0, 0])) return;
    if (place(spots, halfWidth, halfHeight, { ...label, anchor }, litPoints)) callouts += 1;
  }

  function placeFlow(index) {
    const edge = drawing.edges[index];
    const [flow, note] = [picture("flow", index), picture("note", index)];
    const { colour } = look.edges[picture("edge", index)];
    const solid = picture("stops", index);
    const halfWidth = (width(flow) + (note ? width(` ${note}`) * NOTE_SIZE : 0)) / 2 + 0.5 * font;
    const halfHeight = 0.82 * font;
    const label = {
      text: flow,
      isLight: colour === "faint",
      note,
      noteColour: solid ? "paper" : picture("owed", index) ? "purple" : colour,
      line: colour,
      fill: solid ? colour : "paper",
      colour: solid ? "paper" : colour === "faint" ? "muted" : "ink",
      scale: 1,
    };
    // On a crowded graph, a label as long as its edge would hide the edge.
    const length = distance(edge.curve[0], edge.curve[3]) / size;
    const fits = drawing.labelsAll || length > 2 * (halfWidth + radius) + 30 || !isLit(index);
    const spots = [edge.labelAt, ...OTHER_TIMES].map((t) => pointAt(edge.curve, t));
    if (!(fits && place(spots, halfWidth, halfHeight, label)) && isLit(index))
      placeCallout(edge, halfWidth, halfHeight, label);
  }

  function placeBadge(index, text, fill) {
    const node = drawing.nodes[index];
    const half = [width(text) * NOTE_SIZE * 0.5 + 0.3 * font, 0.62 * font];
    const spots = [0, 0.6, -0.6, 1.2, -1.2, 1.9, -1.9, 2.5, -2.5, 3.1].map((turn) => {
      const [dx, dy] = moved([0, 0], node.free + turn, 1);
      const reach = [node.halfWidth + Math.max(...half) + 1, radius + half[1] + 1];
      const out = size * Math.min(reach[0] / Math.abs(dx), reach[1] / Math.abs(dy));
      return moved(node.at, node.free + turn, out);
    });
    const label = { text, line: fill, fill, colour: "paper", scale: NOTE_SIZE };
    place(spots, half[0], half[1], label);
  }

  /** @param {Schema.DrawnEdge} edge */
  function placePurpose({ curve, purpose }) {
    const spots = [0.3, 0.7, 0.22, 0.78].map((t) => pointAt(curve, t));
    const label = { text: purpose, line: "greenTint", fill: "greenTint", colour: "green", scale: NOTE_SIZE };
    place(spots, width(purpose) * NOTE_SIZE * 0.5 + 0.3 * font, 0.66 * font, label);
  }

  const urgency = (edge) => (picture("stops", edge) ? 3 : isLit(edge) ? 2 : picture("note", edge) ? 1 : 0);
  const labelsAll = drawing.labelsAll || isZoomed;
  const wanted = labelsAll ? shown : shown.filter(urgency);
  wanted.sort((a, b) => urgency(b) - urgency(a)).forEach(placeFlow);

  drawing.nodes.forEach((node, index) => {
    const [badge, style] = [picture("badge", index), picture("node", index)];
    if (!node.label && (style === "x" || style === "called" || (isZoomed && style !== "hidden"))) {
      placeBadge(index, node.name.slice(0, 12), "ink");
    }
    const cluster = picture("cluster", index);
    if (badge && (node.label || cluster !== "muted")) placeBadge(index, badge, cluster ?? "purple");
  });
  for (const edge of shown.map((index) => drawing.edges[index])) {
    if (edge.purpose && (labelsAll || edge.returns)) placePurpose(edge);
  }
  return labels;
}
