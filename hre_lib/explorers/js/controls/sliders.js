/** The preset, the sliders and the reference weights. */

import { h } from "../dom.js";
import { readWeight } from "../entries.js";
import { m, number } from "../format.js";
import { degrees } from "../numerics/graph.js";
import { sum } from "../numerics/matrix.js";

/** @import { Content } from "../dom.js" */
/** @import { Setting, Source, State } from "../state.js" */
/** @import { Fields } from "./fields.js" */
/** @typedef {(change: Partial<State>) => void} Change */

/** @param {Record<string, Source>} sources @param {string} preset @param {(name: string) => void} choose */
export function presetChoice(sources, preset, choose) {
  const onchange = (/** @type {any} */ event) => choose(event.target.value);
  const options = Object.entries(sources).map(([value, { label }]) =>
    h("option", { value }, label),
  );
  const select = h("select", { value: preset, "aria-label": "Data", onchange }, options);
  return h("label.control.preset", null, h("span", null, "Data"), select);
}

/** The end of the slider for t, which Python may have set beyond the usual end. @param {Setting} setting */
export function reach({ source, state }) {
  return Math.max(source.reach, Math.ceil(state.inconsistency));
}

/** @param {string[]} wanted @param {Setting} setting @param {Change} change */
export function sliders(wanted, setting, change) {
  const { source, state, removals } = setting;
  const t = state.inconsistency;

  /**
   * @param {"n" | "k" | "inconsistency" | "missing"} name
   * @param {string} label @param {Content} symbol
   * @param {{min: number, max: number, step?: number}} range
   */
  function slider(name, label, symbol, range, shown = `${state[name]}`) {
    const share = (state[name] - range.min) / (range.max - range.min || 1);
    const letter = { n: " n", k: " k", inconsistency: " t", missing: "" }[name];
    return h(
      "label.control",
      null,
      h("span", null, label, " ", symbol),
      h("input", {
        ...{ type: "range", name, ...range, value: state[name], style: `--share:${share}` },
        "aria-label": label + letter,
        "aria-valuetext": shown,
        oninput: (/** @type {any} */ event) => change({ [name]: event.target.valueAsNumber }),
      }),
      h("span.reading", { "aria-hidden": "true" }, shown),
    );
  }

  const max = reach(setting);
  const all = {
    n: () => slider("n", "Alternatives", m`$n$`, { min: 2, max: source.names.length }),
    k: () => slider("k", "Unknowns", m`$k$`, { min: 1, max: state.n - 1 }),
    inconsistency() {
      const shown = Number(t.toFixed(2)) === t ? t.toFixed(2) : number(t);
      const range = { min: 0, max, step: max > 4 ? 0.05 : 0.01 };
      return slider("inconsistency", "Inconsistency", m`$t$`, range, shown);
    },
    missing() {
      const gaps = sum(degrees(setting.problem().C).map((d) => state.n - 1 - d)) / 2;
      const inData = gaps - state.missing;
      const shown = inData ? `${state.missing}+${inData}` : `${gaps}`;
      return slider("missing", "Missing pairs", null, { min: 0, max: removals.length }, shown);
    },
  };
  return Object.entries(all).flatMap(([name, view]) => (wanted.includes(name) ? [view()] : []));
}

/** @param {Setting} setting @param {Fields} fields @param {Change} change */
export function referenceWeights(setting, fields, change) {
  const { names, k, weights } = setting.problem();
  const inputs = names.slice(k).map((name, place) => {
    const i = k + place;
    const commit = (/** @type {string} */ text) => change(setting.weighing(i, readWeight(text)));
    const props = { "aria-label": `Weight of ${name}` };
    const input = fields.input(`weight ${i}`, number(weights[i]), commit, props);
    return h("label", null, h("span.mark.reference"), name, input);
  });
  return h(
    "div.references",
    null,
    h("div.reference-row", null, h("span", null, "Reference weights"), inputs),
    fields.message("weight", null),
  );
}
