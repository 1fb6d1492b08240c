// The Plotly graph: drawing, zooming, and flow that moves round a cycle.

import { Backdrop } from "./backdrop.js";
import { button, element, fill, svgElement, update } from "./dom.js";
import { buildFigure, trimEdge } from "./figure.js";
import { focusOf, viewOf, withAddedNodesPinned } from "./focus.js";
import { Lettering, wordsAsTrace } from "./lettering.js";
import { plotly } from "./loading.js";
import { curvePath, pillPath } from "./paths.js";

const SMALLEST_SIZE = 0.68; // On a phone the type shrinks less than the graph, to stay legible.
const MOST_GROWTH = 1.45;
const BUTTONS = [66, 18]; // Half the corner that they cover, in pixels.
const PAUSE_MILLISECONDS = 1500;
const MOST_SIZES_KEPT = 30;
const ZOOM_THAT_LABELS_ALL = 1.8;

export class Graph {
  /** `onPoint` hears what the mouse has moved onto: `{ node }`, `{ edge }` or null. */
  constructor(redraw, onPoint = (_thing) => {}) {
    this.redraw = redraw;
    this.onPoint = onPoint;
    this.backings = [];
    this.plot = element("div.plot", { "aria-hidden": "true" });
    this.motion = svgElement("svg.motion", { "aria-hidden": "true" });
    this.backdrop = new Backdrop();
    this.lettering = new Lettering();
    this.whole = button("Show all", () => this.zoomBy(0));
    this.follow = button("Follow the step", () => this.toggleFollowing());
    this.follows = true;
    this.buttons = element(
      "div.buttons",
      { ondblclick: (event) => event.stopPropagation() },
      this.follow,
      this.whole,
    );
    this.whole.hidden = this.follow.hidden = true;
    const layers = [this.backdrop.root, this.plot, this.motion, this.lettering.root];
    this.root = element("div.graph", {}, layers, this.buttons);
    this.root.addEventListener("dblclick", () => this.zoomBy(0));
    this.root.addEventListener("wheel", () => this.sendForPlotly(0), { passive: true });
    this.observer = new ResizeObserver(redraw);
    this.observer.observe(this.root);
  }

  /** @param {Scene} scene */
  load(scene) {
    const sameLayout = String(scene.drawing.box) === String(this.scene?.drawing.box);
    this.scene = scene;
    this.seen = scene.drawing; // As it was last painted.
    this.outlinesBySize = new Map();
    if (sameLayout) return;
    this.zoom = null;
    this.follows = true;
    this.animate();
  }

  toggleFollowing() {
    this.follows = !this.follows;
    this.zoom = null;
    this.redraw();
  }

  /** A factor of 0 shows the whole graph again. A view that was chosen by hand stays. */
  zoomBy(factor, shift = [0, 0]) {
    if (!this.root.clientWidth) return;
    const { centre, factor: now } = this.camera();
    const panned = centre.map((middle, axis) => middle + (shift[axis] * 120) / now);
    this.follows = false;
    this.zoom = factor ? { centre: panned, factor: Math.min(40, Math.max(0.5, now * factor)) } : null;
    this.redraw();
  }

  camera() {
    const [left, top, right, bottom] = this.scene.drawing.box;
    const [width, height] = [this.root.clientWidth || right - left, this.root.clientHeight || bottom - top];
    const fit = Math.min(width / (right - left), height / (bottom - top));
    const { centre, factor } = this.zoom ?? { centre: [(left + right) / 2, (top + bottom) / 2], factor: 1 };
    const scale = fit * factor;
    const corner = [centre[0] - width / 2 / scale, centre[1] - height / 2 / scale];
    return { width, height, fit, centre, factor, scale, corner };
  }

  /** Where a pointer is, in the drawing's coordinates. */
  pointOf({ clientX, clientY }) {
    const { corner, scale } = this.camera();
    const { left, top } = this.root.getBoundingClientRect();
    return [corner[0] + (clientX - left) / scale, corner[1] + (clientY - top) / scale];
  }

