// A student's progress, kept in their own browser. docs/files.md describes the format.

export const STORAGE_KEY = "flow-rounding-progress";
const FORMAT = 1;
const OUTCOMES = ["right", "wrong", "shown", "skipped"];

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

const isTable = (value, isEntry) => value?.constructor === Object && Object.values(value).every(isEntry);
const isText = (value) => typeof value === "string";
const isWhole = (value) => Number.isSafeInteger(value) && value >= 0;
const isAnswer = (each) =>
  OUTCOMES.includes(each?.first) && OUTCOMES.includes(each.last) && isText(each.given);
const isExercise = (each) => isWhole(each?.at) && isTable(each.answers, isAnswer);

/** @returns {{ saved?: Saved, fault?: "damaged" | "newer" }} */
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
    isTable(saved.seeds, (seed) => isWhole(seed) && seed > 0) &&
    isTable(saved.exercises, isExercise);
  return isSound ? { saved } : { fault: "damaged" };
}

export class Progress {
  /** `storage` is a function, because a browser that blocks storage throws at its very name. */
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
        storage.setItem(`${STORAGE_KEY}-damaged`, text);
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

  attempt(use) {
    if (this.isOnlyInMemory) return;
    try {
      use(this.storage());
    } catch {
      this.giveUp("This browser's storage is blocked or full.");
    }
  }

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
