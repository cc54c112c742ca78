/** From a block of cells, copied out of a spreadsheet or a CSV file, to names and comparisons. */

import { DOUBTFUL_COMMA, InputError, readRatio, value } from "../entries.js";
import { range } from "../numerics/matrix.js";
import { MOST_ALTERNATIVES, checkNames } from "./sheet.js";

/** How far from 1 the product c_ij c_ji may be, as in hre_lib/_entries.py. */
const ROUNDING = 0.05;

/** The first cell of the CSV files that the workbench and the library write. */
export const CSV_TAG = "hre comparisons v1";

/**
 * The names are null if the block has none.
 * @param {string} text @returns {{names: string[] | null, n: number, pairs: number[][]}}
 */
export function readBlock(text) {
  if (text.length > 200_000)
    throw new InputError(`That is too much text for ${MOST_ALTERNATIVES} alternatives.`);
  const { names, body } = named(cells(text.replace(/^\ufeff/, "")));
  const n = body.length;
  if (n > MOST_ALTERNATIVES) {
    throw new InputError(
      `The workbench takes ${MOST_ALTERNATIVES} alternatives, not ${n}. For more, use hre.read in Python.`,
    );
  }
  if (names) checkNames(names);
  /** @type {(i: number, j: number) => string} */
  const place = (i, j) => `row ${names?.[i] ?? i + 1}, column ${names?.[j] ?? j + 1}`;
  const all = body.flat();
  const commaIsDecimal =
    all.some((cell) => /\d,\d/.test(cell) && !DOUBTFUL_COMMA.test(cell)) &&
    !all.some((cell) => cell.includes("."));
  const C = body.map((row, i) =>
    row.map((cell, j) => {
      try {
        return readRatio(commaIsDecimal ? cell.replaceAll(",", ".") : cell);
      } catch (error) {
        throw error instanceof InputError
          ? new InputError(`In ${place(i, j)}: ${error.message}`)
          : error;
      }
    }),
  );
  const pairs = [];
  for (const i of range(n)) {
    if (C[i][i] && C[i][i] !== 1)
      throw new InputError(`In ${place(i, i)}: the diagonal must be 1, not ${body[i][i]}.`);
    for (const j of range(i)) {
      const [lower, upper] = [C[i][j], C[j][i]];
      if (lower && upper && Math.abs(lower * upper - 1) > ROUNDING + 1e-12) {
        throw new InputError(
          `${body[j][i]} in ${place(j, i)} and ${body[i][j]} in ${place(i, j)} are not reciprocal.`,
        );
      }
      // Of two rounded reciprocals the larger has lost least, and stands.
      if (lower || upper)
        pairs.push(lower > upper ? [i, j, lower] : [j, i, lower === upper ? 1 : upper]);
    }
  }
  return { names, n, pairs };
}

/** A rectangle of cells, without the empty rows and columns around it. @param {string} text */
function cells(text) {
  const bare = text.replace(/"(?:[^"]|"")*"/g, "x");
  const separator = ["\t", ";", ","].find((mark) => bare.includes(mark)) ?? " ";
  const source = separator === " " ? text.replace(/^ +| +$/gm, "").replace(/ +/g, " ") : text;
  const cell = new RegExp(
    `(?: *"((?:[^"]|"")*)" *?|([^${separator}\\r\\n]*))(${separator}|\\r\\n?|\\n|$)`,
    "g",
  );
  /** @type {string[][]} */
  const rows = [[]];
  for (const [, quoted, plain, end] of source.matchAll(cell)) {
    rows[rows.length - 1].push(quoted?.replaceAll('""', '"') ?? plain);
    if (!end) break;
    if (end !== separator) rows.push([]);
  }
  const filled = rows.filter((row) => row.some((entry) => entry.trim()));
  if (filled.length < 2) throw new InputError("Paste a table with at least two rows.");
  const ragged = filled.findIndex((row) => row.length !== filled[0].length);
  if (ragged > 0) {
    throw new InputError(
      `Row ${ragged + 1} has ${filled[ragged].length} cells, but row 1 has ${filled[0].length}.`,
    );
  }
  const used = range(filled[0].length).filter((j) => filled.some((row) => row[j].trim()));
  return filled.map((row) => used.map((j) => row[j]));
}

/** The square of entries, in the order of the names above or beside it. @param {string[][]} rows */
function named(rows) {
  const isTagged = rows[0][0] === CSV_TAG;
  const name = (/** @type {string} */ cell) => (isTagged ? cell.replace(/^'/, "") : cell.trim());
  const [top, side] = [rows[0].map(name), rows.map((row) => name(row[0]))];
  const isWord = (/** @type {string} */ cell) => Number.isNaN(value(cell));
  if (rows.length === top.length + 1 && top.some(isWord))
    return { names: top, body: rows.slice(1) };
  if (top.length === rows.length + 1 && side.some(isWord))
    return { names: side, body: rows.map((row) => row.slice(1)) };
  if (rows.length !== top.length) {
    throw new InputError(
      `The table must be square, but has ${rows.length} rows and ${top.length} columns.`,
    );
  }
  const [across, down] = [top.slice(1), side.slice(1)];
  const row = (/** @type {string} */ label) =>
    down.includes(label)
      ? down.indexOf(label)
      : down.findIndex((other) => other.toLowerCase() === label.toLowerCase());
  // Names may be numbers. A matrix without names starts with 1, and does not repeat its first row below.
  const hasNames =
    value(top[0]) !== 1 &&
    (across.some(isWord) || across.every((label) => label && row(label) >= 0));
  if (!hasNames) return { names: null, body: rows };
  checkNames(across);
  const stray = across.find(
    (label, j) => row(label) < 0 || across.slice(0, j).map(row).includes(row(label)),
  );
  if (stray) throw new InputError(`The column “${stray}” has no row of that name.`);
  return { names: across, body: across.map((label) => rows[row(label) + 1].slice(1)) };
}
