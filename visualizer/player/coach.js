// The panel for lessons and practice: some text, a question, and its verdict.

import { button, element, fill, saveText } from "./dom.js";
import { splitAtTerms } from "./terms.js";

const hasKeyboard = matchMedia("(pointer: fine)");

export class Coach {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.picked = [];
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
    const { title, progress, paragraphs, question, verdict, actions, terms = [] } = coach;
    if (isNew || verdict?.kind === "shown") {
      this.given = question?.given ?? "";
      const keys = new Map(question?.options.map(([key]) => [String(key), key]));
      this.picked = this.given.split(",").flatMap((key) => keys.get(key) ?? []);
    }
    const link = ({ text, term }) =>
      term
        ? button(text, () => this.send({ type: "term", term }), { class: "term", title: "Look this up" })
        : text;
    const unlinked = new Set(terms);
    const run = (words, at) => (at % 2 ? element("b", {}, words) : splitAtTerms(words, unlinked).map(link));
    const paragraph = (runs) => element("p", {}, runs.map(run));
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
    // An option is never focused, since a second Enter would choose it. On a phone, a focused box
    // would bring up a keyboard over the picture.
    const wanted = [hasKeyboard.matches && "input:enabled", ".primary", "fieldset:enabled legend"];
    const first = wanted.map((selector) => selector && this.root.querySelector(selector)).find(Boolean);
    if (this.wasUsed) first?.focus({ preventScroll: true });
    if (this.wasUsed && isNew && this.root.parentElement.getBoundingClientRect().top < 0)
      this.root.parentElement.scrollIntoView();
    if (this.wasUsed && verdict && !isNew) this.actions.scrollIntoView({ block: "nearest" });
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
    const legend = element("legend", { tabindex: -1 }, prompt);
    const check = !closed && element("button", { type: "submit" }, "Check");
    let inputs;
    let value;
    if (kind === "number") {
      const field = element("input", {
        "aria-label": "Your answer",
        placeholder: "A decimal or a fraction",
        autocomplete: "off",
      });
      field.value = this.given;
      [inputs, value] = [[field, check], () => field.value];
    } else if (kind !== "choice") {
      this.chips = new Map(
        options.map(([edge, name]) => [edge, button(name, () => this.toggle(edge), { class: "option" })]),
      );
      this.sequence = kind === "order" && element("span", { role: "status" });
      this.markPicked();
      [inputs, value] = [[...this.chips.values(), check, this.sequence], () => this.picked.join()];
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

  /** An edge that was clicked on the picture. */
  pick(edge) {
    const question = this.coach?.question;
    if (question?.kind === "edges" && !question.closed && this.chips.has(edge)) this.toggle(edge);
  }

  toggle(key) {
    this.picked = this.picked.includes(key)
      ? this.picked.filter((each) => each !== key)
      : [...this.picked, key];
    this.markPicked();
    this.player.redraw();
  }

  markPicked() {
    for (const [key, chip] of this.chips) chip.setAttribute("aria-pressed", this.picked.includes(key));
    if (this.sequence) fill(this.sequence, this.picked.join(", "));
  }

  /** The edges to ring on the picture. */
  get ringed() {
    const question = this.coach?.question;
    return question?.kind === "edges" && !question.closed ? this.picked : [];
  }
}
