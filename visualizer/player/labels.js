// Which labels to show, and where. A label that would cover a node or another label moves or is left out.

import { NOTE_SIZE } from "./lettering.js";
import { distance, headingAt, moved, pointAt } from "./paths.js";

const OTHER_TIMES = [0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73];
const [MOST_LABELS, MOST_NAMES] = [160, 70];
const ROOM_FOR_A_LETTER = 650; // In square pixels. With less, the names of faded dots would be clutter.
const NEAR = [11, 24]; // From an edge to a label beside it.
const FAR = [...NEAR, 45, 75, 120, 180];
const FEW = 12; // Round a longer cycle, more words would hide it.
const LONGEST_NAME = 36;
let ruler;

const clash = (a, b) =>
  Math.abs(a.at[0] - b.at[0]) < a.half[0] + b.half[0] && Math.abs(a.at[1] - b.at[1]) < a.half[1] + b.half[1];

/** Small boxes that cover a curve, about `gap` apart. */
function boxesAlong(curve, gap) {
  const count = Math.min(80, Math.ceil((distance(curve[0], curve[1]) * 3) / gap));
  const half = [gap / 6, gap / 6];
  return Array.from({ length: count }, (_, at) => ({ at: pointAt(curve, (at + 0.5) / count), half }));
}

/** Where a box goes so that it stands off from a point, in a direction. `reach` is its half size and a gap. */
function beside(point, angle, reach) {
  const [dx, dy] = moved([0, 0], angle, 1);
  return moved(point, angle, Math.min(reach[0] / Math.abs(dx), reach[1] / Math.abs(dy)));
}

