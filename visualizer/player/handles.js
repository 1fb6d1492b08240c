// In the editor, each node has a handle that Tab reaches and the arrow keys move.

import { element } from "./dom.js";

const MOVES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const STRIDE = 20; // In the drawing's units.
const SETTLING_MILLISECONDS = 300; // Quick keys add up to one move, and so to one Undo.

export class Handles {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.root = element("div.handles");
    this.byName = new Map();
  }

  /** A handle outlasts the scene, so that it keeps the focus. */
  show() {
    const { view, scene } = this.player;
    const nodes = view.editable ? scene.drawing.nodes : [];
    const names = new Set(nodes.map(({ name }) => name));
    for (const [name, { button }] of this.byName) {
      if (names.has(name)) continue;
      button.remove();
      this.byName.delete(name);
    }
    for (const { name, at } of nodes) {
      if (!this.byName.has(name)) this.add(name);
      const handle = this.byName.get(name);
      if (!handle.timer) handle.at = at;
      this.place(handle);
    }
  }

  add(name) {
    const handle = { name, button: null, at: [0, 0], timer: null };
    const label = `Move ${name} with the arrow keys`;
    const onkeydown = (event) => this.nudge(handle, event);
    handle.button = this.root.appendChild(
      element("button", { type: "button", "aria-label": label, onkeydown }),
    );
    this.byName.set(name, handle);
  }

  place({ button, at }) {
    const { corner, scale } = this.player.graph.camera();
    [button.style.left, button.style.top] = at.map((value, axis) => `${(value - corner[axis]) * scale}px`);
  }

  nudge(handle, event) {
    const move = MOVES[event.key];
    if (!move) return;
    event.preventDefault();
    handle.at = handle.at.map((value, axis) => value + STRIDE * move[axis]);
    this.place(handle);
    clearTimeout(handle.timer);
    handle.timer = setTimeout(() => {
      handle.timer = null;
      this.player.send({ type: "move", node: handle.name, to: handle.at });
    }, SETTLING_MILLISECONDS);
  }
}
