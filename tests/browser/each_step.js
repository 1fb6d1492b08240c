// Steps the page's player from first to last by its key. It waits for a frame only where the layout needs one,
// since painting every step would take most of the time.
async function* eachStep(root) {
  const { graph, structure } = root.player;
  const frame = () => new Promise(requestAnimationFrame);
  const sizes = () =>
    String([graph.root, structure.svg.parentElement].map((pane) => [pane.clientWidth, pane.clientHeight]));
  let settled = null;
  for (let step = 0; step <= Number(root.dataset.steps); step++) {
    if (step) document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
    await root.player.draw();
    while (sizes() !== settled) {
      settled = sizes();
      for (const _ of "abc") await frame();
    }
    if (root.dataset.step !== String(step)) throw new Error(`the key did not lead to step ${step}`);
    yield step;
  }
}
globalThis.eachStep = eachStep;
