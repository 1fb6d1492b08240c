// In "You choose" mode: a button for each way round the cycle. Python hears the choice, and sends more steps.

import { wayContent } from "./cards.js";
import { element, fill } from "./dom.js";

export class Ballot {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    /** @type {Schema.ChoiceCard | null} */
    this.card = null;
    // The buttons last from step to step, so that they keep the focus.
    this.buttons = [0, 1].map((way) => {
      const button = element("button.way", { type: "button" });
      button.addEventListener("click", (event) => this.press(way, event));
      button.addEventListener("keydown", (event) => {
        if (event.repeat && event.key === "Enter") event.preventDefault();
      });
      return button;
    });
    this.root = element("div.ballot", { role: "group", "aria-label": "Which way to push" }, this.buttons);
  }

  /** @param {Schema.Step} step @param {boolean} chooses */
  show({ card }, chooses) {
    const shown = chooses && card?.kind === "choice" ? card : null;
    this.root.hidden = !shown;
    if (shown === this.card) return;
    this.card = shown;
    shown?.ways.forEach((way, index) => {
      fill(this.buttons[index], wayContent(way));
      this.buttons[index].classList.toggle("chosen", way.chosen);
    });
  }

  /** @param {number} way 0 is forward, and 1 backward. @param {MouseEvent | KeyboardEvent} event */
  press(way, event) {
    // A double click, or a key held down, would choose for the next cycle too.
    const isRepeat = event instanceof KeyboardEvent ? event.repeat : event.detail > 1;
    if (!this.card || isRepeat) return;
    if (this.card.ways[way].chosen) return this.player.stepBy(1);
    this.player.pause();
    this.player.send({ type: "choose", cycle: this.card.cycle ?? 0, forward: way === 0 });
  }
}
