import assert from "node:assert/strict";
import { test } from "node:test";
import { unpacked } from "../../visualizer/player/loading.js";

// From Python's gzip and base64.b85encode, with one text for each length of the last group.
const PACKED = {
  "flow → 1": "ABzY8000000s~9S$uC!U)HX@M5CAIzX95ZU000",
  "flow → 12": "ABzY8000000s~9S$uC!U)HX@M,.FreAZxY@0000",
  "flow → 123": "ABzY8000000s~9S$uC!U)HX@M(8w47y15673;+NC",
  "flow → 1234": "ABzY8000000s~9S$uC!U)HX@M(8$;X024-u*bM*x00",
};

test("packed text comes back whole, whatever its length", async () => {
  assert.equal(new Set(Object.values(PACKED).map(({ length }) => length % 5)).size, 4);
  for (const [text, packed] of Object.entries(PACKED)) assert.equal(await unpacked(packed), text);
});
