// The small buttons beside the legend, and what they open: the table, the keys, presenting, and sharing.

import { button, element, fill, saveAs, saveFile, table } from "./dom.js";
import { KEYS } from "./keys.js";
import { edgeFacts } from "./pointer.js";
import { snapshot } from "./snapshot.js";

export class Toolbar {
  /** @type {string | undefined} The identity of the last file from Python. */
  received;

  /** @param {Player} player */
  constructor(player) {
    const { signal } = player.listening;
    this.player = player;
    this.dialog = element("dialog");
    this.dialog.addEventListener("click", ({ target }) => target === this.dialog && this.dialog.close());
    this.costs = button("Costs", () => this.toggleCosts(), { "aria-pressed": "false" });
    this.table = button("As a table", () => this.showTable());
    this.root = element(
      "div.tools",
      {},
      player.panes.root,
      this.costs,
      this.table,
      button("Present", () => this.present()),
      button("Share", () => this.showShare()),
      button("?", () => this.showKeys(), { "aria-label": "Keys" }),
    );
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || this.present(false), {
      signal,
    });
  }

  /** @param {Scene} scene */
  load({ drawing }) {
    this.costs.hidden = !drawing?.edges.some(({ cost }) => cost !== "0");
    this.table.hidden = !drawing;
  }

  /** @param {string} title @param {Child[]} content */
  open(title, ...content) {
    const head = element(
      "div.dialog-head",
      {},
      element("h2", {}, title),
      button("Close", () => this.dialog.close()),
    );
    const body = element("div.dialog-body", { tabindex: 0, role: "group", "aria-label": title }, content);
    fill(this.dialog, element("div", {}, head, body));
    this.dialog.setAttribute("aria-label", title);
    if (!this.dialog.open) this.dialog.showModal();
  }

  toggleCosts() {
    this.player.showsCosts = !this.player.showsCosts;
    this.costs.ariaPressed = String(this.player.showsCosts);
    this.player.redraw();
  }

  showKeys() {
    const rows = KEYS.map(([keys, meaning]) => [keys, meaning]);
    this.open(
      "Keys",
      table(["key", "what it does"], rows),
      element("p", {}, "Scroll to zoom, and drag to move."),
    );
  }

  showTable() {
    const { scene, picture, position } = this.player;
    if (!scene.drawing) return;
    const { edges, nodes } = scene.drawing;
    const shown = [...edges.keys()].filter((edge) => picture("edge", edge) !== "hidden");
    const rows = shown.map((edge) => [edges[edge].name, ...edgeFacts(this.player, edge)]);
    const badges = nodes.flatMap(({ name }, node) => {
      const badge = picture("badge", node);
      return badge ? [[name, picture("cluster", node) ? `in a cluster of ${badge}` : badge]] : [];
    });
    this.open(
      `The graph at step ${position}`,
      table(["edge", "flow", "cost", "state"], rows),
      badges.length > 0 && table(["node", "note"], badges),
    );
  }

  present(isOn = !this.player.root.classList.contains("presenting")) {
    const { root } = this.player;
    if (isOn === root.classList.contains("presenting")) return;
    root.classList.toggle("presenting", isOn);
    // Where full screen is refused, the view still fills the window.
    if (isOn) root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    root.focus({ preventScroll: true });
  }

  showShare() {
    const { player } = this;
    const { share = {} } = player.view;
    const pictures = ["svg", "png"].map((format) =>
      button(format.toUpperCase(), async () =>
        saveAs(`step-${player.position}.${format}`, await snapshot(player, format)),
      ),
    );
    this.open(
      "Share",
      share.query && section("A link to this step", this.linkRow(`?${share.query}&step=${player.position}`)),
      share.route && section("A link to this place", this.linkRow(`#${share.route}`)),
      share.noLink && section("A link to this step", element("p", {}, share.noLink)),
      section("This picture", element("div.buttons", {}, pictures)),
      share.offers &&
        share.offers.length > 0 &&
        section("The whole run, or some of its steps", this.exportRows(share.offers)),
    );
  }

  /** Python's answer to a request for a file. Each is acted on once. @param {Schema.Delivery} delivery */
  receive({ identity, name = "", base64 = "", error }) {
    if (identity === this.received) return;
    this.received = identity;
    if (error) return this.open("That cannot be exported", element("p", { role: "alert" }, error));
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    saveFile(name, bytes);
  }

  /** @param {string} ending */
  linkRow(ending) {
    const link = location.href.split(/[?#]/)[0] + ending;
    const field = element("input", { readonly: true, value: link, "aria-label": "Link" });
    const copy = button("Copy", async () => {
      field.select();
      try {
        await navigator.clipboard.writeText(link);
        copy.textContent = "Copied";
      } catch {
        copy.textContent = "Press Ctrl+C"; // A page served over plain HTTP has no clipboard.
      }
    });
    return element("div.buttons", {}, field, copy);
  }

  /** @param {Schema.Offer[]} offers */
  exportRows(offers) {
    const { player } = this;
    const max = player.scene.steps.length - 1;
    const [from, to] = [0, max].map((value) => element("input", { type: "number", min: 0, max, value }));
    /** @param {Schema.Offer} offer */
    const offer = ({ format, label, hint }) => {
      const ask = () => {
        const steps = [from.valueAsNumber || 0, Number.isNaN(to.valueAsNumber) ? max : to.valueAsNumber];
        player.send({ type: "export", format, steps, level: player.bar.level });
      };
      return element("div.offer", {}, button(label, ask), element("span", {}, hint));
    };
    const range = [element("label", {}, "From step ", from), element("label", {}, "to ", to)];
    return [element("div.buttons", {}, range), offers.map(offer)];
  }
}

/** @param {string} title @param {Child} content */
function section(title, content) {
  return element("section", {}, element("h3", {}, title), content);
}
