// Steps a player from first to last, and returns each word of the structure that cannot be read.
async () => {
  const root = document.querySelector("[data-player]");
  const pane = root.querySelector("[data-structure]");
  const faults = [];
  let wordsSeen = 0;
  const overlap = (a, b) =>
    a.left < b.right && b.left < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom;
  for await (const step of globalThis.eachStep(root)) {
    const fault = (text) => faults.push(`step ${step}: ${text}`);
    const frame = pane.getBoundingClientRect();
    const boxes = [];
    // Before and after the run, the step's card is in the structure's place.
    const isShown = pane.checkVisibility({ visibilityProperty: true });
    for (const word of isShown ? pane.querySelectorAll("text") : []) {
      const [text, box] = [word.textContent, word.getBoundingClientRect()];
      const size = Number.parseFloat(getComputedStyle(word).fontSize) * word.getScreenCTM().a;
      if (size < 13.99) fault(`${text} has ${size} pixels`);
      const beyond = [
        frame.left - box.left,
        box.right - frame.right,
        frame.top - box.top,
        box.bottom - frame.bottom,
      ];
      if (Math.max(...beyond) > 3) fault(`${text} is cut off`);
      const scale = word.getScreenCTM();
      const { x, y, width, height } = word.getBBox(); // Without the stroke that backs it.
      const [left, top] = [scale.e + x * scale.a, scale.f + y * scale.d];
      const own = { left, top, right: left + width * scale.a, bottom: top + height * scale.d };
      for (const [other, its] of boxes) if (overlap(own, its)) fault(`${text} is on ${other}`);
      boxes.push([text, own]);
    }
    wordsSeen += boxes.length;
    const narration = root.querySelector(".narration");
    if (narration.scrollHeight > narration.clientHeight + 1) fault("the narration scrolls");
    for (const call of root.querySelectorAll(".stack li"))
      if (call.scrollWidth > call.clientWidth) fault(`${call.textContent} is cut off`);
  }
  return wordsSeen ? faults : ["the structure has no words"];
};
