// What is on the stage as an SVG or a PNG: the graph, the data structure, or both side by side.

import { svgElement } from "./dom.js";

/** @param {Player} player @returns {Promise<string>} A data URL. */
export async function snapshot({ graph, structure, colours, scene, panes }, format) {
  if (panes.shown === "graph") return graph.image(format, colours);
  const parts = [];
  if (panes.shown === "both") {
    const text = decodeURIComponent((await graph.image("svg", colours)).replace(/^[^,]*,/, ""));
    parts.push(new DOMParser().parseFromString(text, "image/svg+xml").documentElement);
  }
  const x = parts.length ? graph.root.clientWidth + 16 : 0;
  const [width, height] = [x + structure.room[0], structure.room[1]];
  const pane = { x, width: width - x, height, "font-family": scene.look.font };
  parts.push(svgElement("svg", pane, structure.copy()));
  const paper = svgElement("rect", { width, height, fill: colours.paper });
  const whole = new XMLSerializer().serializeToString(svgElement("svg", { width, height }, paper, parts));
  const url = `data:image/svg+xml,${encodeURIComponent(whole)}`;
  if (format === "svg") return url;

  const image = Object.assign(new Image(), { src: url });
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width: 2 * width, height: 2 * height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/png");
}
