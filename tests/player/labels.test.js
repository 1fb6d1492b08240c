import assert from "node:assert/strict";
import { test } from "node:test";
import { placeLabels } from "../../visualizer/player/labels.js";

const ruler = { measureText: (text) => ({ width: 8 * text.length }) };
globalThis.document = { createElement: () => ({ getContext: () => ruler }) };

const look = { edges: { plain: { colour: "blue" }, cycle: { colour: "orange", halo: true } } };
const view = { size: 1, isZoomed: false, isInView: () => true };

/** Labels for parallel edges, all on one straight line between two nodes. */
function labelsOf(styles, length, labelsAll = true) {
  const curve = [0, 1, 2, 3].map((third) => [(third * length) / 3, 0]);
  const nodes = [curve[0], curve[3]].map((at) => ({ at, halfWidth: 10, label: "A" }));
  const edges = styles.map(() => ({ curve, labelAt: 0.5 }));
  const picture = (channel, key) => ({ edge: styles[key], node: "plain", flow: `0.${key}` })[channel];
  return placeLabels({ drawing: { nodes, edges, labelsAll, font: 10, radius: 10 }, look }, picture, view);
}

test("the lit edge gets the best place, and the other label moves clear of it", () => {
  const [lit, other] = labelsOf(["plain", "cycle"], 300);
  assert.deepEqual([lit.text, lit.at, other.text], ["0.1", [150, 0], "0.0"]);
  assert.ok(Math.abs(other.at[0] - 150) >= 34);
});

test("with no room on the edge, a label stands off on a leader, the lit edge's first", () => {
  const labels = labelsOf(["plain", "cycle"], 30);
  assert.deepEqual(
    [labels.map(({ text }) => text), labels[0].anchor],
    [
      ["0.1", "0.0"],
      [15, 0],
    ],
  );
  assert.ok(labels.every(({ at }) => Math.abs(at[1]) > 18));
});

test("a hidden edge has no label, and on a crowded graph nor has an unlit one", () => {
  const texts = (labelsAll) => labelsOf(["hidden", "plain", "cycle"], 300, labelsAll).map(({ text }) => text);
  assert.deepEqual(texts(true), ["0.2", "0.1"]);
  assert.deepEqual(texts(false), ["0.2"]);
});

test("a flow's box is not round, as a node is", () => {
  const curve = [0, 1, 2, 3].map((third) => [100 * third, 0]);
  const nodes = [curve[0], curve[3]].map((at) => ({ at, halfWidth: 10, label: "2" }));
  const drawing = { nodes, edges: [{ curve, labelAt: 0.5 }], labelsAll: true, font: 10, radius: 10 };
  const styles = { edges: { integral: { colour: "faint" } } };
  const picture = (channel) => ({ edge: "integral", node: "plain", flow: "2" })[channel];
  const [{ isRound, line, fill }] = placeLabels({ drawing, look: styles }, picture, view);
  assert.ok(!isRound && line === fill);
});
