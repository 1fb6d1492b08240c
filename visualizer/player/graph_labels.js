// A graph's labels at one step, and where they go. They are placed here because the places change with the
// zoom and the window. `scene/look.py` gives their order and their candidate places, here and on paper.

import { known } from "./dom.js";
import { nodeBox } from "./outlines.js";
import { distance, headingAt, holds, moved, pointAt } from "./paths.js";

/**
 * @typedef {{ look: Schema.LabelLook, text: string, note: string, half: Point }} Label
 * @typedef {{ at: Point, leaderTo?: Point }} Spot
 */

/** @type {Record<string, CanvasRenderingContext2D>} One for each font, since changing the font is slow. */
const rulers = {};

/** @param {string} text @param {string} font */
function widthOf(text, font) {
  rulers[font] ??= Object.assign(known(document.createElement("canvas").getContext("2d")), { font });
  return rulers[font].measureText(text).width;
}

/** @param {Box} a @param {Box} b */
const overlap = (a, b) =>
  Math.abs(a.at[0] - b.at[0]) < a.half[0] + b.half[0] && Math.abs(a.at[1] - b.at[1]) < a.half[1] + b.half[1];

/**
 * Go from the point at this angle, to the edge of a box whose half size is `reach`.
 * @param {Point} point @param {number} angle @param {Point} reach
 */
function beside(point, angle, reach) {
  return moved(
    point,
    angle,
    Math.min(reach[0] / Math.abs(Math.cos(angle)), reach[1] / Math.abs(Math.sin(angle))),
  );
}

/** A label that has no room is left out. @param {GraphView} view */
export const placeLabels = (view) => new Labels(view).placeAll();

class Labels {
  /** @type {(Label & Spot)[]} */
  placed = [];

  /** @param {GraphView} view */
  constructor(view) {
    const { drawing, picture, focus, look } = view;
    this.view = view;
    this.rules = look.placing;
    this.nodes = [...drawing.nodes.keys()].filter((node) => picture("node", node) !== "hidden");
    this.edges = [...drawing.edges.keys()].filter((edge) => picture("edge", edge) !== "hidden");
    this.lit = new Set(this.edges.filter((edge) => focus?.edges.has(edge) ?? this.styleOf(edge).halo));
    this.litLines = [...this.lit].flatMap((edge) => this.boxesAlong(edge));
    const solid = this.nodes.filter((node) => !this.isFadedDot(node));
    this.taken = [...view.covered, ...solid.map((node) => nodeBox(view, node))];
  }

  placeAll() {
    const { view, rules, edges, lit } = this;
    const { drawing, picture, focus, isZoomed } = view;
    const { nodes } = drawing;
    const focal = [...(focus?.nodes ?? [])];
    const stopping = edges.filter((edge) => picture("stops", edge));
    const unlit = !focus || isZoomed ? edges.filter((edge) => !picture("stops", edge) && !lit.has(edge)) : [];
    const others = this.nodes.filter((node) => !focus?.nodes.has(node) && this.sees(nodes[node].at));
    const needed = this.neededNodes(focal).toSorted((a, b) => nodes[b].name.length - nodes[a].name.length);
    const letters = focus ? others.reduce((sum, node) => sum + nodes[node].name.length, 0) : 0;
    const hasRoom =
      focal.length <= rules.mostInFocus &&
      others.length <= rules.mostNames &&
      letters * rules.roomForALetter <= view.area;
    /**
     * An edge that only passes through the view would add a number that belongs to nothing in it.
     * @param {number} edge
     */
    const getsLabel = (edge) =>
      drawing.labelsAll || (isZoomed && drawing.edges[edge].ends.some((end) => this.sees(nodes[end].at)));
    /** @type {Record<Schema.LabelGroup, [(member: number) => unknown, number[]]>} */
    const groups = {
      "needed names": [(node) => this.addName(node, true), needed],
      "focal names": [this.addName, focal.filter((node) => !needed.includes(node))],
      "stopping flows": [this.addFlow, stopping],
      "lit flows": [this.addFlow, [...lit].filter((edge) => !picture("stops", edge))],
      "focal badges": [this.addBadge, focal],
      "faded dots": [
        (node) => this.taken.push(nodeBox(view, node)),
        this.nodes.filter(this.isFadedDot, this),
      ],
      "noted flows": [this.addFlow, unlit.filter((edge) => picture("note", edge))],
      "other flows": [this.addFlow, unlit.filter((edge) => !picture("note", edge) && getsLabel(edge))],
      "other badges": [this.addBadge, !focus || isZoomed ? others : []],
      "other names": [this.addName, others.filter((node) => hasRoom || nodes[node].isAdded)],
      purposes: [this.addPurpose, focus ? [] : edges],
    };
    for (const [add, members] of rules.order.map((group) => groups[group]))
      for (const member of members) add.call(this, member);
    return this.placed;
  }

