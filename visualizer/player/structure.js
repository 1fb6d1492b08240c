// The data structure's pane. Python has placed every shape; this keeps them by their keys and moves them.

import { button, element, fill, svgElement, update } from "./dom.js";
import { LAYERS, layerOf, outlineOf, partsOf, pathsOf } from "./shapes.js";

const GLIDE_MILLISECONDS = 450;
const MOST_STRETCH = [1.5, 1.25]; // Spare room moves the shapes apart, up to this much across and down.
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

export class Structure {
  /** `onPoint` hears what the mouse or the focus has moved onto: `{ node }`, `{ edge }` or null. */
  constructor(redraw, onPoint, onAct) {
    this.onAct = onAct;
    this.redraw = redraw;
    this.items = new Map();
    this.layers = Array.from({ length: LAYERS }, () => svgElement("g"));
    this.svg = svgElement("svg", { role: "group", "aria-label": "The data structure" }, this.layers);
    this.back = button("Close this cluster", () => this.open(null), { class: "back", hidden: true });
    const sheet = element("div.sheet", {}, this.svg);
    this.root = element("div.structure", { "data-structure": true }, sheet, this.back);
    const point = ({ target }) => onPoint(thingOf(target.closest("[data-thing]")?.dataset.thing));
    for (const type of ["pointerover", "focusin"]) this.svg.addEventListener(type, point);
    for (const type of ["pointerleave", "focusout"]) this.svg.addEventListener(type, () => onPoint(null));
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      this.room = [contentRect.width, contentRect.height];
      this.scrolls = contentRect.width > this.root.clientWidth;
      redraw();
    });
    this.observer.observe(sheet);
  }

  /** @param {Schema.ShapesPane} structure */
  load(structure) {
    this.structure = structure;
    this.look = null;
    this.opened = null;
  }

  /** Shows the inside of whichever panel holds this node, or the whole again. */
  open(node) {
    this.opened = node;
    this.back.hidden = node === null;
    if (node !== null) this.back.focus();
    this.redraw();
  }

  /** @param {Record<string, Schema.Placed>} placed */
  show(placed, colours, pointed, room = this.room) {
    if (!this.structure || !room?.[0]) return;
    const { shapes, insides } = this.structure;
    const isOpened = (shape) => shape.opens != null && shape.holds.includes(this.opened);
    /** @type {any} */
    const panel = Object.values(placed).find((each) => each && isOpened(shapes[each[0]]));
    const wanted = panel ? insides[/** @type {Schema.Panel} */ (shapes[panel[0]]).opens] : placed;
    this.back.hidden = !panel;

    const look = `${room} ${colours.paper}`;
    const isNewLook = look !== this.look;
    this.look = look;
    if (isNewLook) this.fit(room);
    for (const [key, { group }] of this.items) {
      if (wanted[key]) continue;
      group.remove();
      this.items.delete(key);
    }
    const changed = Object.entries(wanted).filter(
      ([key, each]) => each && this.place(key, shapes[each[0]], each, colours, isNewLook),
    );
    const name = pointed && ("node" in pointed ? `n${pointed.node}` : `e${pointed.edge}`);
    for (const { group, shape } of this.items.values())
      group.classList.toggle("pointed", shape.thing === name);
    if (changed.length) this.glide(isNewLook);
    if (isNewLook && this.scrolls) this.scrollToStart();
  }

  /** On a phone the picture scrolls sideways, and opens at its leftmost box. */
  scrollToStart() {
    const boxes = [...this.items.values()].filter(({ shape }) => shape.kind === "box");
    this.root.scrollLeft = Math.min(...boxes.map(({ goal }) => goal[0] - goal[2] / 2)) - 12;
  }

  fit(room) {
    const { canvas } = this.structure;
    this.scale = Math.min(room[0] / canvas[0], room[1] / canvas[1]);
    this.stretch = canvas.map((side, axis) => Math.min(room[axis] / side, this.scale * MOST_STRETCH[axis]));
    const left = (canvas[0] * this.stretch[0] - room[0]) / 2;
    this.svg.setAttribute("viewBox", `${left} 0 ${room[0]} ${room[1]}`);
  }

  /** Gives an item its shape and its goal, and says whether either is new. */
  place(key, shape, [, x, y], colours, isNewLook) {
    const sizing = shape.kind === "panel" ? this.stretch : [this.scale, this.scale];
    const size = [(shape.width ?? 0) * sizing[0], (shape.height ?? 0) * sizing[1]];
    const goal = [x * this.stretch[0], y * this.stretch[1], ...size];
    if (!this.items.has(key)) this.items.set(key, { group: this.newGroup(key), now: goal });
    const item = this.items.get(key);
    if (item.shape === shape && String(item.goal) === String(goal) && !isNewLook) return false;
    if (item.shape !== shape || isNewLook) {
      fill(item.group, partsOf(shape, colours, this.scale));
      this.describe(item.group, shape);
      const layer = this.layers[layerOf(shape)];
      if (item.group.parentNode !== layer) layer.append(item.group);
    }
    Object.assign(item, { shape, goal, corner: (shape.corner ?? 0) * this.scale });
    return true;
  }

  newGroup(key) {
    const open = (event) => {
      const { opens, holds, action } = this.items.get(key).shape;
      if (event.type === "keydown" && event.key !== "Enter") return;
      if (action) this.onAct(action);
      if (opens == null) return;
      event.preventDefault(); // Or the same Enter would press the Close button, which gets the focus.
      this.open(holds[0]);
    };
    return svgElement("g", { "data-key": key, onclick: open, onkeydown: open });
  }

  /** Nodes, edges' labels and panels that open can be reached by the keyboard. */
  describe(group, { kind, thing, text, opens, action }) {
    const [isButton, isThing] = [opens != null || Boolean(action), Boolean(kind === "box" && thing && text)];
    const attributes = {
      "data-thing": thing,
      tabindex: (isButton || isThing) && "0",
      role: isButton ? "button" : isThing && "img",
      "aria-label": opens != null ? "Open this cluster" : (isButton || isThing) && (text || action),
    };
    for (const [name, value] of Object.entries(attributes)) {
      if (value) group.setAttribute(name, value);
      else group.removeAttribute(name);
    }
  }

  /** A step that comes while the last is still moving is shown at once. */
  glide(isAtOnce) {
    const started = performance.now();
    const snaps = isAtOnce || reducedMotion.matches || started - this.started < GLIDE_MILLISECONDS / 2;
    this.started = isAtOnce ? 0 : started;
    cancelAnimationFrame(this.frame);
    for (const item of this.items.values()) item.from = item.now;
    const advance = () => {
      const time = snaps ? 1 : Math.min(1, (performance.now() - started) / GLIDE_MILLISECONDS);
      this.root.dataset.moving = time < 1;
      this.pose(time * time * (3 - 2 * time));
      if (time < 1) this.frame = requestAnimationFrame(advance);
    };
    advance();
  }

  pose(share) {
    const items = [...this.items.values()];
    for (const item of items.filter(({ shape }) => shape.kind !== "line")) {
      item.now = item.goal.map((goal, at) => goal + (item.from[at] - goal) * (1 - share));
      const [x, y, ...size] = item.now;
      update(item.group, { transform: `translate(${x.toFixed(1)} ${y.toFixed(1)})` });
      if (item.shape.kind === "panel") update(item.group.firstChild, outlineOf(size));
    }
    for (const { shape, group } of items.filter(({ shape }) => shape.kind === "line")) {
      const paths = pathsOf(shape, this.items.get(shape.start), this.items.get(shape.end), this.scale);
      for (const [at, part] of [...group.children].entries()) update(part, { d: paths[at] });
    }
  }

  /** A copy of the picture at rest, to go into a file. */
  copy() {
    this.pose(1);
    return this.svg.cloneNode(true);
  }

  close() {
    this.observer.disconnect();
    cancelAnimationFrame(this.frame);
  }
}

function thingOf(name) {
  return name ? { [name[0] === "n" ? "node" : "edge"]: Number(name.slice(1)) } : null;
}
