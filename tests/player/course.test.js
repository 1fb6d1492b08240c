import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Exercise } from "../../visualizer/player/exercise.js";
import { Progress, parsed, STORAGE_KEY, scoreOf, unstarted } from "../../visualizer/player/progress.js";
import { splitAtTerms } from "../../visualizer/player/terms.js";

const SAVED = readFileSync(new URL("../saved/progress-1.json", import.meta.url), "utf8");

function exercise(name, questions) {
  const showing = (last) => ({ hold: [0, last], start: last, cue: null });
  const screen = (question) => ({
    paragraphs: [],
    scene: "s",
    question,
    open: showing(0),
    closed: showing(1),
  });
  const key = { right: ["1"], slips: {}, solution: "1", reason: "So." };
  const asked = (_, at) =>
    screen({ identity: `q${at}`, topic: "Amount", kind: "number", options: [], onPaper: "?", key });
  return new Exercise({
    name,
    title: name,
    scenes: {},
    screens: [...Array.from({ length: questions }, asked), screen(null)],
  });
}

/** Each request goes through JSON, as if the page were reloaded in between. */
function played(running, requests) {
  let saved = unstarted();
  for (const [type, value] of requests.split(" ").map((each) => each.split(":"))) {
    running.act(saved, { type, value });
    saved = JSON.parse(JSON.stringify(saved));
  }
  return saved;
}

function storageOf(items) {
  return () => ({
    getItem: (key) => items[key] ?? null,
    setItem: (key, text) => Object.assign(items, { [key]: text }),
  });
}

test("only a right first answer scores", () => {
  const problem = exercise("run-a", 4);
  const saved = played(problem, "reveal answer:1 next answer:2 answer:1 next skip answer:x answer:1 next");
  assert.deepEqual(
    Object.values(saved.answers).map(({ first }) => first),
    ["shown", "wrong", "skipped", "right"],
  );
  const { title, paragraphs, actions } = problem.view(saved, "More").coach;
  assert.deepEqual([title, paragraphs], ["You scored 1 of 4", [["Amount: 1 of 4."]]]);
  assert.match(actions[0].file.text, /Score: 1 of 4\n.*\n\n1\. \[shown\]/);
});

test("a lesson waits for the right answer, or for it to be shown", () => {
  const lesson = exercise("lesson-a", 2);
  const stuck = played(lesson, "next answer:2 next");
  const { hold, coach } = lesson.view(stuck, "On");
  assert.deepEqual([stuck.at, hold, coach.actions.map(({ type }) => type)], [0, [0, 0], ["reveal"]]);
  const saved = played(lesson, "answer:2 answer:1 next answer:2 reveal next back");
  assert.deepEqual([saved.at, saved.done, scoreOf([saved])], [1, true, [0, 2]]);
  assert.deepEqual(lesson.view(saved, "On").hold, [0, 1]);
});

test("a lesson that was entered at its end is not done, and a shortened one still opens", () => {
  const [lesson, saved] = [exercise("lesson-a", 2), { ...unstarted(), at: 9 }];
  assert.equal(lesson.view(saved, "On").coach.progress, "3 of 3");
  assert.deepEqual([lesson.act(saved, { type: "next" }), saved.done], [true, false]);
});

test("saved progress of format 1 opens", () => {
  const { exercises, seeds } = new Progress(storageOf({ [STORAGE_KEY]: SAVED })).saved;
  assert.deepEqual(
    [exercises["lesson-access"].at, seeds, scoreOf(Object.values(exercises))],
    [2, { rotation: 2 }, [1, 2]],
  );
});

test("two tabs keep each other's changes", () => {
  const storage = storageOf({});
  const [first, second] = [new Progress(storage), new Progress(storage)];
  first.change(({ seeds }) => Object.assign(seeds, { k: 2 }));
  second.change(({ seeds }) => Object.assign(seeds, { path: 3 }));
  assert.deepEqual(first.read().seeds, { k: 2, path: 3 });
});

test("damaged progress is set aside, and newer progress is left alone", () => {
  const damages = [
    "",
    "null",
    "[]",
    SAVED.slice(0, 90),
    SAVED.replace('"at":2', '"at":-2'),
    SAVED.replace("shown", "won"),
  ];
  for (const text of damages) {
    const items = { [STORAGE_KEY]: text };
    assert.match(new Progress(storageOf(items)).warning, /damaged/);
    assert.ok(items[`${STORAGE_KEY}-damaged`] === text && parsed(items[STORAGE_KEY]).saved);
  }
  const items = { [STORAGE_KEY]: '{"format":2}' };
  const progress = new Progress(storageOf(items));
  progress.change(({ seeds }) => Object.assign(seeds, { k: 2 }));
  assert.deepEqual([items[STORAGE_KEY], progress.read().seeds], ['{"format":2}', { k: 2 }]);
  assert.match(progress.warning, /newer/);
});

test("with storage blocked, progress lasts as long as the page", () => {
  const progress = new Progress(() => assert.fail("blocked"));
  progress.change(({ seeds }) => Object.assign(seeds, { k: 2 }));
  assert.deepEqual(progress.read().seeds, { k: 2 });
  assert.match(progress.warning, /blocked/);
});

test("a term is found once, as a whole word, and in the plural", () => {
  const text = "Cancel cancels: a remark on Availabilities, marks and a mark, in C++ (zig-zig).";
  const pieces = splitAtTerms(text, new Set(["mark", "availability", "zig", "C++"]));
  assert.deepEqual(
    pieces.filter(({ term }) => term).map((each) => each.text),
    ["Availabilities", "marks", "C++"],
  );
  assert.equal(pieces.map((each) => each.text).join(""), text);
  assert.equal(splitAtTerms("We cancel it.", new Set(["Cancel"])).length, 1);
});
