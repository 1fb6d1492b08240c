import assert from "node:assert/strict";
import { test } from "node:test";
import { edgePaths } from "../../visualizer/player/outlines.js";
import { glyphPath, isNear, partOf, pointAt } from "../../visualizer/player/paths.js";
import { wordsAsTrace } from "../../visualizer/player/plot.js";

const curveOf = (xs, ys) => xs.map((x, at) => [x, ys[at]]);
const look = { sizes: { tipGap: 1, stub: 24, neck: 5, heads: { plain: 7 } }, glyphs: { arrow: [] } };

/** An edge from x = 0 to x = 300, between two nodes of radius 10. */
function pathsOf(halfWidths, purpose) {
  const nodes = halfWidths.map((halfWidth, end) => ({ at: [300 * end, 0], halfWidth }));
  const edges = [{ curve: curveOf([0, 100, 200, 300], [0, 0, 0, 0]), ends: [0, 1], purpose }];
  return edgePaths({ drawing: { nodes, edges, radius: 10, isLarge: true }, look, size: 1 }, 0, "plain");
}

test("a curve, and a part of it, follow Bernstein's formula", () => {
  const arch = curveOf([0, 0, 64, 64], [0, 64, 64, 0]);
  assert.deepEqual(pointAt(arch, 0.25), [10, 36]);
  assert.deepEqual(pointAt(partOf(arch, 0.5, 1), 0.5), [54, 36]);
});

test("a wide node has round ends", () => {
  const isInside = (x, y) => isNear({ at: [0, 0], half: [30, 10] }, 10, [x, y]);
  assert.deepEqual(
    [isInside(29, 0), isInside(20, 9), isInside(29, 9), isInside(0, 11)],
    [true, true, false, false],
  );
});

test("an edge starts at the rim of its tail, and stops inside its arrowhead", () => {
  const { start, stop } = pathsOf([30, 10]);
  assert.deepEqual([Math.round(start * 300), Math.round(stop * 300)], [30, 284]);
});

test("a stub keeps only the two ends of its edge", () => {
  const xs = pathsOf([10, 10], "feeds a source")
    .line.match(/[\d.]+(?=,)/g)
    .map(Number);
  assert.ok(xs.every((x) => x < 40 || x > 260) && xs[0] < 40 && xs.at(-1) > 260);
});

test("a glyph is flipped, then scaled and turned", () => {
  assert.equal(glyphPath([[[2, 1]]], [100, 100], Math.PI / 2, 10), "M90.00,120.00");
  assert.equal(glyphPath([[[2, 1]]], [100, 100], Math.PI / 2, 10, -1), "M90.00,80.00");
});

test("a name is not markup in an exported picture", () => {
  const { text } = wordsAsTrace([{ at: [0, 0], text: "<i>&", size: 1, bold: true }], 1, {});
  assert.deepEqual(text, ["<b>&lt;i&gt;&amp;</b>"]);
});
