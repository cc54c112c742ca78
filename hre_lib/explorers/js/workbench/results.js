/** What the workbench finds: the verdict, both rankings, and the comparison to look at again. */

import { h } from "../dom.js";
import { number, ratio } from "../format.js";
import { range } from "../numerics/matrix.js";
import { absent, framed } from "../panels/chart.js";
import { graph } from "../panels/graph.js";
import { arithmeticWeights, geometricWeights, weightTable } from "../panels/weights.js";
import { verdict, verdictBar } from "../verdict.js";

/** @import { Analysis } from "../numerics/analysis.js" */
/** @import { Panel, Scene } from "../panels/chart.js" */

/** @param {Analysis} a @param {number} width */
export function results(a, width) {
  if (a.k === 0 || a.k === a.n) {
    const [name, why] = a.k
      ? ["no reference", "Tick at least one alternative whose weight you know."]
      : ["no unknown", "Every alternative is a reference, so nothing is left to find."];
    return [verdictBar({ name, tone: "open", why }), absent("The rankings will appear here.", 120)];
  }
  const size = width < 628 ? width : Math.floor((width - 28) / 2);
  const scene = { a, width: size, most: a.n, methods: [], verdict: "arithmetic" };
  const boxes = [framed("weights", rankings(scene)), framed("graph", graph(scene))];
  return [
    verdictBar(verdict("arithmetic", a)),
    h("div.suspect", null, advice(a)),
    h(
      "div.panels",
      null,
      boxes.map((box) => h(size === width ? "div.whole" : "div.half", null, box)),
    ),
  ];
}

/** @param {Analysis} a */
function advice({ suspect, names, C, cutOff }) {
  if (cutOff.length)
    return "Add a comparison that joins what is cut off to the rest, or make it a reference.";
  if (!suspect) return "The comparisons and the references all agree, so none needs a second look.";
  const { i, j, fitted } = suspect;
  return [
    h("span.strong", null, "Most worth a second look: "),
    `${names[i]} is ${ratio(C[i][j])} × ${names[j]}. The weights that fit best would make it ${number(fitted, 3)}.`,
  ];
}

/** @param {Scene} scene @returns {Panel} */
function rankings(scene) {
  const { a } = scene;
  const geometric = geometricWeights(a);
  const arithmetic = a.verdict === "solvable" ? arithmeticWeights(a) : null;
  const columns = [
    { method: "geometric", label: "geometric", weights: geometric },
    { method: "arithmetic", label: "arithmetic", weights: arithmetic },
  ];
  /** Weights equal to twelve digits share a place. @type {(w: number[], i: number) => number} */
  const rank = (w, i) => 1 + w.filter((other) => other > w[i] * (1 + 1e-12)).length;
  const order = range(a.n);
  if (geometric) order.sort((i, j) => rank(geometric, i) - rank(geometric, j));
  let note = "There is no ranking while an unknown is cut off.";
  if (geometric && arithmetic) {
    const isSame = order.every((i) => rank(geometric, i) === rank(arithmetic, i));
    note = isSame ? "Both methods give the same order." : "The two methods give different orders.";
  } else if (geometric)
    note =
      "Geometric HRE still gives a ranking. For an arithmetic one, add a reference or look at the comparison named above.";
  const figure = weightTable(
    scene,
    columns,
    order,
    Math.max(a.n * 26, Math.min(a.n * 40, 250)),
    ({ weights }, i) => `${rank(weights ?? [], i)}.`,
  );
  return { title: "Rankings", figure, note };
}
