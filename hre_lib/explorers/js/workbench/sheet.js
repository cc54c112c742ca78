/** The workbench's state, a sheet, and the changes to it. Each change makes a new sheet. */

import { InputError, isRatio, isWeight, isWhole } from "../entries.js";
import { range, square, submatrix } from "../numerics/matrix.js";
import { isPair } from "../state.js";

/**
 * @typedef {object} Sheet
 * @property {string[]} names
 * @property {number[][]} pairs Each is [i, j, c_ij], the way round that it was typed.
 * @property {(number | null)[]} weights Null for an unknown.
 */

export const MOST_ALTERNATIVES = 20;

/** @returns {Sheet} */
export function emptySheet() {
  return { names: ["A", "B", "C"], pairs: [], weights: [null, null, 1] };
}

/** C, with 0 for a gap. @param {Sheet} sheet */
export function matrixOf({ names, pairs }) {
  const C = square(names.length, (i, j) => Number(i === j));
  for (const [i, j, c] of pairs) [C[i][j], C[j][i]] = [c, 1 / c];
  return C;
}

/** The problem with the unknowns first, and where in the sheet each of its rows is. @param {Sheet} sheet */
export function problemOf(sheet) {
  const { names, weights } = sheet;
  const unknowns = range(names.length).filter((i) => weights[i] === null);
  const order = [...unknowns, ...range(names.length).filter((i) => weights[i] !== null)];
  return {
    order,
    names: order.map((i) => names[i]),
    k: unknowns.length,
    C: submatrix(matrixOf(sheet), order),
    weights: order.map((i) => weights[i] ?? 1),
  };
}

/** A value of 0 makes a gap. @type {(sheet: Sheet, i: number, j: number, value: number) => Sheet} */
export const withPair = (sheet, i, j, value) => {
  const others = sheet.pairs.filter((pair) => !isPair(i, j)(pair));
  return { ...sheet, pairs: value ? [...others, [i, j, value]] : others };
};

/** @param {Sheet} sheet @param {number} i @param {number | null} weight @returns {Sheet} */
export function withWeight(sheet, i, weight) {
  return { ...sheet, weights: sheet.weights.map((other, place) => (place === i ? weight : other)) };
}

/** @param {Sheet} sheet @param {number} i @param {string} text @returns {Sheet} */
export function withName(sheet, i, text) {
  const names = sheet.names.map((other, place) => (place === i ? text.trim() : other));
  checkNames(names);
  return { ...sheet, names };
}

/** @param {Sheet} sheet @returns {Sheet} */
export function withAnother({ names, pairs, weights }) {
  const letters = range(26).map((i) => String.fromCharCode(65 + ((names.length + i) % 26)));
  const name = letters.filter((letter) => !names.includes(letter))[0];
  return { names: [...names, name], pairs, weights: [...weights, null] };
}

/** @param {Sheet} sheet @param {number} gone @returns {Sheet} */
export function without({ names, pairs, weights }, gone) {
  const moved = (/** @type {number} */ i) => (i > gone ? i - 1 : i);
  return {
    names: names.filter((_, i) => i !== gone),
    pairs: pairs
      .filter(([i, j]) => i !== gone && j !== gone)
      .map(([i, j, c]) => [moved(i), moved(j), c]),
    weights: weights.filter((_, i) => i !== gone),
  };
}

/** @param {string[]} names */
export function checkNames(names) {
  if (names.some((name) => !name.trim())) throw new InputError("Every alternative needs a name.");
  const repeated = names.find((name, i) => names.indexOf(name) !== i);
  if (repeated) throw new InputError(`Two alternatives are called “${repeated}”.`);
}

/** Whether what came out of a link or from storage is a sheet. @param {any} sheet @returns {sheet is Sheet} */
export function isSheet(sheet) {
  const { names, pairs, weights } = sheet ?? {};
  if (![names, pairs, weights].every(Array.isArray)) return false;
  const isIndex = (/** @type {unknown} */ i) => isWhole(i, 0, names.length - 1);
  const isEntry = (/** @type {any} */ p) =>
    Array.isArray(p) &&
    p.length === 3 &&
    isIndex(p[0]) &&
    isIndex(p[1]) &&
    p[0] !== p[1] &&
    isRatio(p[2]);
  return (
    isWhole(names.length, 1, MOST_ALTERNATIVES) &&
    names.every((/** @type {unknown} */ name) => typeof name === "string" && name.trim()) &&
    new Set(names).size === names.length &&
    weights.length === names.length &&
    weights.every((/** @type {unknown} */ weight) => weight === null || isWeight(weight)) &&
    pairs.every(isEntry) &&
    new Set(pairs.map((/** @type {number[]} */ [i, j]) => 2 ** i + 2 ** j)).size === pairs.length
  );
}