  /**
   * Those whose names must be shown. Round a long cycle, only the ends of its decisive edges.
   * @param {number[]} focal
   */
  neededNodes(focal) {
    const { drawing, picture, look } = this.view;
    if (focal.length <= this.rules.mostInFocus) return focal;
    const decisive = this.edges.filter(
      (edge) => picture("stops", edge) || picture("edge", edge) === look.focus.decisiveEdge,
    );
    return [...new Set(decisive.slice(0, 3).flatMap((edge) => drawing.edges[edge].ends))];
  }

  /** @param {number} edge @returns {unknown} */
  addFlow(edge, withNote = true) {
    const { rules } = this;
    const { drawing, picture, focus, size } = this.view;
    const { curve, labelAt } = drawing.edges[edge];
    const [stops, isOwed, change] = [picture("stops", edge), picture("owed", edge), picture("change", edge)];
    const kind = `${stops ? "stop" : isOwed ? "owed" : "flow"} ${this.styleOf(edge).colour}`;
    const label = this.label(
      kind,
      change ?? picture("flow", edge) ?? "",
      (withNote && picture("note", edge)) || "",
    );
    const spots = [labelAt, ...rules.along].map((t) => ({ at: pointAt(curve, t) }));
    if (drawing.labelsAll) {
      if (this.place(label, spots)) return;
      // Without its note, the edge's own style still says that it is owed flow.
      return label.note && isOwed
        ? this.addFlow(edge, false)
        : this.placeOnLeader(label, curve, rules.farGaps);
    }
    // On a crowded graph, a label must hide neither its own lit edge nor another.
    const covered = Math.hypot(...beside([0, 0], headingAt(curve, 0.5), label.half)) + drawing.radius * size;
    const isLong = 2 * (distance(curve[0], pointAt(curve, 0.5)) - covered) > rules.lineShowing * size;
    const otherLines = this.litLines.filter((box) => box.edge !== edge);
    if (!this.lit.has(edge)) return this.place(label, spots, otherLines);
    if (isLong && this.place(label, spots, otherLines)) return;
    const count = focus && !stops ? focus.edges.size : 1;
    if (count <= rules.mostForFar) this.placeOnLeader(label, curve, rules.farGaps);
    else if (count <= rules.mostInFocus || change) this.placeOnLeader(label, curve, rules.nearGaps);
  }

  /** @param {number} node */
  addBadge(node) {
    const { drawing, picture } = this.view;
    const [text, cluster, drawn] = [picture("badge", node), picture("cluster", node), drawing.nodes[node]];
    if (!text || (!drawn.label && cluster === "muted")) return;
    const label = this.label(`badge ${cluster ?? picture("badgeColour", node) ?? "purple"}`, text);
    this.place(label, this.around(node, label, drawn.free));
  }

  /**
   * Beside a dot. A needed name with no clear place covers a lit edge, or takes a leader line.
   * @param {number} node
   */
  addName(node, isNeeded = false) {
    const { drawing, focus } = this.view;
    const [drawn, { longestName, farGaps }] = [drawing.nodes[node], this.rules];
    if (drawn.label) return;
    const text = drawn.name.length <= longestName ? drawn.name : `${drawn.name.slice(0, longestName - 1)}…`;
    const label = this.label(!focus ? "name" : focus.nodes.has(node) ? "focal name" : "faded name", text);
    const spots = this.around(node, label, text.length <= 4 ? drawn.free : -Math.PI / 2);
    if (!this.place(label, spots, this.litLines) && isNeeded && !this.place(label, spots))
      this.placeOnLeader(label, Array(4).fill(drawn.at), farGaps);
  }

