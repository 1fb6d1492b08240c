// A route says what is open in the course:
// "lesson=access&screen=2", "skill=rotation" or "sample=tie&algorithm=batch".

/**
 * @typedef {Record<string, string>} Route
 * @typedef {object} Place A route with its gaps filled in.
 * @property {Route} route
 * @property {string} [file] The name of its file. The contents page has none.
 * @property {number} [screen] From 0.
 * @property {string} [from] Where to go back to, if the student is only looking up a term.
 */

export const CONTENTS = { contents: "" };

/** @param {Route} route */
export const routeText = (route) => String(new URLSearchParams(route));
/** @param {string} text @returns {Route} */
export const routeOf = (text) => Object.fromEntries(new URLSearchParams(text.replace(/^#/, "")));

/**
 * Old links give a lesson's number in place of its name.
 * @param {string} text @param {Schema.Contents} contents
 */
export function lessonNamed(text, { lessons, numbered }) {
  return lessons.some(({ name }) => name === text) ? text : numbered[Number(text) - 1];
}

/**
 * `seeds` has the problem that each skill has reached, and `bank` is how many problems each skill has.
 * @param {Route} route @param {Schema.Contents} contents @param {Record<string, number>} seeds
 * @returns {Place}
 */
export function placeOf(
  { lesson, screen, done, skill, sample, algorithm = "naive", from },
  contents,
  seeds,
  bank = Infinity,
) {
  const { lessons, skills } = contents;
  if (lesson !== undefined || screen || done) {
    const name = lesson ? lessonNamed(lesson, contents) : lessons[0].name;
    if (!lessons.some((each) => each.name === name)) throw new Error("This course has no such lesson.");
    const at = /^[1-9]\d*$/.test(screen) ? Math.min(999, Number(screen) - 1) : undefined;
    return { route: { lesson: name }, file: `lesson-${name}`, screen: at, from };
  }
  if (skill !== undefined) {
    const { name } = skills.find((each) => each.name === skill) ?? skills[0];
    return { route: { skill: name }, file: `skill-${name}-${(((seeds[name] ?? 1) - 1) % bank) + 1}` };
  }
  return sample
    ? { route: { sample, algorithm }, file: `sample-${sample}-${algorithm}` }
    : { route: CONTENTS };
}

/**
 * Where each term is defined, among the lessons before this one.
 * @param {Route} route @param {Schema.Contents} contents
 */
export function termsBefore(route, { lessons }) {
  const end = lessons.findIndex(({ name }) => name === route.lesson);
  const definitions = lessons
    .slice(0, end < 0 ? Infinity : end)
    .flatMap(({ name, terms }) =>
      Object.entries(terms).map(
        ([term, at]) => /** @type {const} */ ([term, { lesson: name, screen: `${at + 1}` }]),
      ),
    );
  return new Map(definitions.reverse()); // The latest terms are the first to be linked.
}
