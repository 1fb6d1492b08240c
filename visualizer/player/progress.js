// A student's progress, kept in their own browser. docs/files.md describes the format.

export const STORAGE_KEY = "flow-rounding-progress";
const FORMAT = 1;
/** @type {Set<unknown>} */
const OUTCOMES = new Set(["right", "wrong", "shown", "skipped"]);

/**
 * @typedef {{ first: string, last: string, given: string }} SavedAnswer Only a right first outcome scores.
 * @typedef {{ at: number, done: boolean, answers: Record<string, SavedAnswer> }} SavedExercise
 * @typedef {{ format: number, places: Record<string, string>, seeds: Record<string, number>,
 *   exercises: Record<string, SavedExercise> }} Saved
 */

/** @returns {Saved} */
export const noProgress = () => ({ format: FORMAT, places: {}, seeds: {}, exercises: {} });

/** @returns {SavedExercise} */
export const unstarted = () => ({ at: 0, done: false, answers: {} });

/** @typedef {(value: unknown) => boolean} Check */

/** @param {unknown} value @returns {value is Record<string, unknown>} */
const isObject = (value) => value?.constructor === Object;
/** @type {(value: unknown, isEntry: Check) => boolean} */
const isTable = (value, isEntry) => isObject(value) && Object.values(value).every(isEntry);
/** @type {Check} */
const isText = (value) => typeof value === "string";
/** @type {Check} */
const isWhole = (value) => Number.isSafeInteger(value) && Number(value) >= 0;
/** @type {Check} */
const isAnswer = (each) =>
  isObject(each) && OUTCOMES.has(each.first) && OUTCOMES.has(each.last) && isText(each.given);
/** @type {Check} */
const isExercise = (each) => isObject(each) && isWhole(each.at) && isTable(each.answers, isAnswer);

/**
 * @param {string} text
 * @returns {{ saved: Saved, fault?: undefined } | { saved?: undefined, fault: "damaged" | "newer" }}
 */
export function parsed(text) {
  let saved;
  try {
    saved = JSON.parse(text);
  } catch {
    return { fault: "damaged" };
  }
  if (saved?.format > FORMAT) return { fault: "newer" };
  const isSound =
    saved?.format === FORMAT &&
    isTable(saved.places, isText) &&
    isTable(saved.seeds, (seed) => isWhole(seed) && seed !== 0) &&
    isTable(saved.exercises, isExercise);
  return isSound ? { saved } : { fault: "damaged" };
}

export class Progress {
  /**
   * `storage` is a function, because a browser that blocks storage throws as soon as `localStorage` is named.
   */
  constructor(storage = () => localStorage) {
    this.storage = storage;
    this.saved = noProgress();
    this.warning = "";
    this.read();
  }

  /** Another tab may have saved since, so each change starts from what is stored. */
  read() {
    this.attempt((storage) => {
      const text = storage.getItem(STORAGE_KEY);
      const { saved, fault } = text === null ? { saved: noProgress(), fault: null } : parsed(text);
      if (saved) this.saved = saved;
      else if (fault === "newer")
        this.giveUp("Your saved progress is from a newer version, so it is left as it is.");
      else {
        storage.setItem(`${STORAGE_KEY}-damaged`, text ?? "");
        storage.setItem(STORAGE_KEY, JSON.stringify(this.saved));
        this.warning = "Your saved progress was damaged. If you have it in a file, load that from Contents.";
      }
    });
    return this.saved;
  }

  /** @param {(saved: Saved) => void} change */
  change(change) {
    change(this.read());
    this.replace(this.saved);
  }

  /** @param {Saved} saved */
  replace(saved) {
    this.saved = saved;
    this.attempt((storage) => storage.setItem(STORAGE_KEY, JSON.stringify(saved)));
  }

  /** @param {string[]} lessons */
  markDone(lessons) {
    this.change(({ exercises }) => {
      for (const name of lessons)
        exercises[`lesson-${name}`] = { ...unstarted(), ...exercises[`lesson-${name}`], done: true };
    });
  }

  /** @param {string} skill */
  skillScore(skill) {
    const all = Object.entries(this.saved.exercises);
    return scoreOf(all.flatMap(([name, each]) => (name.startsWith(`skill-${skill}-`) ? each : [])));
  }

  /** @param {(storage: Storage) => void} use */
  attempt(use) {
    if (this.isOnlyInMemory) return;
    try {
      use(this.storage());
    } catch {
      this.giveUp("This browser's storage is blocked or full.");
    }
  }

  /** From now on, progress is kept only in memory. @param {string} cause */
  giveUp(cause) {
    this.isOnlyInMemory = true;
    this.warning = `${cause} To keep today's progress, save it to a file from Contents.`;
  }
}

/** The answers that were right at the first try, and all the answers. @param {SavedExercise[]} exercises */
export function scoreOf(exercises) {
  const answers = exercises.flatMap((each) => Object.values(each.answers));
  return [answers.filter(({ first }) => first === "right").length, answers.length];
}
