// The pointer over the graph: what is under it, picking an edge, and dragging a node.

import { element, fill } from "./dom.js";
import { STUB, touches } from "./figure.js";
import { distance, pointAt } from "./paths.js";

const REACH = 14;

/** @param {Player} player */
export function watchPointer(player) {
  const { graph } = player;
  const tip = element("div.tip", { hidden: true });
  graph.root.append(tip);

  function under(event) {
    if (!player.picture || event.target.closest("button")) return {};
    const { nodes, edges, radius } = graph.seen;
    const point = graph.pointOf(event);
    const node = nodes.findIndex(
      (node, index) =>
        player.picture("node", index) !== "hidden" && touches(node, radius, graph.size, point, 2),
    );
    if (node >= 0) return { node };
    let nearest = { gap: REACH * graph.size };
    edges.forEach(({ curve, ends }, edge) => {
      if (player.picture("edge", edge) === "hidden") return;
      if (graph.isStub(edge) && !ends.some((end) => touches(nodes[end], radius, graph.size, point, STUB)))
        return;
      const stride = Math.min(0.04, (8 * graph.size) / (distance(curve[0], curve[1]) * 3 + 1));
      for (let t = 0; t <= 1; t += Math.max(stride, 0.004)) {
        const gap = distance(point, pointAt(curve, t));
        if (gap < nearest.gap) nearest = { gap, edge };
      }
    });
    return nearest;
  }

  function showTip(event, ...lines) {
    const { left, top, width } = graph.root.getBoundingClientRect();
    const x = event.clientX - left;
    fill(tip, element("b", {}, lines[0]), ...lines.slice(1).map((line) => element("div", {}, line)));
    Object.assign(tip.style, { left: `${x}px`, top: `${event.clientY - top}px` });
    tip.classList.toggle("leftwards", x > width / 2);
    tip.hidden = false;
  }

  let pointed = null;
  function point(thing) {
    if (JSON.stringify(thing) === JSON.stringify(pointed)) return;
    pointed = thing;
    graph.onPoint(thing);
  }

  graph.root.addEventListener("pointermove", (event) => {
    const { node, edge } = event.buttons ? {} : under(event);
    if (!event.buttons) point(node !== undefined ? { node } : edge !== undefined ? { edge } : null);
    const { nodes, edges } = graph.scene.drawing;
    if (node !== undefined) showTip(event, nodes[node].name);
    else if (edge !== undefined) showTip(event, edges[edge].name, ...edgeFacts(player, edge));
    else if (!event.buttons) tip.hidden = true;
  });
  graph.root.addEventListener("pointerleave", ({ buttons }) => {
    if (!buttons) point(null); // A drag leaves for Plotly's cover, and drawing again would end it.
    tip.hidden = true;
  });

  // Plotly covers the page while it pans, so the release is heard on the window.
  function onRelease(act) {
    window.addEventListener("pointerup", act, { once: true, capture: true });
  }

  function drag(node) {
    const { name } = graph.scene.drawing.nodes[node];
    const follow = (event) => showTip(event, name);
    window.addEventListener("pointermove", follow);
    onRelease((event) => {
      window.removeEventListener("pointermove", follow);
      tip.hidden = true;
      player.send({ type: "move", node: name, to: graph.pointOf(event) });
    });
  }

  graph.root.addEventListener(
    "pointerdown",
    (down) => {
      const { node, edge } = under(down);
      tip.hidden = true;
      if (node !== undefined && player.view.editable) {
        down.preventDefault(); // Keeps the mouse events from Plotly, which would pan.
        drag(node);
      } else if (edge !== undefined) {
        onRelease((up) => {
          if (distance([up.clientX, up.clientY], [down.clientX, down.clientY]) < 5) player.coach.pick(edge);
        });
      }
    },
    true,
  );
}

/**
 * An edge's exact flow, its cost or purpose, and its state.
 * @param {Player} player
 */
export function edgeFacts({ scene, picture }, index) {
  const edge = scene.drawing.edges[index];
  const flow = [picture("exact", index) ?? picture("flow", index), picture("note", index)];
  return [
    `flow ${flow.filter(Boolean).join(" ")}`,
    edge.purpose ?? `cost ${edge.cost}`,
    scene.look.edges[picture("edge", index)].legend,
  ];
}
