/** The weights against the inconsistency, with both bounds and the reader's position. */

import { reach } from "../controls/sliders.js";
import { h } from "../dom.js";
import { m } from "../format.js";
import { Analysis } from "../numerics/analysis.js";
import { range, sum } from "../numerics/matrix.js";
import { crossings, sweep } from "../numerics/sweep.js";
import { Plot, absent, circle, key, linearAxis, px, text } from "./chart.js";

/** @import { Setting, Source } from "../state.js" */
/** @import { Axis, Panel, Scene } from "./chart.js" */

/** The curves do not depend on t, the slider that moves most. */
const lastSweep = /** @type {WeakMap<Source, {of: string, found: ReturnType<typeof sweep>}>} */ (
  new WeakMap()
);

/** @param {Setting} setting @param {number} end */
function curves(setting, end) {
  const of = JSON.stringify({ ...setting.state, inconsistency: end });
  let last = lastSweep.get(setting.source);
  if (last?.of !== of) {
    last = {
      of,
      found: sweep(new Analysis(setting.problem(0)), new Analysis(setting.problem(1)), end),
    };
    lastSweep.set(setting.source, last);
  }
  return last.found;
}

/** Linear near 0 and logarithmic far from it, on both sides. @param {number[]} usual @returns {Axis} */
function signedAxis(usual) {
  const power = Math.round(sum(usual.map(Math.log10)) / usual.length - 0.3);
  const decades = Math.max(2, Math.ceil(Math.log10(Math.max(...usual)) - power + 1));
  const stretch = (/** @type {number} */ w) => Math.asinh((2 * w) / 10 ** power);
  const top = stretch(2.5 * 10 ** (power + decades));
  const shown = range(decades + 1).filter(
    (i) => (decades - i) % Math.ceil(decades / 3) === 0 && (i || decades < 4),
  );
  const marks = shown.map((i) => Number(`1e${power + i}`));
  return { at: (w) => 0.5 + stretch(w) / (2 * top), ticks: [0, ...marks, ...marks.map((w) => -w)] };
}

/** @param {Scene} scene @returns {Panel} */
export function threshold({ a, width, methods, ...scene }) {
  const title = "The weights as inconsistency grows";
  const setting = /** @type {Setting} */ (scene.setting);
  const [t, end] = [setting.state.inconsistency, reach(setting)];
  const found = curves(setting, end);
  if (!found) {
    const figure = absent(m`While an unknown is cut off, no value of $t$ gives a ranking.`);
    return { title, figure, legend: [], note: "Restore a comparison that joins it to the rest." };
  }
  const { exact, paper, branches, even } = found;
  const plot = new Plot(
    width,
    linearAxis(end, width / 70),
    signedAxis(even[0].geometric),
    a.names.slice(0, a.k),
  );
  const past = exact
    ? [
        [0, exact[0]],
        [exact[1], end],
      ]
    : [[0, end]];
  const shading = past.map(([from, to]) => {
    const [x, y] = [px(plot.x(from)), plot.top];
    return h("rect.past", { x, y, width: px(plot.x(to) - plot.x(from)), height: plot.bottom - y });
  });
  // The geometric curves are nearly straight on this scale.
  const sparse = even.filter((_, step) => step % 4 === 0);
  const showsGeometric = methods.includes("geometric");
  const inside = [
    shading,
    h(
      "g",
      null,
      crossings(exact, end).map((at) => plot.upright("exact", at)),
    ),
    h(
      "g",
      null,
      crossings(paper, end).map((at) => plot.upright("paper", at)),
    ),
    h(
      "g",
      null,
      showsGeometric &&
        a.unknowns.map((i) =>
          plot.line(
            "curve.geometric",
            sparse.map((s) => [s.t, s.geometric[i]]),
          ),
        ),
    ),
    h(
      "g",
      null,
      branches.map((samples) =>
        a.unknowns.map((i) =>
          plot.line(
            "curve.arithmetic",
            samples.map((s) => [s.t, s.arithmetic[i]]),
          ),
        ),
      ),
    ),
    plot.upright("here", t),
    a.arithmetic?.map((w) => circle("dot.arithmetic", plot.x(t), plot.y(w), 4)),
    text(
      plot.x(t) + (t > end / 2 ? -5 : 5),
      plot.bottom - 8,
      t > end / 2 ? "end" : "start",
      "you",
      "name",
    ),
  ];
  const words = {
    label: "The weights of the unknowns against the inconsistency.",
    x: m`inconsistency $t$`,
    y: "weight (log scale either side of 0)",
  };
  return {
    title,
    figure: plot.view(words, inside, branches.flat().at(-1)?.arithmetic),
    legend: [
      key("curve.arithmetic", "arithmetic"),
      showsGeometric && key("curve.geometric", "geometric"),
      key("exact", "exact"),
      key("paper", "paper"),
    ],
    note: m`Arithmetic HRE works ${span(exact, end)}. The paper’s bound is met ${span(paper, end)}${
      a.k > 1 && a.firstGap(a.references) ? ", but needs every unknown to meet every reference" : ""
    }.`,
  };
}

/** @param {[number, number] | null} interval @param {number} end */
function span(interval, end) {
  if (!interval) return m`for no $t$ shown`;
  const [from, to] = interval.map((t) => t.toFixed(2));
  if (interval[1] === end) return interval[0] ? m`for $t$ > ${from}` : m`for every $t$ shown`;
  return interval[0] ? m`for ${from} < $t$ < ${to}` : m`for $t$ < ${to}`;
}
