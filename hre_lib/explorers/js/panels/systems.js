/** The two linear systems, written out with their solutions. */

import { h } from "../dom.js";
import { abbreviated, fitted, m, ratio } from "../format.js";
import { absent } from "./chart.js";

/** @import { Content } from "../dom.js" */
/** @import { Panel, Scene } from "./chart.js" */

/** Why there is no arithmetic system. @param {Scene["a"]} a */
export function undefinedSystem(a) {
  const name = a.names[a.d.indexOf(0)];
  return m`${name} is compared with nothing, so it has no estimates to average, and $A_k$ is not defined.`;
}

/** @param {Scene} scene @returns {Panel} */
export function system(scene) {
  const { a } = scene;
  const title = m`The arithmetic system $A_kw = b$`;
  const rule = m`Off the diagonal, $A_k$ has $−c_{ij}/d_i$, where $d_i$ counts the comparisons in row $i$.`;
  if (!a.system)
    return { title, figure: absent(undefinedSystem(a), height(scene) + 26), note: rule };
  const figure = equation(scene, [m`$A_k$`, m`$w$`, m`$b$`], a.system.A, a.arithmetic, a.system.b);
  return { title, figure, note: [rule, a.singular && " Here it is singular."] };
}

/** @param {Scene} scene @returns {Panel} */
export function geometricSystem(scene) {
  const { a } = scene;
  const logs = a.logGeometric && a.logGeometric.slice(0, a.k);
  /** Sums of logarithms that should cancel leave rounding error. @param {number} x */
  const clean = (x) => (Math.abs(x) < 1e-12 ? 0 : x);
  return {
    title: m`The geometric system $L_kŵ = b̂$`,
    figure: equation(
      scene,
      [m`$L_k$`, m`$ŵ$`, m`$b̂$`],
      a.L,
      logs && logs.map(clean),
      a.logB.map(clean),
    ),
    note: [
      m`$L_k$ depends only on which pairs are compared. The judgements are all in $b̂$, and $ŵ = ln w$.`,
      !logs && m` Here $L_k$ is singular.`,
    ],
  };
}

/** @param {Scene} scene */
function height({ most }) {
  return Math.min((most - 1) * 38, 242);
}

/**
 * @param {Scene} scene @param {Content[]} symbols
 * @param {number[][]} A @param {number[] | null} x @param {number[]} b
 */
function equation(scene, symbols, A, x, b) {
  const { a, width } = scene;
  const side = a.k > 7 && width < 500 ? 22 : 44;
  const cell = Math.min((width - side - 44) / (a.k + 2.6), 62);
  const font = cell < 25 ? 8.5 : cell < 34 ? 10 : cell < 44 ? 11.5 : 13;
  const names = abbreviated(a.names.slice(0, a.k), side < 44 ? 3 : 6);

  /** @type {(place: number, rows: (number | null)[][], size: number) => Content} */
  const block = (place, rows, size) => {
    const room = Math.min(Math.floor(size / (font * 0.62)), 7);
    /** @param {number | null} value */
    const entry = (value) => {
      const shown = value === null ? "?" : place ? fitted(value, room) : ratio(value, room);
      return h(value ? "span" : "span.muted", { role: "cell" }, shown);
    };
    const props = {
      role: "table",
      "aria-label": ["Matrix", "Solution", "Right side"][place],
      style: `--cell:${size.toFixed(1)}px`,
    };
    const body = rows.map((row) => h("div.row", { role: "row" }, row.map(entry)));
    return h("div", null, h("div.symbol", null, symbols[place]), h("div.brackets", props, body));
  };
  const style = `height:${height(scene) + 26}px;--row:${Math.min(height(scene) / a.k, 38)}px;--font:${font}px`;
  return h(
    "div.equation",
    { style },
    h(
      "div.names",
      null,
      names.map((name) => h("div", null, name)),
    ),
    block(0, A, cell),
    block(
      1,
      b.map((_, i) => [x && x[i]]),
      1.3 * cell,
    ),
    h("div.equals", null, "="),
    block(
      2,
      b.map((value) => [value]),
      1.3 * cell,
    ),
  );
}
