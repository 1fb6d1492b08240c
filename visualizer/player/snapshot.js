// The panes that are showing, as an SVG or a PNG: the graph, the data structure, or both side by side.

import { known, svgElement, update } from "./dom.js";

const MARGIN = 16;

/** @param {Player} player @param {string} format @returns {Promise<string>} A data URL. */
export async function snapshot({ graph, structure, colours, scene, panes }, format) {
  // Before and after the run, the step's card covers the structure.
  const isCovered = getComputedStyle(structure.root).visibility === "hidden";
  if (panes.shown === "graph" || isCovered) return graph.image(format, colours);
  /** @type {Element[]} */
  const parts = [];
  if (panes.shown === "both") {
    const text = decodeURIComponent((await graph.image("svg", colours)).replace(/^[^,]*,/, ""));
    parts.push(new DOMParser().parseFromString(text, "image/svg+xml").documentElement);
  }
  const copy = structure.copy();
  const look = { overflow: "visible", style: "white-space: pre", "font-family": scene.look.font };
  update(copy, { ...look, width: structure.room[0], height: structure.room[1] });
  parts.push(copy);

  /** @param {Element} part @param {string} name */
  const side = (part, name) => Math.ceil(Number(part.getAttribute(name)));
  const height = Math.max(...parts.map((part) => side(part, "height"))) + 2 * MARGIN;
  let width = MARGIN;
  for (const part of parts) {
    update(part, { x: width, y: (height - side(part, "height")) / 2 });
    width += side(part, "width") + MARGIN;
  }
  const paper = svgElement("rect", { width, height, fill: colours.paper });
  const frame = { width, height, viewBox: `0 0 ${width} ${height}` };
  const whole = new XMLSerializer().serializeToString(svgElement("svg", frame, paper, parts));
  const url = `data:image/svg+xml,${encodeURIComponent(whole)}`;
  if (format === "svg") return url;

  const image = Object.assign(new Image(), { src: url });
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width: 2 * width, height: 2 * height });
  known(canvas.getContext("2d")).drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/png");
}
