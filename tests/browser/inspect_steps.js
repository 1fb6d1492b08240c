// Steps a player from first to last by its key, and returns what a lecturer would wince at.
async () => {
  const root = document.querySelector("[data-player]");
  const faults = [];
  while (!root.querySelector(".shape-group")) await new Promise(requestAnimationFrame); // Plotly comes late.
  const overlap = (a, b) =>
    a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
  for await (const step of globalThis.eachStep(root)) {
    const fault = (text) => faults.push(`step ${step}: ${text}`);
    const frame = root.querySelector(".graph").getBoundingClientRect();
    const words = [...root.querySelectorAll(".lettering text")].map((w) => [
      w.textContent,
      w.getBoundingClientRect(),
    ]);
    words.forEach(([text, box], at) => {
      if (
        box.left < frame.left ||
        box.right > frame.right ||
        box.top < frame.top ||
        box.bottom > frame.bottom
      ) {
        fault(`${text} is cut off`);
      }
      for (const [other, its] of words.slice(0, at)) if (overlap(box, its)) fault(`${text} is on ${other}`);
    });
    const { scene, picture } = root.player;
    const { nodes, edges, labelsAll } = scene.drawing;
    const count = (items, channel, wanted) => items.filter((_, at) => wanted(picture(channel, at))).length;
    const isShown = (style) => style !== "hidden";
    const least =
      count(nodes, "node", isShown) + count(edges, "edge", isShown) + count(nodes, "badge", Boolean);
    if (labelsAll && words.length < least) fault(`${least - words.length} labels are left out`);
    const order = [...root.querySelectorAll(".shape-group")].map((shape) => Number(shape.dataset.index));
    if (!order.length || order.some((index, at) => index !== at)) fault("the shapes are stacked wrongly");
    const page = document.documentElement;
    if (page.scrollHeight > innerHeight || page.scrollWidth > innerWidth) fault("the page scrolls");
    const card = root.querySelector(".card");
    if (card.scrollWidth > card.clientWidth + 1 || card.scrollHeight > card.clientHeight + 1)
      fault("the card scrolls");
  }
  return faults;
};
