// The panel for lessons and practice: some text, a question, and its verdict. Python does the marking.

import { button, element, fill, saveText } from "./dom.js";

export class Coach {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.picked = new Set();
    this.content = element("div");
    this.verdict = element("div.verdict", { role: "status" });
    this.actions = element("div.buttons");
    this.root = element("div.coach", {}, this.content, this.verdict, this.actions);
  }

  /** @param {Schema.CoachPanel} coach */
  load(coach) {
    const text = JSON.stringify(coach);
    if (text === this.text) return;
    const isNew = coach?.identity !== this.coach?.identity;
    this.coach = coach;
    this.text = text;
    if (!coach) return;
    if (isNew) {
      this.picked.clear();
      this.given = "";
    }
    const { title, progress, paragraphs, question, verdict, actions } = coach;
    const paragraph = (runs) =>
      element(
        "p",
        {},
        runs.map((run, at) => (at % 2 ? element("b", {}, run) : run)),
      );
    fill(
      this.content,
      element("div.coach-head", {}, element("h2", {}, title), element("span", {}, progress)),
      paragraphs.map(paragraph),
      question && this.questionForm(question),
    );
    this.verdict.dataset.verdict = verdict?.kind ?? "";
    fill(this.verdict, verdict && [element("b", {}, verdict.title), " ", verdict.text]);
    fill(
      this.actions,
      actions.map((action) => this.actionButton(action)),
    );
    if (this.wasUsed)
      this.root.querySelector("input:enabled, .primary, .option:enabled")?.focus({ preventScroll: true });
    this.root.scrollTop = verdict ? this.root.scrollHeight : 0;
  }

  /** @param {Schema.CoachAction} action */
  actionButton({ type, label, primary, file }) {
    const act = () => (file ? saveText(file.name, file.text) : this.send({ type }));
    return button(label, act, { class: primary ? "primary" : null });
  }

  send(action) {
    this.wasUsed = true;
    this.player.usesTab = true; // Focus moves on by itself, as if by Tab.
    this.player.send({ ...action, about: this.coach.identity });
  }

  answer(value) {
    this.given = value;
    this.send({ type: "answer", value });
  }

  /** @param {Schema.CoachQuestion} question */
  questionForm({ prompt, kind, options, closed }) {
    const legend = element("legend", {}, prompt);
    const check = !closed && element("button", { type: "submit" }, "Check");
    let inputs;
    let value;
    if (kind === "number") {
      const field = element("input", {
        "aria-label": "Your answer",
        placeholder: "0.5 or 1/2",
        autocomplete: "off",
      });
      field.value = this.given;
      [inputs, value] = [[field, check], () => field.value];
    } else if (kind === "edges") {
      this.chips = new Map(
        options.map(([edge, name]) => [edge, button(name, () => this.pick(edge), { class: "option" })]),
      );
      this.markPicked();
      [inputs, value] = [[...this.chips.values(), check], () => [...this.picked]];
    } else {
      inputs = options.map(([key, text]) =>
        button(text, () => this.answer(key), { class: "option", "aria-pressed": String(key === this.given) }),
      );
    }
    const onsubmit = (event) => {
      event.preventDefault();
      this.answer(value());
    };
    const fields = element("fieldset", { disabled: closed }, legend, element("div.buttons", {}, inputs));
    return element("form", { onsubmit, "data-kind": kind }, fields);
  }

  pick(edge) {
    const question = this.coach?.question;
    if (question?.kind !== "edges" || question.closed || !this.chips.has(edge)) return;
    if (!this.picked.delete(edge)) this.picked.add(edge);
    this.markPicked();
    this.player.redraw();
  }

  markPicked() {
    for (const [edge, chip] of this.chips) chip.setAttribute("aria-pressed", this.picked.has(edge));
  }

  /** The edges to ring on the picture. */
  get ringed() {
    return this.coach?.question?.closed ? [] : [...this.picked];
  }
}
