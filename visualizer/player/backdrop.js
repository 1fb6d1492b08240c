// Plotly's shapes as plain SVG, under the plot. Plotly converts every number of a shape again when the view
// moves, and its script takes a second to start. So this layer has the faded part of a large graph, and the
// whole picture until that script has started.

import { svgElement, update } from "./dom.js";

export class Backdrop {
  constructor() {
    this.root = svgElement("svg.backdrop", { "aria-hidden": "true" });
    this.drawn = new Map();
  }

  /** Only the shapes that changed are touched. */
  show(shapes) {
    const names = new Set(shapes.map(({ name }) => name));
    for (const [name, part] of this.drawn) {
      if (names.has(name)) continue;
      part.remove();
      this.drawn.delete(name);
    }
    shapes.forEach(({ name, path, opacity, fillcolor, fillrule, line }, at) => {
      if (!this.drawn.has(name)) this.drawn.set(name, svgElement("path"));
      const part = this.drawn.get(name);
      if (this.root.children[at] !== part) this.root.insertBefore(part, this.root.children[at] ?? null);
      update(part, {
        d: path,
        opacity,
        fill: fillcolor,
        "fill-rule": fillrule,
        stroke: line.color ?? "none",
        "stroke-width": line.width,
        "stroke-dasharray": line.dash === "solid" ? "none" : line.dash,
      });
    });
  }
}
