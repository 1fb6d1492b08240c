// Under the narration: the step's card, and tabs with the pseudocode or a table.

import { cardContent } from "./cards.js";
import { button, element, fill, table } from "./dom.js";

const [PSEUDOCODE, TABLE] = ["Pseudocode", "Table"];

export class Details {
  constructor(redraw) {
    this.redraw = redraw;
    this.card = element("div.card");
    this.tabs = element("div.tabs");
    this.body = element("div.tab-body", { tabindex: 0, role: "group", "aria-label": "The open tab" });
    this.hint = element("p.caption");
    this.panel = element("div.panel", {}, this.tabs, this.body);
    this.root = element("div.details", {}, this.card, this.panel, this.hint);
  }

  /** @param {Scene} scene */
  load(scene) {
    if (String(scene.tabs) !== String(this.scene?.tabs)) this.tab = scene.tabs[0];
    this.scene = scene;
    const tab = (name) => button(name, () => this.open(name));
    fill(this.tabs, scene.tabs.map(tab));
  }

  open(name) {
    this.tab = name;
    this.redraw();
  }

  nextTab() {
    const { tabs } = this.scene;
    this.open(tabs[(tabs.indexOf(this.tab) + 1) % tabs.length]);
  }

  /**
   * A lesson names the one tab that it wants, or none.
   * @param {Schema.Step} step @param {Picture} picture @param {Schema.View} view
   */
  show(step, picture, { coach, hint }) {
    const { scene } = this;
    fill(this.hint, hint);
    this.hint.hidden = !hint || step.kind !== "problem";
    const tab = coach ? coach.tab : this.tab;
    const card = coach && (tab || step.card?.kind === "remarks") ? null : step.card;
    this.card.hidden = !card;
    this.card.dataset.kind = card?.kind ?? "";
    this.card.classList.remove("brief");
    fill(this.card, card && cardContent(card, scene));

    this.panel.hidden = !scene.tabs.includes(tab) || (step.kind === "end" && tab !== TABLE);
    this.tabs.hidden = Boolean(coach);
    if (this.panel.hidden) return;
    this.panel.classList.toggle("snug", tab === PSEUDOCODE);
    // The card gives up its rows before the table has to scroll.
    const wanted = tab === TABLE ? 70 + 30 * scene.table.rows.length : 0;
    this.card.classList.toggle("brief", wanted > 0 && this.body.clientHeight < wanted);
    for (const each of this.tabs.children) each.setAttribute("aria-pressed", each.textContent === tab);
    if (tab === PSEUDOCODE) this.showCode(step.line, this.root.parentElement.dataset.view === "graph");
    else this.showCells(picture);
  }

  showCells(picture) {
    const style = `min-width:${this.scene.table.head.length * 4.6}em`;
    fill(this.body, element("div.cells", { style }, cellTable(this.scene, picture)));
    const lit = this.body.querySelector(".stops, .lit");
    if (lit)
      this.body.scrollTo(
        lit.offsetLeft - this.body.clientWidth / 2,
        lit.offsetTop - this.body.clientHeight / 2,
      );
  }

  showCode(current, isOnStage) {
    const lines = this.scene.code.map((text, at) => element(at === current ? "mark" : "div", {}, text));
    fill(this.body, element("div.code", {}, lines));
    const lit = lines[current];
    if (!lit || !isOnStage) return;
    // Measuring lays out the whole page, so it waits for the frame, which does that anyway.
    requestAnimationFrame(() => {
      if (lit.isConnected)
        this.body.scrollTop = lit.offsetTop - (this.body.clientHeight - lit.offsetHeight) / 2;
    });
  }
}

/** @param {Schema.Look} look @param {Picture} picture */
export function cellState(look, picture, edge) {
  if (picture("stops", edge)) return "stops";
  if (look.edges[picture("edge", edge)]?.halo) return "lit";
  return picture("fractional", edge) ? "open" : "done";
}

/**
 * A table whose cells are edges of the graph, each lit as its edge is.
 * @param {Scene} scene @param {Picture} picture
 */
function cellTable({ table: { head, labels, rows }, look }, picture) {
  const cell = (edge) => {
    const style = look.edges[picture("edge", edge)];
    const [flow, note] = [picture("flow", edge), picture("note", edge)];
    const colour = style?.colour ?? "muted";
    const paint = `--own:var(--${colour});--tint:var(--${colour}Tint)`;
    return element(
      `span.${cellState(look, picture, edge)}`,
      { style: paint },
      flow,
      note && element("small", {}, note),
    );
  };
  return table(
    head,
    rows.map((edges, row) => [labels[row], ...edges.map(cell)]),
  );
}
