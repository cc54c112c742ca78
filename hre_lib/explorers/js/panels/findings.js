/** What the steps of the live proofs come to on one problem. Several proofs share each. */

import { against, listed, m, number } from "../format.js";
import { TOLERANCE } from "../numerics/analysis.js";

/** @import { Content } from "../dom.js" */
/** @import { Analysis } from "../numerics/analysis.js" */
/** @import { Finding } from "./proof.js" */

/** @type {Finding} */
export const NO_SYSTEM = [null, m`some $d_i$ is 0, so there is no $A_k$`];

/**
 * Two sides with the relation that really holds between them, and whether the claimed one does.
 * @param {number} left @param {"<" | "≤" | "=" | "≥"} claimed @param {number} right @returns {Finding}
 */
export function compare(left, claimed, right, tolerance = TOLERANCE) {
  const isEqual = Math.abs(left - right) <= Math.max(tolerance, 1e-12 * Math.abs(right));
  const actual = isEqual ? "=" : left < right ? "<" : ">";
  const holds = { "<": "<", "≤": "<=", "=": "=", "≥": ">=" }[claimed].includes(actual);
  const sides = isEqual
    ? [number(right), number(right)]
    : [against(left, right, 0), against(right, left, 0)];
  return [holds, `${sides[0]} ${actual} ${sides[1]}`];
}

/**
 * Whether two lists agree, and the first place where they do not.
 * @param {number[]} left @param {number[]} right @param {(place: number) => string} where
 * @param {Content} otherwise @returns {Finding}
 */
export function agree(left, right, where, otherwise) {
  const differs = (/** @type {number} */ x, /** @type {number} */ p) =>
    Math.abs(x - right[p]) > 1e-9 * Math.max(Math.abs(x), Math.abs(right[p]));
  const p = left.findIndex(differs);
  if (p < 0) return [true, otherwise];
  return [
    false,
    `${where(p)}: ${against(left[p], right[p], 0)} ≠ ${against(right[p], left[p], 0)}`,
  ];
}

/** @param {Analysis} a @param {number[]} columns @returns {Finding} */
export function noGap(a, columns) {
  const gap = a.firstGap(columns);
  return gap
    ? [false, `${a.names[gap[0]]} misses ${a.names[gap[1]]}`]
    : [true, "no such pair is missing"];
}

/** @param {Analysis} a @returns {Finding} */
export function hasPaths(a) {
  if (!a.cutOff.length) return [true, "none is cut off"];
  return [false, `cut off: ${listed(a.cutOff.map((i) => a.names[i]))}`];
}

/** Harker's CI(C_k) < slack / (k − 1). @param {Analysis} a @param {number} slack @returns {Finding} */
export function indexBelow({ k, inner }, slack) {
  if (k === 1) return [true, m`$k = 1$, for which nothing is asked`];
  return compare(inner.ci, "<", slack / (k - 1), TOLERANCE / (k - 1));
}

/** @param {Analysis} a @returns {Finding} */
export function contracts(a) {
  if (!a.system) return NO_SYSTEM;
  // ρ(B) − 1 has the sign of ρ(H_U) − n, so the tolerance on the one decides for both.
  const isOn = Math.abs(a.radius - a.n) <= TOLERANCE;
  return compare(isOn ? 1 : a.system.radius, "<", 1, 0);
}

/** @param {Analysis} a @returns {Finding} */
export function invertible(a) {
  if (!a.system) return NO_SYSTEM;
  return [!a.singular, m`0 is ${a.singular ? "an" : "no"} eigenvalue of $A_k$`];
}

/** @param {Analysis} a @returns {Finding} */
export function inverseNonnegative(a) {
  if (!a.system) return NO_SYSTEM;
  if (!a.inverseColumns) return [false, "there is no inverse"];
  const least = Math.min(...a.inverseColumns.flat());
  return [least >= 0, `its least entry is ${number(least)}`];
}

/** @param {Analysis} a @param {number[] | null} w The weights of the unknowns. @returns {Finding} */
export function positive(a, w) {
  if (!w) return [false, "the system does not fix the weights"];
  const least = Math.min(...w);
  return [least > 0, `the least is ${number(least)} (${a.names[w.indexOf(least)]})`];
}

/** @param {Analysis} a @returns {Finding} */
export function laplacianInvertible(a) {
  const least = a.laplacianSpectrum[a.k - 1];
  return [least > 0, `its least eigenvalue is ${number(least)}`];
}
