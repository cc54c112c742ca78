/** The graph of the comparisons, with the least consistent cycle and whoever is cut off. */

import { h } from "../dom.js";
import { abbreviated, against, counted, listed } from "../format.js";
import { worstCycle } from "../numerics/graph.js";
import { range } from "../numerics/matrix.js";
import { HEIGHT, circle, drawing, key, line, px, text } from "./chart.js";

/** @import { Panel, Scene } from "./chart.js" */

/** @param {Scene} scene @returns {Panel} */
export function graph({ a, width, verdict }) {
  const { n, C } = a;
  const marksReferences = verdict !== "consistency";
  const isReference = (/** @type {number} */ i) => marksReferences && i >= a.k;
  const cutOff = marksReferences ? a.cutOff : [];
  // Only cycles of unknowns move ρ(H_U), so for that verdict they come first.
  const inner = verdict === "arithmetic" ? worstCycle(a.Ck) : null;
  const worst = inner ?? worstCycle(C);

  const radius = Math.min(HEIGHT / 2 - 28, width / 2 - 62);
  const names = abbreviated(a.names, Math.floor((width / 2 - radius - 12) / 6));
  const angles = range(n).map((i) => Math.PI * ((2 * i) / n - (n === 2 ? 1 : 0.5)));
  /** @type {(i: number, r?: number) => number[]} */
  const place = (i, r = radius) => [
    width / 2 + r * Math.cos(angles[i]),
    HEIGHT / 2 + r * Math.sin(angles[i]),
  ];

  const pairs = range(n).flatMap((j) => range(j).flatMap((i) => (C[i][j] ? [[i, j]] : [])));
  const points = range(n).map((i) => place(i).map(px).join());
  const edges = [false, true].map((isIdle) => {
    const these = pairs.filter(([i]) => isReference(i) === isIdle);
    const d = these.map(([i, j]) => `M${points[i]}L${points[j]}`).join("");
    return h(isIdle ? "path.link.idle" : "path.link", { d });
  });
  const cycle = worst?.cycle ?? [];
  const arrows = cycle.map((i, step) => arrow(place(i), place(cycle[(step + 1) % cycle.length])));
  const nodes = range(n).map((i) => {
    const [x, y] = place(i);
    const [side, label] = [Math.cos(angles[i]), place(i, radius + 15)];
    const anchor = Math.abs(side) < 0.2 ? "middle" : side > 0 ? "start" : "end";
    const node = isReference(i)
      ? h("rect.node.reference", { x: px(x - 7.5), y: px(y - 7.5), width: 15, height: 15, rx: 2 })
      : circle(cutOff.includes(i) ? "node.cut-off" : "node", x, y, 7.5);
    return h(
      "g",
      null,
      node,
      text(label[0], label[1] + 2 * Math.sin(angles[i]), anchor, names[i], "label"),
    );
  });

  let note =
    pairs.length - n + a.whole.parts.length
      ? "Every cycle multiplies to 1."
      : "There is no cycle, so nothing can disagree.";
  if (worst) {
    const short = cycle.length > 3 ? abbreviated(a.names, 3) : a.names;
    const path = [...cycle, cycle[0]]
      .map((i) => short[i])
      .join(cycle.length > 6 ? "\u200b→" : " → ");
    const what = cycle.length === 3 ? "Least consistent triad" : "An inconsistent cycle";
    note = `${what}${inner ? " of unknowns" : ""}: ${path} multiplies to ${against(worst.product, 1)}, not 1.`;
  }
  if (cutOff.length)
    note = `Cut off from every reference: ${listed(cutOff.map((i) => a.names[i]))}.`;
  const label = `A graph of ${n} alternatives and ${counted(pairs.length, "comparison")}.`;
  return {
    title: `Graph: ${pairs.length} of ${counted((n * (n - 1)) / 2, "pair")} compared`,
    figure: drawing(width, label, edges, h("g", null, arrows), nodes),
    legend: [
      marksReferences &&
        ["unknown", "reference"].map((kind) => h("span", null, h(`span.mark.${kind}`), kind)),
      cutOff.length > 0 && h("span", null, h("span.mark.cut-off"), "cut off"),
      worst && key("cycle", "cycle"),
    ],
    note,
  };
}

/** @param {number[]} from @param {number[]} to */
function arrow(from, to) {
  const turn = Math.atan2(to[1] - from[1], to[0] - from[0]);
  const tip = [
    (from[0] + to[0]) / 2 + 4 * Math.cos(turn),
    (from[1] + to[1]) / 2 + 4 * Math.sin(turn),
  ];
  const barb = (/** @type {number} */ by) => [
    tip[0] - 8 * Math.cos(turn + by),
    tip[1] - 8 * Math.sin(turn + by),
  ];
  return [line("cycle", [from, to]), line("cycle", [barb(0.6), tip, barb(-0.6)])];
}
