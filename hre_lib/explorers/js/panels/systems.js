/** Matrices written out: the two linear systems with their solutions, and B and M by themselves. */

import { h } from "../dom.js";
import { fitted, m, ratio } from "../format.js";
import { namesReferences } from "../verdict.js";
import { absent, fitNames } from "./chart.js";

/** @import { Content } from "../dom.js" */
/** @import { Panel, Scene } from "./chart.js" */

/** Why there is no arithmetic system. @param {Scene} scene */
export function undefinedSystem(scene) {
  const { names, d } = scene.a;
  return namesReferences(scene.verdict)
    ? m`${names[d.indexOf(0)]} is compared with nothing, so it has no estimates to average, and $A_k$ is not defined.`
    : m`Row ${d.indexOf(0) + 1} of $B$ is not defined, as its vertex has no edge.`;
}

/**
 * A matrix between brackets, under its symbol.
 * @param {Content} symbol @param {string} label For a screen reader.
 * @param {string[][]} rows @param {number} cell The width of a column.
 */
export function bracketed(symbol, label, rows, cell) {
  const entry = (/** @type {string} */ shown) =>
    h(shown === "0" || shown === "?" ? "span.muted" : "span", { role: "cell" }, shown);
  const body = rows.map((row) => h("div.row", { role: "row" }, row.map(entry)));
  const style = `width:${(cell * rows[0].length).toFixed(1)}px`;
  const props = { role: "table", "aria-label": label, style };
  return h("div", null, h("div.symbol", null, symbol), h("div.brackets", props, body));
}

/** @param {Scene} scene @returns {Panel} */
export function system(scene) {
  const { a } = scene;
  const title = m`The arithmetic system $A_kw = b$`;
  const rule = m`Off the diagonal, $A_k$ has $−c_{ij}/d_i$, where $d_i$ counts the comparisons in row $i$.`;
  if (!a.system)
    return { title, figure: absent(undefinedSystem(scene), height(scene) + 26), note: rule };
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

/** @param {Scene} scene @returns {Panel} */
export function entriesB(scene) {
  const B = scene.a.system?.B;
  return {
    title: m`The matrix $B$`,
    figure: B ? equation(scene, [m`$B$`], B) : absent(undefinedSystem(scene), height(scene) + 26),
    note: "No entry is negative.",
  };
}

/** @param {Scene} scene @returns {Panel} */
export function entriesM(scene) {
  return {
    title: m`The matrix $M$`,
    figure: equation(scene, [m`$M$`], scene.a.L),
    note: "Each row gives one disc. Its diagonal entry is the centre, and the sizes of its other entries add up to the radius.",
  };
}

/** @param {Scene} scene */
function height({ most }) {
  return Math.min((most - 1) * 38, 242);
}

/**
 * Ax = b, or A alone if there is no b.
 * @param {Scene} scene @param {Content[]} symbols
 * @param {number[][]} A @param {number[] | null} [x] @param {number[]} [b]
 */
function equation(scene, symbols, A, x, b) {
  const { a, width } = scene;
  const [columns, gaps] = b ? [a.k + 2.6, 44] : [a.k, 12];
  const names = fitNames(a.names.slice(0, a.k), width - gaps - 34 * columns);
  const cell = Math.min((width - Math.max(names.width, 22) - gaps) / columns, 62);
  const font = cell < 25 ? 8.5 : cell < 34 ? 10 : cell < 44 ? 11.5 : 13;
  const room = (/** @type {number} */ size) => Math.min(Math.floor((size - 3) / (font * 0.62)), 7);

  /** @type {(place: number, label: string, values: (number | undefined)[]) => Content} */
  const vector = (place, label, values) => {
    const rows = values.map((v) => [v === undefined ? "?" : fitted(v, room(1.3 * cell))]);
    return bracketed(symbols[place], label, rows, 1.3 * cell);
  };
  const entries = A.map((row) => row.map((value) => ratio(value, room(cell))));
  const row = Math.min(height(scene) / a.k, 38);
  // Sizes are inherited: CSS variables would have to be resolved anew in every cell.
  const style = `height:${height(scene) + 26}px;line-height:${row}px;font-size:${font}px`;
  return h(
    "div.equation",
    { style },
    h("div.names", null, b && names.shown.map((name) => h("div", null, name))),
    bracketed(symbols[0], "Matrix", entries, cell),
    b && [
      vector(
        1,
        "Solution",
        b.map((_, i) => x?.[i]),
      ),
      h("div.equals", null, "="),
      vector(2, "Right side", b),
    ],
  );
}
