// A student's way through one lesson or problem. Only a lesson's questions may be tried again.

import { known } from "./dom.js";
import { mark, revealed } from "./marking.js";

/** @typedef {import("./progress.js").SavedExercise} SavedExercise */

/** @param {string} type @param {string} label @returns {Schema.CoachAction} */
const action = (type, label, primary = false) => ({ type, label, primary });

export class Exercise {
  /** @param {Schema.ExerciseDocument} content */
  constructor(content) {
    this.content = content;
    this.screens = content.screens;
    this.questions = content.screens.flatMap(({ question }) => question ?? []);
    this.isLesson = content.name.startsWith("lesson-");
    /**
     * @type {Schema.CoachVerdict | null} The verdict on an answer that could not be read, which is not saved.
     */
    this.unread = null;
  }

  /**
   * The screen to show. The lesson may have been shortened since the place was saved.
   * @param {SavedExercise} saved
   */
  placeIn(saved) {
    return Math.min(saved.at, this.screens.length - 1);
  }

  /** @param {SavedExercise} saved @param {Schema.Asked | null} question */
  isClosed(saved, question) {
    const answer = question && saved.answers[question.identity];
    return !question || Boolean(answer && !(this.isLesson && answer.last === "wrong"));
  }

  /**
   * Changes `saved`, and says whether the student has gone on past the end.
   * @param {SavedExercise} saved @param {CoachRequest} request
   */
  act(saved, { type, value = "" }) {
    const at = this.placeIn(saved);
    const { question } = this.screens[at];
    const isOpen = !this.isClosed(saved, question);
    /** @param {string} last */
    const record = (last) => {
      const { identity } = known(question);
      saved.answers[identity] = { first: saved.answers[identity]?.first ?? last, last, given: value };
    };
    this.unread = null;
    if (isOpen && type === "answer") {
      const verdict = mark(known(question), value);
      if (verdict.kind === "unread") this.unread = verdict;
      else record(verdict.kind);
    } else if (isOpen && (type === "reveal" || type === "skip"))
      record(type === "skip" ? "skipped" : "shown");
    const goesOn = type === (isOpen ? "skip" : "next");
    saved.at = Math.max(0, Math.min(this.screens.length - 1, at + (type === "back" ? -1 : Number(goesOn))));
    const isAtEnd = saved.at === this.screens.length - 1;
    saved.done ||= isAtEnd && this.questions.every((each) => this.isClosed(saved, each));
    return goesOn && at === saved.at;
  }

  /**
   * `onwards` is the label of the last screen's main button.
   * @param {SavedExercise} saved @param {string} onwards
   * @returns {Schema.View & { coach: Schema.CoachPanel }}
   */
  view(saved, onwards) {
    const at = this.placeIn(saved);
    const { question, paragraphs, scene, tab, view, figures, open, closed } = this.screens[at];
    const [answer, isClosed] = [question && saved.answers[question.identity], this.isClosed(saved, question)];
    const { hold, start, cue } = isClosed ? closed : open;
    const isLast = at === this.screens.length - 1;
    const actions = this.isLesson && at ? [action("back", "Back")] : [];
    if (isClosed) actions.push(action("next", isLast ? onwards : "Next", true));
    else if (!this.isLesson) actions.push(action("reveal", "Show me"), action("skip", "Skip"));
    else if (answer) actions.push(action("reveal", "Show me"));
    let verdict = this.unread;
    if (question && answer && !verdict) {
      const wasTold = answer.last === "shown" || answer.last === "skipped";
      verdict = wasTold ? revealed(question) : mark(question, answer.given, this.isLesson);
    }
    /** @type {Schema.CoachPanel} */
    const coach = {
      identity: `${this.content.name} ${at}`,
      title: this.isLesson ? this.content.title : "Your move",
      progress: this.isLesson
        ? `${at + 1} of ${this.screens.length}`
        : `question ${at + 1} of ${this.questions.length} · ${this.rightOf(saved, this.questions)} right`,
      question: question && { ...question, closed: isClosed, given: answer?.given },
      ...{ verdict, paragraphs, actions, cue, tab, figures },
      view: /** @type {Schema.ViewName} */ (view),
      ...(isLast && !this.isLesson && this.scorePanel(saved, actions)),
    };
    const isRun = this.content.name.startsWith("run-");
    return {
      identity: scene,
      scene: this.content.scenes[scene],
      hold,
      start: isLast && isRun ? hold[1] : start,
      coach,
    };
  }

  /** How many were right at the first try. @param {SavedExercise} saved @param {Schema.Asked[]} questions */
  rightOf(saved, questions) {
    return questions.filter(({ identity }) => saved.answers[identity]?.first === "right").length;
  }

  /** @param {SavedExercise} saved @param {Schema.CoachAction[]} actions */
  scorePanel(saved, actions) {
    const { questions } = this;
    if (!questions.length)
      return { title: "Nothing to ask", progress: "", paragraphs: [["This flow has no cycle to cancel."]] };
    /** @param {Schema.Asked[]} some */
    const share = (some) => `${this.rightOf(saved, some)} of ${some.length}`;
    const names = new Set(questions.map(({ topic }) => topic));
    /** @param {string} name */
    const part = (name) => `${name}: ${share(questions.filter(({ topic }) => topic === name))}`;
    const topics = names.has("") ? [] : [...names].map(part);
    /** @param {Schema.Asked} question @param {number} at */
    const line = ({ identity, onPaper, key }, at) =>
      `\n${at + 1}. [${saved.answers[identity]?.first ?? "skipped"}] ${onPaper}\n   ${key.solution}. ${key.reason}`;
    const lines = [this.content.title, `Score: ${share(questions)}`, ...topics, ...questions.map(line)];
    const file = { name: "practice-summary.txt", text: `${lines.join("\n")}\n` };
    return {
      title: `You scored ${share(questions)}`,
      progress: "finished",
      paragraphs: [[topics.length ? `${topics.join(". ")}.` : "Only a right first answer scores."]],
      actions: [{ ...action("save", "↓ Summary"), file }, ...actions],
    };
  }
}
