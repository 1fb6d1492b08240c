// Which of the graph and the data structure are on the stage, and the call stack that goes with the structure.

import { button, element, fill } from "./dom.js";

const VIEWS = { graph: "Graph", both: "Both", structure: "Structure" };
const MOST_CALLS = 4;

export class Panes {
  constructor(redraw) {
    this.redraw = redraw;
    this.chosen = "graph";
    this.buttons = Object.entries(VIEWS).map(([name, label]) =>
      button(label, () => this.choose(name), { value: name }),
    );
    this.root = element("div.views", { role: "group", "aria-label": "View" }, this.buttons);
    this.stack = element("ol.stack", { "aria-label": "The calls that we are in" });
  }

  /** The user's choice lasts for as long as the scenes that follow would open in the same view. @param {Scene} scene */
  load({ structure }) {
    if (structure?.view !== this.opening) this.chosen = structure?.view ?? "graph";
    this.opening = structure?.view;
  }

  choose(name) {
    if (!this.root.hidden) this.chosen = name;
    this.redraw();
  }

  next() {
    const names = Object.keys(VIEWS);
    this.choose(names[(names.indexOf(this.chosen) + 1) % names.length]);
  }

  /** A lesson's screen decides for itself. @param {Schema.Step} step @param {Schema.View} view */
  show({ kind, stack = [] }, { coach, still }) {
    const isFixed = Boolean(coach || still);
    this.shown = isFixed ? (coach?.view ?? "graph") : this.chosen;
    this.root.hidden = isFixed || !this.opening || this.opening === "structure";
    for (const each of this.buttons) each.setAttribute("aria-pressed", each.value === this.shown);
    // Before and after the run there is no structure, so the graph must be there.
    if (this.shown === "structure" && ["problem", "reduction", "end"].includes(kind))
      this.shown = coach ? "graph" : "both";
    if (this.shown === "graph") return;
    const calls = stack.length > MOST_CALLS ? [stack[0], ...stack.slice(1 - MOST_CALLS)] : stack;
    const line = ([call, why], depth) =>
      element("li", { style: `--depth:${depth}` }, element("b", {}, call), ` ${why}`);
    fill(this.stack, calls.map(line));
  }
}
