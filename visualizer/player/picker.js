// Picking a call's nodes in the structure, by a click or by Enter. Python hears only once all are picked.

export class Picker {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.picked = [];
    for (const type of ["click", "keydown"])
      player.structure.svg.addEventListener(type, (/** @type {any} */ event) => {
        const thing = event.target.closest("[data-thing^=n]")?.dataset.thing;
        if (thing && this.picking?.nodes && (type === "click" || event.key === "Enter")) this.pick(thing);
      });
  }

  /** @param {Schema.Picking} picking @param {boolean} isNewScene */
  load(picking, isNewScene) {
    if (isNewScene || picking?.operation !== this.picking?.operation) this.picked = [];
    this.picking = picking;
  }

  /** Picking a node again lets it go. */
  pick(thing) {
    this.picked = this.picked.includes(thing) ? [] : [...this.picked, thing];
    if (this.picked.length === this.picking.nodes)
      this.player.send({ type: "call", nodes: this.picked.splice(0).map((each) => this.nameOf(each)) });
    this.player.pause(); // The other node should hold still.
  }

  nameOf(thing) {
    return this.player.scene.drawing.nodes[Number(thing.slice(1))].name;
  }

  /** The line under the picture. */
  get note() {
    const [first] = this.picked;
    if (!first) return this.picking?.note;
    return `${this.picking.operation}(${this.nameOf(first)}, …): now pick the other node.`;
  }

  show() {
    if (!this.picking) return;
    for (const { group, shape } of this.player.structure.items.values())
      group.classList.toggle("picked", this.picked.includes(shape.thing));
  }
}