  /**
   * `extras` has `turn`, `picked` and `pointed`. A hidden graph waits until it is shown or exported.
   * @param {Picture} picture
   */
  async draw(picture, extras, colours) {
    this.latest = { picture, extras, colours };
    if (this.root.clientWidth) await this.paint();
  }

  async paint() {
    const { picture, extras, colours } = this.latest;
    const { drawing } = this.scene;
    const focus = focusOf(this.scene, picture);
    const isFollowing = this.follows && drawing.follows;
    if (isFollowing) this.zoom = focus && viewOf(drawing, focus, this.camera(), this.zoom);
    const { width, height, fit, centre, factor, scale, corner } = this.camera();
    const [left, top, right, bottom] = [...corner, corner[0] + width / scale, corner[1] + height / scale];
    // Dots and lines grow as the view comes nearer. The type does not.
    const growth = drawing.nodes[0]?.label ? 1 : Math.max(1, Math.min(MOST_GROWTH, Math.sqrt(factor)));
    const pixels = growth * Math.max(fit, Math.min(drawing.follows ? 1 : SMALLEST_SIZE, fit * 1.5));
    this.size = pixels / scale;
    const middle = (axis) => (drawing.box[axis] + drawing.box[axis + 2]) / 2;
    const pinned = (point) => point.map((value, axis) => centre[axis] + (value - middle(axis)) / factor);
    const moved = isFollowing && this.zoom ? withAddedNodesPinned(drawing, focus, pinned) : drawing;
    this.seen = { ...moved, font: drawing.font / growth };
    this.follow.hidden = !drawing.follows;
    this.follow.setAttribute("aria-pressed", this.follows);
    this.whole.hidden = !this.zoom || isFollowing;
    const buttons = BUTTONS.map((half) => half / scale);
    const view = {
      pixels,
      size: this.size,
      focus,
      area: width * height,
      trimmed: (edge) => this.trimmed(edge),
      outline: (node) => this.outline(node),
      covered: drawing.follows ? [{ at: [left + buttons[0], top + buttons[1]], half: buttons }] : [],
      isZoomed: !isFollowing && factor >= ZOOM_THAT_LABELS_ALL,
      isInView: ([x, y], [dx, dy]) => left < x - dx && x + dx < right && top < y - dy && y + dy < bottom,
    };
    this.focus = focus;
    const { words, shapes, behind } = buildFigure(
      { ...this.scene, drawing: this.seen },
      picture,
      extras,
      view,
      colours,
    );
    const { layout, config } = this.scene.figure;
    const xaxis = { ...layout.xaxis, range: [left, right] };
    const yaxis = { ...layout.yaxis, range: [bottom, top] };
    this.words = words;
    this.layout = { ...layout, width, height, xaxis, yaxis, shapes };
    this.backings = shapes.filter(({ name }) => /^(label|node (?!faded))/.test(name));
    this.lettering.show(words);
    this.aimOverlays([left, right], [bottom, top]);
    this.backdrop.show(plotly.isReady ? shapes.slice(0, behind) : shapes);
    if (!plotly.isReady) return this.sendForPlotly();
    const isNew = !this.plot.on;
    await Plotly.react(this.plot, [], { ...this.layout, shapes: shapes.slice(behind) }, config);
    this.restack();
    if (!isNew) return;
    this.plot.on("plotly_relayout", () => this.followPlotly());
    this.plot.on("plotly_relayouting", (moving) => {
      const range = (axis) =>
        [0, 1].map((end) => moving[`${axis}.range[${end}]`] ?? this.plot.layout[axis].range[end]);
      this.aimOverlays(range("xaxis"), range("yaxis"));
    });
  }

  /** Starting the script holds up the keys, so it waits for a pause. If it fails, the next picture asks again. */
  sendForPlotly(wait = PAUSE_MILLISECONDS) {
    clearTimeout(this.sending);
    if (!plotly.isReady) this.sending = setTimeout(() => plotly.load().then(this.redraw, () => {}), wait);
  }

  /** On a large graph, the reduction's edges are stubs until a step uses them. */
  isStub(edge) {
    const { isLarge, edges } = this.seen;
    return isLarge && Boolean(edges[edge].purpose) && !(this.focus?.edges.has(edge) ?? edges[edge].returns);
  }

