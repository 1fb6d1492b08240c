// The player. It knows no algorithm: it shows the steps of a scene, which Python has written.

import { Ballot } from "./ballot.js";
import { Coach } from "./coach.js";
import { Details } from "./details.js";
import { element, fill, strokeSample } from "./dom.js";
import { Graph } from "./graph.js";
import { Handles } from "./handles.js";
import { listenToKeys } from "./keys.js";
import { Panes } from "./panes.js";
import { Picker } from "./picker.js";
import { watchPointer } from "./pointer.js";
import { nextStop, operationEnds, PictureHistory } from "./steps.js";
import { Structure } from "./structure.js";
import { Tools } from "./tools.js";
import { Transport } from "./transport.js";

const MILLISECONDS_A_STEP = 1800;
/** @type {Record<string, Omit<Schema.EdgeStyle, "halo">>} */
const OTHER_LEGENDS = {
  added: { legend: "added by the reduction", colour: "greenTint", width: 13, dash: [] },
  preferred: { legend: "preferred path, in its own colour", colour: "blueTint", width: 13, dash: [] },
  cluster: { legend: "cluster, with its size", colour: "blueTint", width: 13, dash: [] },
};

/** The name by which `views.css` places the parts. @param {Schema.View} view @param {Scene} scene */
function layoutOf({ still, coach, picking }, { steps, view }) {
  if (still) return "still";
  if (coach) return "coached";
  if (steps[0].captions) return "paired";
  return view === "structure" && !picking ? "figure" : "explore";
}

/** A scene from its JSON, with its panes by name. @param {string} json @returns {Scene} */
function parsedScene(json) {
  /** @type {Schema.SceneDocument} */
  const scene = JSON.parse(json);
  const graph = scene.panes.find((pane) => pane.kind === "graph");
  const structure = scene.panes.find((pane) => pane.kind === "shapes");
  return { ...scene, drawing: graph?.drawing, narrow: graph?.narrow ?? graph?.drawing, structure };
}

export class Player {
  /** `send` carries an answer or a request to Python, where there is one. */
  constructor(parent, send = (_request) => {}) {
    this.send = send;
    this.usesTab = this.showsCosts = false;
    this.stop = new AbortController();
    const redraw = () => this.redraw();
    const point = (thing) => {
      this.pointed = thing;
      redraw();
    };
    this.graph = new Graph(redraw, point);
    this.handles = new Handles(this);
    this.graph.root.append(this.handles.root);
    this.structure = new Structure(redraw, point, (action) => send({ type: "act", action }));
    this.panes = new Panes(this);
    this.ballot = new Ballot(this);
    this.picker = new Picker(this);
    this.details = new Details(redraw);
    this.transport = new Transport(this);
    this.tools = new Tools(this, this.stop.signal);
    this.coach = new Coach(this);
    this.narration = element("div.narration", { "aria-live": "polite", "aria-atomic": "true" });
    this.legend = element("div.legend");
    this.root = element(
      "div.flow-player",
      { "data-player": true, tabindex: -1, role: "region", "aria-label": "Flow rounding, step by step" },
      [
        this.coach.root,
        this.narration,
        this.ballot.root,
        this.panes.stack,
        this.graph.root,
        this.details.root,
      ],
      [this.legend, this.transport.root, this.tools.root, this.tools.dialog, this.structure.root],
    );
    this.root.player = this; // For a page's own scripts.
    parent.append(this.root);
    listenToKeys(this, this.stop.signal);
    watchPointer(this);
  }

  /**
   * Show a view: a scene, and how to present it. The place is kept unless the scene or the start is new.
   * @param {Schema.View} view
   */
  show(view) {
    const previous = this.view;
    const isNewScene = view.identity !== previous?.identity;
    const done = this.scene && operationEnds(this.scene.steps).findLastIndex((at) => at <= this.position);
    const awaitedAmong = this.panes.awaited && this.scene.steps.length;
    this.view = view;
    if (isNewScene) this.loadScene(parsedScene(view.scene));
    const { steps } = this.scene;
    const last = steps.length - 1;
    this.transport.load(steps, view, isNewScene);
    this.range = (view.hold ?? [0, last]).map((end) => Math.min(end, last));
    this.transport.hold(steps, this.range);
    this.coach.load(view.coach);
    this.picker.load(view.picking, isNewScene);
    if (view.picking) this.root.dataset.picks = view.picking.nodes;
    const layout = layoutOf(view, this.scene);
    Object.assign(this.root.dataset, {
      steps: last,
      layout,
      frozen: this.range[0] === this.range[1],
      chooses: Boolean(view.chooses),
    });
    const gainsStructure = awaitedAmong === steps.length;
    const hasNewStart = view.start != null && view.start !== previous?.start;
    const restarts =
      !gainsStructure && (isNewScene || hasNewStart || String(view.hold) !== String(previous.hold));
    const start = view.keepsOperation && previous ? operationEnds(steps)[done] : view.start;
    if (restarts) this.jump(start ?? 0);
    else this.redraw();
    if (restarts && view.plays) this.playFrom(this.position);
    if (!previous && view.linkedStep) this.jump(view.linkedStep);
    if (view.delivery && view.delivery.identity !== this.delivered) {
      this.delivered = view.delivery.identity;
      this.tools.receive(view.delivery);
    }
  }

