// On a large graph: what a step is about, where to look to see it, and the drawing as it looks from there.

import { between, distance, pointAt } from "./paths.js";

const ZOOM_STEP = 1.15;
const [NEAREST, FARTHEST] = [18, -2]; // In zoom steps from the whole graph.
const ROOMY_EDGE = 190; // In pixels: enough for a label between two nodes.
const PADDING = [30, 44]; // In pixels: enough for a label beside the outermost edge.

/** @typedef {{ edges: Set<number>, nodes: Set<number> }} Focus */

/**
 * The lit edges and nodes. A cut is about its own edge, and with no lit edge x and its edges stand in.
 * Null if nothing stands out.
 * @param {Scene} scene @param {Picture} picture @returns {Focus | null}
 */
export function focusOf({ drawing, look }, picture) {
  if (!drawing.isLarge) return null;
  const edgesWhere = (isWanted) => [...drawing.edges.keys()].filter((at) => isWanted(picture("edge", at)));
  const nodesStyled = (name) => [...drawing.nodes.keys()].filter((at) => picture("node", at) === name);
  const lit = edgesWhere((style) => look.edges[style]?.halo);
  const styled = (name) => edgesWhere((style) => style === name);
  const named = [...nodesStyled("called"), ...nodesStyled("lit")];
  const meeting = styled("offered").filter((at) => drawing.edges[at].ends.some((end) => named.includes(end)));
  const edges = [styled("cut"), lit, meeting].find((each) => each.length) ?? styled("offered");
  const ends = edges.flatMap((edge) => drawing.edges[edge].ends);
  const nodes = [...named, ...(lit.length ? [] : nodesStyled("x"))];
  return nodes.length + ends.length ? { edges: new Set(edges), nodes: new Set([...nodes, ...ends]) } : null;
}

/** The least and the most of each coordinate. */
const bounds = (points) =>
  [0, 1].map((axis) => [Math.min, Math.max].map((pick) => pick(...points.map((point) => point[axis]))));

/**
 * The view that shows the focus, no nearer than its edges need. A view that serves already is kept.
 * @param {Schema.DrawnGraph} drawing @param {Focus} focus
 * @param {{ width: number, height: number, fit: number }} pane
 * @param {{ centre: number[], factor: number }} [current]
 */
export function viewOf({ nodes, edges }, focus, { width, height, fit }, current) {
  const isOwn = (node) => !nodes[node].isAdded;
  const curves = [...focus.edges].filter((at) => edges[at].ends.every(isOwn)).map((at) => edges[at].curve);
  const points = [...focus.nodes].filter(isOwn).map((node) => nodes[node].at);
  if (!points.length) return null;
  const extent = bounds([
    ...points,
    ...curves.flatMap((curve) => [0.25, 0.5, 0.75].map((t) => pointAt(curve, t))),
  ]);

  // An added node keeps its place on the screen, so the rest must stay where the whole network would be.
  const pinsNodes = points.length < focus.nodes.size;
  const network = bounds(nodes.filter(({ isAdded }) => !isAdded).map(({ at }) => at));
  const room = [width, height].map((side, axis) => {
    const padded = side - 2 * PADDING[axis];
    return pinsNodes ? Math.min(padded, (network[axis][1] - network[axis][0]) * fit + 1) : padded;
  });
  const shows = ({ centre, factor }) =>
    extent.every((ends, axis) =>
      ends.every((end) => Math.abs(end - centre[axis]) * fit * factor <= room[axis] / 2),
    );

  const lengths = curves.map((curve) => 2 * distance(curve[0], pointAt(curve, 0.5)));
  const usual = edges.map(({ curve }) => distance(curve[0], curve[3])).sort((a, b) => a - b)[
    edges.length >> 1
  ];
  const wanted = ROOMY_EDGE / fit / Math.min(usual ?? Infinity, ...lengths);
  const centre = extent.map(([least, most]) => (least + most) / 2);
  let level = Math.max(0, Math.min(NEAREST, Math.round(Math.log(wanted) / Math.log(ZOOM_STEP))));
  while (level > FARTHEST && !shows({ centre, factor: ZOOM_STEP ** level })) level -= 1;
  const factor = ZOOM_STEP ** level;
  if (current && current.factor * ZOOM_STEP ** 2.5 > factor && shows(current)) return current;

  // Look no farther past the network's rim than is needed.
  const inside = centre.map((middle, axis) => {
    const [[least, most], half] = [network[axis], room[axis] / 2 / fit / factor];
    return most - least < 2 * half
      ? (least + most) / 2
      : Math.max(least + half, Math.min(most - half, middle));
  });
  return { centre: shows({ centre: inside, factor }) ? inside : centre, factor };
}

/**
 * The reduction's nodes have no place of their own, so those in the focus stay in view, where `pinned` says.
 * @param {Schema.DrawnGraph} drawing @param {Focus | null} focus @returns {Schema.DrawnGraph}
 */
export function withAddedNodesPinned(drawing, focus, pinned) {
  const moves = (node) => drawing.nodes[node].isAdded && focus?.nodes.has(node);
  const nodes = drawing.nodes.map((node, at) => (moves(at) ? { ...node, at: pinned(node.at) } : node));
  const edges = drawing.edges.map((edge) => {
    if (!edge.ends.some(moves)) return edge;
    if (edge.returns && edge.ends.every(moves)) return { ...edge, curve: edge.curve.map(pinned) };
    const [tail, head] = edge.ends.map((end) => nodes[end].at);
    return { ...edge, curve: [0, 1, 2, 3].map((third) => between(tail, head, third / 3)) };
  });
  return { ...drawing, nodes, edges };
}
