import assert from "node:assert/strict";
import { test } from "node:test";
import { touches, trimEdge } from "../../visualizer/player/figure.js";
import { wordsAsTrace } from "../../visualizer/player/lettering.js";
import { partOf, pointAt } from "../../visualizer/player/paths.js";

const curveOf = (xs, ys) => xs.map((x, at) => [x, ys[at]]);

test("a curve, and a part of it, follow Bernstein's formula", () => {
  const arch = curveOf([0, 0, 64, 64], [0, 64, 64, 0]);
  assert.deepEqual(pointAt(arch, 0.25), [10, 36]);
  assert.deepEqual(pointAt(partOf(arch, 0.5, 1), 0.5), [54, 36]);
});

test("a wide node has round ends", () => {
  const isInside = (x, y) => touches({ at: [0, 0], halfWidth: 30 }, 10, 1, [x, y]);
  assert.deepEqual(
    [isInside(29, 0), isInside(20, 9), isInside(29, 9), isInside(0, 11)],
    [true, true, false, false],
  );
});

test("an edge starts at the rim of its node", () => {
  const curve = curveOf([0, 100, 200, 300], [0, 0, 0, 0]);
  const nodes = [30, 10].map((halfWidth, end) => ({ at: [300 * end, 0], halfWidth }));
  const { start } = trimEdge({ nodes, radius: 10 }, { curve, ends: [0, 1] }, 1);
  assert.ok(Math.abs(start * 300 - 30) < 0.2);
});

test("a name is not markup in an exported picture", () => {
  const { text } = wordsAsTrace({}, [{ at: [0, 0], text: "<i>&", size: 1 }], 1, {});
  assert.deepEqual(text, ["<b>&lt;i&gt;&amp;</b>"]);
});

test("a stub keeps only the two ends of its edge", () => {
  const curve = curveOf([0, 100, 200, 300], [0, 0, 0, 0]);
  const nodes = [0, 300].map((x) => ({ at: [x, 0], halfWidth: 10 }));
  const { line } = trimEdge({ nodes, radius: 10 }, { curve, ends: [0, 1] }, 1, true);
  const xs = line.match(/[\d.]+(?=,)/g).map(Number);
  assert.ok(xs.every((x) => x < 40 || x > 260) && xs[0] < 40 && xs.at(-1) > 260);
});