  /** @param {number} edge */
  addPurpose(edge) {
    const { curve, purpose, returns } = this.view.drawing.edges[edge];
    if (!purpose || !(returns || this.view.drawing.labelsAll)) return;
    const spots = this.rules.purposeAlong.map((t) => ({ at: pointAt(curve, t) }));
    this.place(this.label("purpose", purpose), spots);
  }

  /** @param {string} kind @param {string} text @returns {Label} */
  label(kind, text, note = "") {
    const { labels, font, sizes } = this.view.look;
    const look = labels[kind];
    let width = widthOf(text, `${look.bold ? "bold " : ""}${look.font}px ${font}`);
    if (note) width += widthOf(` ${note}`, `bold ${look.font * sizes.noteScale}px ${font}`);
    const half = [Math.max(width / 2 + look.padding, 0.9 * look.halfHeight, look.corner), look.halfHeight];
    return { look, text, note, half: half.map((side) => side * this.view.textSize) };
  }

  /**
   * Round a node, and then above and below it with the label running off to one side.
   * @param {number} node @param {Label} label @param {number} first The angle to start from.
   */
  around(node, label, first) {
    const { drawing, size } = this.view;
    const { at, half } = nodeBox(this.view, node);
    const reach = [half[0] + label.half[0] + 2 * size, half[1] + label.half[1] + size];
    const shift = label.half[0] - drawing.radius * size;
    const ring = this.rules.nodeTurns.map((turn) => beside(at, first + turn, reach));
    const corners = [-reach[1], reach[1]].flatMap((y) => [-shift, shift].map((x) => [at[0] + x, at[1] + y]));
    return [...ring, ...corners].map((at) => ({ at }));
  }

  /** @param {Label} label @param {Curve} curve @param {number[]} gaps */
  placeOnLeader(label, curve, gaps) {
    for (const gap of gaps) {
      const reach = label.half.map((side) => side + gap * this.view.size);
      for (const t of this.rules.leaderAlong) {
        const [leaderTo, heading] = [pointAt(curve, t), headingAt(curve, t)];
        const spots = this.rules.leaderTurns.map((turn) => ({
          at: beside(leaderTo, heading + turn, reach),
          leaderTo,
        }));
        if (this.sees(leaderTo) && this.place(label, spots, this.litLines)) return;
      }
    }
  }

  /**
   * Takes the first free spot, if there is one.
   * @param {Label} label @param {Spot[]} spots @param {Box[]} lines
   */
  place(label, spots, lines = []) {
    if (this.placed.length >= this.rules.mostLabels) return false;
    for (const spot of spots) {
      const box = { at: spot.at, half: label.half };
      /** @param {Box} other */
      const isCovered = (other) => overlap(box, other);
      if (!holds(this.view.frame, box) || this.taken.some(isCovered) || lines.some(isCovered)) continue;
      this.taken.push(box);
      this.placed.push({ ...label, ...spot });
      return true;
    }
    return false;
  }

  /** Small boxes that stand for an edge. @param {number} edge */
  boxesAlong(edge) {
    const [{ curve }, gap] = [this.view.drawing.edges[edge], this.rules.lineGap * this.view.size];
    const length = Math.min(80, Math.ceil((3 * distance(curve[0], curve[1])) / gap));
    return Array.from({ length }, (_, at) => ({
      edge,
      at: pointAt(curve, (at + 0.5) / length),
      half: [gap / 6, gap / 6],
    }));
  }

  /** @param {number} edge */
  styleOf(edge) {
    return this.view.look.edges[known(this.view.picture("edge", edge))];
  }

  /** @param {number} node */
  isFadedDot(node) {
    const { focus, drawing } = this.view;
    return focus && !focus.nodes.has(node) && !drawing.nodes[node].label;
  }

  /** @param {Point} at */
  sees(at) {
    return holds(this.view.frame, { at, half: [0, 0] });
  }
}
