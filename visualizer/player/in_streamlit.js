// The player, or the course around it, as a Streamlit component. Streamlit calls this again on new data or a new theme.

import { Course } from "./course.js";
import { plotly } from "./loading.js";
import { Player } from "./player.js";

const players = new WeakMap();

function isDarkAround(parent) {
  const probe = parent.appendChild(document.createElement("span"));
  probe.style.color = "var(--st-background-color)";
  const [red, green, blue] = getComputedStyle(probe)
    .color.match(/[\d.]+/g)
    .map(Number);
  probe.remove();
  return red + green + blue < 384;
}

/** The player takes the rest of the window, so that nothing scrolls. */
function fitToWindow(player) {
  if (player instanceof Course) return player.fit();
  const { root } = player;
  const scrolled = root.closest("[data-testid=stMain]")?.scrollTop ?? 0;
  root.style.setProperty(
    "--above",
    `${Math.round(root.parentElement.getBoundingClientRect().top + scrolled)}px`,
  );
}

export default function render({ data: { view }, parentElement, setTriggerValue }) {
  const data = JSON.parse(view);
  const slot = players.get(parentElement) ?? {};
  players.set(parentElement, slot);
  Object.assign(slot, { setTriggerValue, isWanted: true });
  plotly.url = data.plotly;
  if (!slot.player || slot.home !== data.home) {
    slot.observer?.disconnect();
    slot.player?.close();
    slot.home = data.home;
    const Kind = data.home ? Course : Player;
    slot.player = new Kind(parentElement, (action) => slot.setTriggerValue("action", action));
    slot.observer = new ResizeObserver(() => slot.player && fitToWindow(slot.player));
    slot.observer.observe(parentElement.closest("[data-testid=stMainBlockContainer]") ?? document.body);
  }
  fitToWindow(slot.player);
  slot.player.setDark(isDarkAround(parentElement));
  slot.player.show(data);
  return () => {
    // A clean-up may be followed at once by another call, which should find the player where it was.
    slot.isWanted = false;
    setTimeout(() => {
      if (slot.isWanted) return;
      slot.observer?.disconnect();
      slot.player?.close();
      slot.player = null;
    });
  };
}