/** @param {Scene} scene @param {Picture} picture */
export function placeLabels(
  { drawing, look },
  picture,
  { size, focus, isZoomed, isInView, area, covered = [] },
) {
  const { font, radius, nodes, edges, isLarge } = drawing;
  ruler ??= document.createElement("canvas").getContext("2d");
  ruler.font = `bold ${font}px ${look.font}`;
  const width = (text) => ruler.measureText(text).width;
  const labels = [];

  const shownNodes = [...nodes.keys()].filter((node) => picture("node", node) !== "hidden");
  const shown = [...edges.keys()].filter((edge) => picture("edge", edge) !== "hidden");
  const isLit = (edge) => focus?.edges.has(edge) ?? look.edges[picture("edge", edge)].halo;
  const litBoxes = shown
    .filter(isLit)
    .flatMap((edge) => boxesAlong(edges[edge].curve, 12 * size).map((box) => ({ ...box, edge })));
  const boxOf = (node) => ({ at: nodes[node].at, half: [nodes[node].halfWidth * size, radius * size] });
  // What the step is about may cover a faded dot.
  const isFadedDot = (node) => focus && !focus.nodes.has(node) && !nodes[node].label;
  const taken = [...covered, ...shownNodes.filter((node) => !isFadedDot(node)).map(boxOf)];

  function place(spots, halves, label, keptClear = []) {
    const half = [Math.max(halves[0], halves[1] * 0.9) * size, halves[1] * size];
    const isFree = (box) =>
      !taken.some((other) => clash(box, other)) && !keptClear.some((other) => clash(box, other));
    const at = labels.length < MOST_LABELS && spots.find((at) => isInView(at, half) && isFree({ at, half }));
    if (!at) return false;
    taken.push({ at, half });
    labels.push({ at, half, ...label });
    return true;
  }

  /** Beside its edge, with a line to it, and clear of all that the step has lit. */
  function placeCallout(curve, half, label, gaps) {
    for (const gap of gaps) {
      for (const t of [0.5, 0.35, 0.65]) {
        const [anchor, across] = [pointAt(curve, t), headingAt(curve, t) + Math.PI / 2];
        const reach = half.map((side) => (side + gap) * size);
        const spots = [0, 4, 1, 3, 5, 7].map((eighths) =>
          beside(anchor, across + (eighths * Math.PI) / 4, reach),
        );
        if (isInView(anchor, [0, 0]) && place(spots, half, { ...label, anchor }, litBoxes)) return;
      }
    }
  }

  const placeFlow = (index) => placeFlowLabel(index, true);

  function placeFlowLabel(index, withNote) {
    const { curve, labelAt } = edges[index];
    const [flow, note] = [
      picture("change", index) ?? picture("flow", index),
      withNote && picture("note", index),
    ];
    const { colour } = look.edges[picture("edge", index)];
    const [solid, isSettled] = [picture("stops", index), colour === "faint"];
    const textWidth = width(flow) + (note ? width(` ${note}`) * NOTE_SIZE : 0);
    const half = [textWidth / 2 + (isSettled ? 0.25 : 0.42) * font, (isSettled ? 0.66 : 0.78) * font];
    const label = {
      text: flow,
      isLight: isSettled,
      note,
      noteColour: solid ? "paper" : picture("owed", index) ? "purple" : colour,
      line: isSettled ? "paper" : colour,
      fill: solid ? colour : "paper",
      colour: solid ? "paper" : isSettled ? "muted" : "ink",
      scale: 1,
    };
    // On a crowded graph, a label must hide neither its own lit edge nor another.
    const middle = pointAt(curve, 0.5);
    const hidden = distance(middle, beside(middle, headingAt(curve, 0.5), half));
    const length = (2 * distance(curve[0], middle)) / size;
    const fits = drawing.labelsAll || length > 2 * (hidden + radius) + 28 || !isLit(index);
    const others = drawing.labelsAll ? [] : litBoxes.filter(({ edge }) => edge !== index);
    const spots = [labelAt, ...OTHER_TIMES].map((t) => pointAt(curve, t));
    if (fits && place(spots, half, label, others)) return;
    // The edge's own look still says that it is owed flow.
    if (drawing.labelsAll && note && picture("owed", index)) return placeFlowLabel(index, false);
    if (!drawing.labelsAll && !isLit(index)) return;
    const count = solid || drawing.labelsAll ? 1 : (focus?.edges.size ?? 1);
    if (count < 5) placeCallout(curve, half, label, FAR);
    else if (count <= FEW || picture("change", index)) placeCallout(curve, half, label, NEAR);
  }

  /** The places round a node, the roomiest first. */
  function around(index, half, first = nodes[index].free) {
    const reach = [nodes[index].halfWidth + half[0] + 2, radius + half[1] + 1].map((side) => side * size);
    const turns = [0, 0.6, -0.6, 1.2, -1.2, 1.57, -1.57, 1.9, -1.9, 2.5, -2.5, Math.PI];
    const corners = [0, 1, 2, 3].map((quarter) => {
      const [x, y] = nodes[index].at;
      return [x + (quarter % 2 ? 1 : -1) * (half[0] - radius) * size, y + (quarter > 1 ? 1 : -1) * reach[1]];
    });
    return [...turns.map((turn) => beside(nodes[index].at, first + turn, reach)), ...corners];
  }

  function placeBadge(index) {
    const [text, cluster] = [picture("badge", index), picture("cluster", index)];
    if (!text || (!nodes[index].label && cluster === "muted")) return;
    const half = [Math.max(width(text) * NOTE_SIZE * 0.5 + 0.3 * font, 0.62 * font), 0.62 * font];
    const fill = cluster ?? picture("badgeColour", index) ?? "purple";
    place(around(index, half), half, {
      text,
      line: fill,
      fill,
      colour: "paper",
      scale: NOTE_SIZE,
      isRound: true,
    });
  }

  /** A dot's name. One that is needed would rather cover a lit edge, or stand off, than be missing. */
  function placeName(index, isNeeded = false) {
    const { name, label } = nodes[index];
    if (label) return;
    const text = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
    const isFocal = focus?.nodes.has(index);
    const scale = isFocal ? 1.08 : 0.9;
    const half = [width(text) * scale * (isFocal ? 0.5 : 0.47) + 1, 0.58 * font * scale];
    const colour = isFocal || !focus ? "ink" : "muted";
    const word = { text, scale, colour, fill: "paper", isLight: !isFocal };
    const spots = around(index, half, text.length > 4 ? -Math.PI / 2 : undefined);
    if (place(spots, half, word, litBoxes) || !isNeeded || place(spots, half, word)) return;
    placeCallout(Array(4).fill(nodes[index].at), half, word, FAR);
  }

  /** @param {Schema.DrawnEdge} edge */
  function placePurpose({ curve, purpose }) {
    const spots = [0.3, 0.7, 0.22, 0.78].map((t) => pointAt(curve, t));
    const label = { text: purpose, line: "greenTint", fill: "greenTint", colour: "green", scale: NOTE_SIZE };
    place(spots, [width(purpose) * NOTE_SIZE * 0.5 + 0.3 * font, 0.66 * font], label);
  }

  const urgency = (edge) => (picture("stops", edge) ? 3 : isLit(edge) ? 2 : picture("note", edge) ? 1 : 0);
  const flowsOf = (wanted) => shown.filter((edge) => urgency(edge) === wanted);
  const focal = [...(focus?.nodes ?? [])];
  const decisive = shown.filter((edge) => picture("stops", edge) || picture("edge", edge) === "adding");
  const needed = new Set(
    focal.length <= FEW ? focal : decisive.slice(0, 3).flatMap((edge) => edges[edge].ends),
  );
  const longestFirst = (a, b) => nodes[b].name.length - nodes[a].name.length;
  for (const node of new Set([...[...needed].sort(longestFirst), ...focal]))
    placeName(node, needed.has(node));
  [...flowsOf(3), ...flowsOf(2)].forEach(placeFlow);
  focal.forEach(placeBadge);

  taken.push(...shownNodes.filter(isFadedDot).map(boxOf));
  const labelsAll = drawing.labelsAll || isZoomed;
  if (!focus || isZoomed) flowsOf(1).forEach(placeFlow);
  // An edge that only passes through the view would add a number that belongs to nothing in it.
  const endsInView = (edge) =>
    drawing.labelsAll || edges[edge].ends.some((end) => isInView(nodes[end].at, [0, 0]));
  if (labelsAll) flowsOf(0).filter(endsInView).forEach(placeFlow);
  const rest = shownNodes.filter((node) => !focus?.nodes.has(node) && isInView(nodes[node].at, [0, 0]));
  if (!focus || isZoomed) rest.forEach(placeBadge);
  const letters = focus ? rest.reduce((sum, node) => sum + nodes[node].name.length, 0) : 0;
  const hasRoom = focal.length <= FEW && rest.length <= MOST_NAMES && letters * ROOM_FOR_A_LETTER <= area;
  for (const node of rest) if (hasRoom || nodes[node].isAdded) placeName(node);
  for (const edge of shown.map((index) => edges[index])) {
    if (edge.purpose && (isLarge ? edge.returns && !focus : labelsAll || edge.returns)) placePurpose(edge);
  }
  return labels;
}
