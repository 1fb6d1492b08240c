// In the editor, each node has a handle that Tab reaches and the arrow keys move.

import { element, known } from "./dom.js";

/** @type {Record<string, Point>} */
const MOVES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const STRIDE = 20; // In the drawing's units.
const SETTLING_MILLISECONDS = 300; // Quick keys add up to one move, and so to one Undo.

/** @typedef {{ name: string, button: HTMLElement, at: Point, timer: number }} Handle */

export class Handles {
  root = element("div.handles");
  /** @type {Map<string, Handle>} */
  byName = new Map();

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
  }

  /** A handle outlasts the scene, so that it keeps the focus. */
  show() {
    const { view, scene } = this.player;
    const nodes = view.editable ? known(scene.drawing).nodes : [];
    const names = new Set(nodes.map(({ name }) => name));
    for (const [name, { button }] of this.byName) {
      if (names.has(name)) continue;
      button.remove();
      this.byName.delete(name);
    }
    for (const { name, at } of nodes) {
      const handle = this.byName.get(name) ?? this.add(name);
      if (!handle.timer) handle.at = at;
      this.place(handle);
    }
  }

  /** @param {string} name */
  add(name) {
    const button = element("button", { type: "button", "aria-label": `Move ${name} with the arrow keys` });
    const handle = { name, button, at: [0, 0], timer: 0 };
    this.root.appendChild(button).addEventListener("keydown", (event) => this.nudge(handle, event));
    this.byName.set(name, handle);
    return handle;
  }

  /** @param {Handle} handle */
  place({ button, at }) {
    const { corner, scale } = this.player.graph.camera();
    [button.style.left, button.style.top] = at.map((value, axis) => `${(value - corner[axis]) * scale}px`);
  }

  /** @param {Handle} handle @param {KeyboardEvent} event */
  nudge(handle, event) {
    const move = MOVES[event.key];
    if (!move) return;
    event.preventDefault();
    handle.at = handle.at.map((value, axis) => value + STRIDE * move[axis]);
    this.place(handle);
    clearTimeout(handle.timer);
    handle.timer = setTimeout(() => {
      handle.timer = 0;
      this.player.send({ type: "move", node: handle.name, to: handle.at });
    }, SETTLING_MILLISECONDS);
  }
}
