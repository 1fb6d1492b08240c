import assert from "node:assert/strict";
import { test } from "node:test";
import { fractionOf, mark, revealed } from "../../visualizer/player/marking.js";

const question = (kind, right, keys = [], slips = {}) => ({
  kind,
  options: keys.map((key) => [key, `Option ${key}`]),
  key: { right: [right], slips, solution: "This", reason: "Because." },
});
const CHOICE = question("choice", "a", ["a", "b", "c"], { b: "Not that." });
const EDGES = question("edges", "2,10", [2, 3, 10]);
const ORDER = question("order", "B,A,C", ["A", "B", "C"]);

test("one number is one answer, however it is written", () => {
  const ways = [
    "0.5",
    "0,5",
    "1/2",
    " .50 ",
    "0,500",
    "5e-1",
    "50%",
    "50,0 %",
    "2 / 4",
    "+0.5",
    "０．５",
    "½",
  ];
  for (const typed of ways) assert.equal(mark(question("number", "1/2"), typed).kind, "right", typed);
});

test("numbers are read exactly", () => {
  const read = {
    "−1 1/2": "-3,2",
    "-0": "0,1",
    "2e3": "2000,1",
    "1,000,000": "1000000,1",
    "1,000.5": "2001,2",
  };
  for (const [typed, fraction] of Object.entries(read)) assert.equal(String(fractionOf(typed)), fraction);
  assert.equal(mark(question("number", "1/2"), "0.50000000000000000001").kind, "wrong");
});

test("an answer that cannot be read is asked for again", () => {
  const number = question("number", "1/3");
  for (const [asked, given, says] of [
    [number, " ", "Type a number"],
    [number, "a bit", "not a number"],
    [number, ".", "not a number"],
    [number, "1/0", "not a number"],
    [number, "1e9999", "not a number"],
    [number, "1,250", "could mean 1250 or 1.250"],
    [CHOICE, "constructor", "Choose one"],
    [EDGES, "", "at least one"],
    [EDGES, "2,4", "at least one"],
    [ORDER, "B,A", "every one"],
  ]) {
    const { kind, text } = mark(asked, given);
    assert.ok(kind === "unread" && text.includes(says), `${given}: ${text}`);
  }
});

test("a near answer is asked for again only if the right one is long", () => {
  for (const [right, typed, kind] of [
    ["1/3", "0.33", "unread"],
    ["1/3", "0.34", "unread"],
    ["1/3", "0.32", "wrong"],
    ["1/16", "0.06", "unread"],
    ["1/16", "0.0525", "wrong"],
    ["1/8", "0.12", "wrong"],
  ])
    assert.equal(mark(question("number", right), typed).kind, kind, `${typed} for ${right}`);
});

test("edges may be picked in any order, and a path's nodes may not", () => {
  const kinds = (asked, answers) => answers.map((given) => mark(asked, given).kind);
  assert.deepEqual(kinds(EDGES, ["10,2", "2,10", "2", "2,3,10"]), ["right", "right", "wrong", "wrong"]);
  assert.deepEqual(kinds(ORDER, ["B,A,C", "A,B,C"]), ["right", "wrong"]);
});

test("a wrong answer gets the reason, unless it may be tried again", () => {
  const texts = (mayRetry) => ["a", "b", "c"].map((given) => mark(CHOICE, given, mayRetry).text);
  assert.deepEqual(texts(false), ["Because.", "Not that. Because.", "Because."]);
  assert.deepEqual(texts(true), ["Because.", "Not that.", "Look again, or ask to be shown."]);
  assert.deepEqual(revealed(CHOICE), { kind: "shown", title: "The answer:", text: "This. Because." });
});