  trimmed(index) {
    const edge = this.seen.edges[index];
    if (edge.purpose) return trimEdge(this.seen, edge, this.size, this.isStub(index));
    return this.remembered(edge, () => trimEdge(this.seen, edge, this.size));
  }

  /** @param {Schema.DrawnNode} node */
  outline(node) {
    return this.remembered(node, () =>
      pillPath(node.at, node.halfWidth * this.size, this.seen.radius * this.size),
    );
  }

  /** Outlines are slow to work out, and change only with the zoom, which returns to the same few sizes. */
  remembered(thing, make) {
    const { outlinesBySize: kept, size } = this;
    if (!kept.has(size)) {
      if (kept.size >= MOST_SIZES_KEPT) kept.clear();
      kept.set(size, new WeakMap());
    }
    const outlines = kept.get(size);
    if (!outlines.has(thing)) outlines.set(thing, make());
    return outlines.get(thing);
  }

  /** Plotly puts a shape that it redraws on top of the others, whatever its place in the list. */
  restack() {
    const shapes = [...this.plot.querySelectorAll(".shape-group")];
    const sorted = shapes.toSorted((a, b) => a.dataset.index - b.dataset.index);
    if (sorted.some((shape, at) => shape !== shapes[at])) shapes[0].parentNode.append(...sorted);
  }

  /** @param {number[]} across @param {number[]} down */
  aimOverlays([left, right], [bottom, top]) {
    const box = [left, top, right - left, bottom - top].join(" ");
    for (const overlay of [this.backdrop.root, this.motion, this.lettering.root])
      update(overlay, { viewBox: box });
  }

  followPlotly() {
    const [[left, right], [bottom, top]] = [this.plot.layout.xaxis.range, this.plot.layout.yaxis.range];
    const { width, fit } = this.camera();
    const factor = width / (right - left) / fit;
    this.follows = false;
    this.zoom = { centre: [(left + right) / 2, (top + bottom) / 2], factor };
    this.redraw();
  }

  /** Send beads along a walk. The style sheet moves them, or not if motion is reduced. */
  animate(walk = []) {
    const { edges, radius } = this.seen;
    const oriented = ([edge, sign]) => (sign > 0 ? edges[edge].curve : edges[edge].curve.toReversed());
    const bead = Math.max(6, radius * 0.66) * this.size;
    const beads = {
      d: walk.map((hop) => curvePath(oriented(hop))).join(""),
      "stroke-width": bead,
      "stroke-dasharray": `0 ${bead * 2.6}`,
      style: `--travel: ${-bead * 7.8}px`,
      // Among wires, every colour stands for a commodity.
      stroke: walk.some(([edge]) => this.latest.picture("wires", edge)) ? "var(--ink)" : "var(--orange)",
    };
    // They pass under the nodes and labels, which are cut out of the area that they may paint.
    const area = `M-1e5,-1e5H1e5V1e5H-1e5Z${this.backings.map(({ path }) => path).join("")}`;
    const clip = svgElement(
      "clipPath",
      { id: "bead-area" },
      svgElement("path", { d: area, "clip-rule": "evenodd" }),
    );
    fill(
      this.motion,
      walk.length > 0 && [clip, svgElement("path.beads", { ...beads, "clip-path": "url(#bead-area)" })],
    );
  }

  /** The whole picture, words included, as one Plotly figure. */
  figure(colours) {
    const data = [wordsAsTrace(this.scene.figure.words, this.words, this.camera().scale, colours)];
    return { data, layout: { ...this.layout, paper_bgcolor: colours.paper } };
  }

  async image(format, colours) {
    await plotly.load();
    await this.paint();
    const { width, height } = this.layout;
    return Plotly.toImage(this.figure(colours), { format, width, height, scale: format === "png" ? 2 : 1 });
  }

  close() {
    clearTimeout(this.sending);
    this.observer.disconnect();
    if (this.plot.on) Plotly.purge(this.plot);
  }
}
