import assert from "node:assert/strict";
import { test } from "node:test";
import { cellState } from "../../visualizer/player/details.js";

const look = { edges: { plain: { halo: false }, cycle: { halo: true } } };
const state = (values) => cellState(look, (channel) => values[channel], 0);

test("a cell is open while its flow is fractional, however the flow is written", () => {
  assert.equal(state({ edge: "plain", flow: "4e−5", fractional: true }), "open");
  assert.equal(state({ edge: "hidden", flow: "1/3", fractional: true }), "open");
  assert.equal(state({ edge: "plain", flow: "1.2e30", fractional: false }), "done");
});

test("a cell on the cycle is lit, unless it stops the push", () => {
  assert.equal(state({ edge: "cycle", fractional: true }), "lit");
  assert.equal(state({ edge: "cycle", stops: true }), "stops");
});