  /** @param {Scene} scene */
  loadScene(scene) {
    // A select box that was clicked would keep the arrow keys.
    const takesFocus = this.scene && !this.usesTab && document.activeElement?.matches("[role=combobox]");
    if (takesFocus) this.root.focus({ preventScroll: true });
    this.scene = scene;
    this.history = new PictureHistory(scene.steps);
    this.picture = this.drawn = this.drawing = this.pointed = null;
    this.panes.load(scene);
    this.structure.load(scene.structure);
    this.details.load(scene);
    this.tools.costs.hidden = !scene.drawing?.edges.some(({ cost }) => cost !== "0");
    this.tools.table.hidden = !scene.drawing;
    delete this.root.dataset.step;
    this.setDark(this.isDark);
  }

  setDark(isDark) {
    this.isDark = isDark;
    if (!this.scene) return;
    this.colours = this.scene.look[isDark ? "dark" : "light"];
    for (const [name, colour] of Object.entries(this.colours))
      this.root.style.setProperty(`--${name}`, colour);
    Object.assign(this.root.style, {
      colorScheme: isDark ? "dark" : "light",
      fontFamily: this.scene.look.font,
    });
    this.redraw();
  }

  jump(position) {
    this.pause();
    this.moveTo(position);
  }

  stepBy(direction) {
    this.jump(this.neighbour(direction));
  }

  neighbour(direction) {
    return nextStop(this.scene.steps, this.range, this.position, direction, this.transport.level);
  }

  moveTo(position) {
    this.position = Math.max(this.range[0], Math.min(this.range[1], position));
    this.redraw();
  }

  togglePlay() {
    if (this.timer) return this.pause();
    this.playFrom(this.position === this.range[1] ? 0 : this.neighbour(1));
  }

  playFrom(position) {
    this.moveTo(position);
    const wait = MILLISECONDS_A_STEP / Number(this.transport.speed.value);
    this.timer = this.position < this.range[1] && setTimeout(() => this.playFrom(this.neighbour(1)), wait);
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = null;
    this.redraw();
  }

  /** Draws at once, but only once a frame. If keys come faster, each counts and the last is drawn. */
  redraw() {
    this.isStale = true;
    if (this.frame) return;
    this.frame = requestAnimationFrame(() => {
      this.frame = null;
      if (this.isStale) this.redraw();
    });
    queueMicrotask(() => {
      this.isStale = false;
      if (this.scene && this.root.isConnected) this.draw();
    });
  }

  async draw() {
    const { position, scene, view } = this;
    const cue = position === this.range[1] && view.coach?.cue;
    const step = cue ? { ...scene.steps[position], ...cue } : scene.steps[position];
    const isNewStep = this.drawn !== position;
    this.drawn = position;
    this.picture = this.history.pictureAt(position, step.temporary);
    this.root.dataset.kind = cue?.headline ? "cue" : step.kind;
    this.panes.show(cue ? { ...step, stack: [] } : step);
    this.ballot.show(step, Boolean(view.chooses));
    this.arrange(this.panes.shown);
    const drawing =
      scene.drawing &&
      this.graph.draw(
        this.showsCosts ? this.withCosts() : this.picture,
        { turn: step.turn, picked: this.coach.ringed, pointed: this.pointed },
        this.colours,
      ); // First, while the page's layout is still valid.
    this.structure.show(cue?.shapes ?? this.history.shapes, this.colours, this.pointed);
    this.picker.show();
    this.handles.show();
    this.narrate(step);
    this.transport.show(step, position, this.range, Boolean(this.timer), view.coach?.figures);
    // Beside the structure, the only card is the one that a question needs.
    const hasCard = !view.coach || cue || this.panes.shown === "graph";
    this.details.show(hasCard ? step : { ...step, card: null }, this.picture, view);
    await drawing;
    if (isNewStep && drawing) this.graph.animate(step.motion);
    if (scene === this.scene) this.root.dataset.step = position;
  }

  /** Beside the structure, the graph has a layout of its own. */
  arrange(shown) {
    if (this.root.dataset.view !== shown) this.root.dataset.view = shown;
    const drawing = shown === "both" ? this.scene.narrow : this.scene.drawing;
    if (drawing && drawing !== this.drawing) this.graph.load({ ...this.scene, drawing });
    this.drawing = drawing;
  }

  /** @returns {Picture} The picture, with its cost on each edge that has no other note. */
  withCosts() {
    return /** @returns {any} */ (channel, key) => {
      const [value, cost] = [this.picture(channel, key), this.scene.drawing.edges[key]?.shortCost];
      return channel === "note" && !value && cost ? `cost ${cost}` : value;
    };
  }

  /** @param {Schema.Step} step */
  narrate(step) {
    const parts = step.captions ?? [step];
    const legend = step.legend ?? this.scene.legend;
    const { note } = this.picker;
    const told = JSON.stringify([parts.map(({ headline, text }) => [headline, text]), legend, note]);
    if (told === this.told) return; // A screen reader would say it again.
    this.told = told;
    /** @param {Schema.Caption} caption */
    const passage = ({ headline, text }) =>
      element("div", {}, headline && element("h2", {}, headline), element("p", {}, text));
    fill(this.narration, parts.map(passage));
    const styles = legend.map((name) => OTHER_LEGENDS[name] ?? this.scene.look.edges[name]);
    fill(this.legend, note ?? styles.map((style) => element("span", {}, strokeSample(style), style.legend)));
  }

  close() {
    clearTimeout(this.timer);
    this.stop.abort();
    this.graph.close();
    this.structure.close();
    this.root.remove();
  }
}
