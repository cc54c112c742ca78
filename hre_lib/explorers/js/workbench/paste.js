/** From pasted text or an opened file to names and comparisons, as in hre_lib/reading/_sheet.py. */

import { InputError, isRatio } from "../entries.js";
import { range } from "../numerics/matrix.js";
import { Grid, entriesOf } from "../reading/blocks.js";
import { Numbers, ROUNDING, Row, TAG, TEXT, isWord, letters, quoted } from "../reading/cells.js";
import { matrix } from "../reading/matrix.js";
import { SEVERAL, asksPairs, listing, namesPairs, pairs } from "../reading/pairs.js";
import { cellsOf, decoded, separatorOf } from "../reading/text.js";
import { MOST_ALTERNATIVES } from "./sheet.js";

/** @import { Notes } from "../reading/cells.js" */
/** @import { Table } from "../reading/matrix.js" */

/** The first cell of the CSV files that the workbench and the library write. */
export const CSV_TAG = "hre comparisons v1";
export const PROBLEM_TAG = "hre problem v1";
export const RANKING_TAG = "hre ranking v1";

const MOST_CHARACTERS = 200_000;
const TOO_MUCH = `That is too much text for ${MOST_ALTERNATIVES} alternatives.`;

/**
 * @typedef {object} Read
 * @property {string[] | null} names Null if the table has none.
 * @property {number} n
 * @property {number[][]} pairs Each is [i, j, c_ij].
 * @property {(number | null)[] | null} weights Only a saved problem has them, and a unit.
 * @property {string | null} unit
 * @property {string[]} warnings
 */

/** @param {Uint8Array} bytes @returns {Read} */
export function readFile(bytes) {
  if (bytes.length > 4 * MOST_CHARACTERS) throw new InputError(TOO_MUCH);
  const { text, doubts } = decoded(bytes);
  const read = readText(text);
  return { ...read, warnings: [...doubts, ...read.warnings] };
}

/** The cells as they stand, for a block that is pasted into the matrix. @param {string} text */
export function readCells(text) {
  if (text.length > MOST_CHARACTERS) throw new InputError(TOO_MUCH);
  // A spreadsheet copies with tabs, so a column without any has decimal commas, not separators.
  const isColumn = text.split(/[\r\n]+/).every((line) => !/[;|]|,.*,/.test(line));
  return cellsOf(text, text.includes("\t") || isColumn ? "\t" : separatorOf(text));
}

/** The one matrix or list of pairs in a text. @param {string} given @returns {Read} */
export function readText(given) {
  if (given.length > MOST_CHARACTERS) throw new InputError(TOO_MUCH);
  const text = given.replace(/^\ufeff/, "");
  /** @type {Notes} */
  const notes = { separator: separatorOf(text), doubts: [], passed: [] };
  const all = cellsOf(text, notes.separator).map((cells, i) => new Row(i + 1, cells));
  const rows = withDiagonal(all.filter((row) => row.first >= 0 || row.cells.length > 1)).filter(
    (row) => row.first >= 0,
  );
  const table = tableOf(notes, rows);
  limit(table.C.length);
  const { passed, doubts } = notes;
  const rest = passed.length > 8 ? ` and ${passed.length - 8} more` : "";
  if (passed.length)
    doubts.push(`Took ${table.where}. Passed over ${passed.slice(0, 8).join(", ")}${rest}.`);
  const { names, C, weights = null, unit = null } = table;
  return { names, n: C.length, pairs: reciprocal(table), weights, unit, warnings: doubts };
}

/** @param {number} n */
function limit(n) {
  if (n > MOST_ALTERNATIVES) {
    throw new InputError(
      `The workbench takes ${MOST_ALTERNATIVES} alternatives, not ${n}. For more, use hre.read in Python.`,
    );
  }
}

/** @param {Notes} notes @param {Row[]} rows @returns {Table} */
function tableOf(notes, rows) {
  refuseOtherFiles(rows);
  for (const row of rows) {
    if (row.texts.length > 1) break;
    row.isNote ||= /^(19|20)\d\d$/.test(row.texts[0]); // a year as the title
  }
  const numbers = new Numbers(
    rows.flatMap((row) => row.cells).filter((cell) => cell[0] !== "'"),
    notes.separator,
  );
  for (const row of rows) row.x = row.cells.map((cell) => numbers.read(cell));
  const grid = new Grid(rows);
  if (!grid.blocks.some((block) => block.byName)) {
    const isMatrix = grid.blocks.some(
      (b) => b.rows.length > 2 && !entriesOf(b).flat().includes(TEXT),
    );
    const list = listing(rows, isMatrix);
    const [first = [], second = []] = list?.words ?? [];
    const isSure = list?.isDeclared || isMatrix || first.some((name) => second.includes(name));
    if (rows.slice(0, 20).some((row) => asksPairs(row, rows) || (!isSure && namesPairs(row))))
      throw new InputError(`This seems to be a survey with a row for each judge. ${SEVERAL}`);
    if (list && !(isMatrix && first.length + second.length)) return pairs(notes, rows, list, limit);
  }
  if (!grid.blocks.length) {
    const [largest] = grid.rejected.sort((a, b) => b.rows.length - a.rows.length);
    return matrix(notes, grid, largest ?? grid.whole(), numbers);
  }
  const found = grid.blocks.map((block) => matrix(notes, grid, block, numbers));
  if (found.length > 1) {
    const places = found
      .slice(0, 8)
      .map((table) => table.where)
      .join(", ");
    throw new InputError(`There are ${found.length} matrices, in ${places}. Paste one. ${SEVERAL}`);
  }
  // A title or a note is no loss.
  const top = Math.min(...grid.taken.keys());
  const others = grid.body
    .filter((row) => (row.number >= top && !row.isNote) || row.hasEntry)
    .flatMap((row) =>
      row.filled
        .filter((j) => grid.isFree(row, j))
        .map((j) => [row.text(j), letters(j) + row.number]),
    )
    .sort((a, b) => Number(isWord(b[0])) - Number(isWord(a[0])));
  notes.passed = others.map(([cell, place]) => `${quoted(cell)} in ${place}`);
  return found[0];
}

/** Writes the 1s into a bare triangle, which would lose its empty row and column. @param {Row[]} rows */
function withDiagonal(rows) {
  const filled = rows.filter((row) => row.first >= 0);
  const isBare = rows.every(
    (row, i) => row.cells.length === rows.length && !row.text(i) && !row.texts.some(isWord),
  );
  if (!isBare || filled.length !== rows.length - 1) return rows;
  const left = Math.min(...filled.map((row) => row.first));
  if (filled.every((row, i) => row.text(left + i) === "1")) {
    throw new InputError(
      `The 1s that start in row ${filled[0].number} may be the diagonal, or lie beside an empty diagonal. Add the names of the alternatives.`,
    );
  }
  return rows.map(
    (row, i) =>
      new Row(
        row.number,
        row.cells.map((cell, j) => (i === j ? "1" : cell)),
      ),
  );
}

/** @param {Row[]} rows */
function refuseOtherFiles(rows) {
  for (const tag of rows
    .map((row) => row.texts[0])
    .filter((cell) => TAG.test(cell))
    .slice(0, 1)) {
    if (tag === RANKING_TAG)
      throw new InputError("These are results, not comparisons. Open the saved problem.");
    if (tag !== CSV_TAG && tag !== PROBLEM_TAG)
      throw new InputError(`The format ${quoted(tag)} needs a later release of the book.`);
  }
  if (rows.every((row) => row.texts.length < 2) && `${rows.map((row) => row.texts)}` !== "1")
    throw new InputError("There is no table. Separate the cells by commas, semicolons or tabs.");
  if (rows.length === 1 && !rows[0].hasEntry)
    throw new InputError("There is a header, but no comparisons below it.");
  const isWordy = rows.every((row) =>
    row.texts.every((cell) => isWord(cell) && !/^[([=\d]/.test(cell)),
  );
  if (isWordy && rows[rows.length - 1].texts.length > 1)
    throw new InputError(
      "No cell holds a number. Say for each pair how many times one outweighs the other.",
    );
}

/** Each pair once, as make_reciprocal in hre_lib/_text/entries.py leaves it. @param {Table} table */
function reciprocal({ C, place }) {
  const pairs = [];
  for (const [i, row] of C.entries()) {
    if (Math.abs(row[i] - 1) > 1e-6)
      throw new InputError(`The diagonal entry in ${place(i, i)} is ${row[i]}. It must be 1.`);
    const j = row.findIndex((x) => x && !isRatio(x));
    if (j >= 0) {
      const rule = row[j] < 0 ? "is negative. A ratio is positive" : "is not between 1e−6 and 1e6";
      throw new InputError(`The entry ${row[j]} in ${place(i, j)} ${rule}.`);
    }
  }
  for (const i of range(C.length)) {
    for (const j of range(i)) {
      const [lower, upper] = [C[i][j] || 0, C[j][i] || 0];
      if (lower && upper && Math.abs(lower * upper - 1) > ROUNDING + 1e-12) {
        const [above, below] = [upper, lower].map((x) => Number(x.toPrecision(6)));
        throw new InputError(
          `${above} in ${place(j, i)} and ${below} in ${place(i, j)} are not reciprocal.`,
        );
      }
      // Of two rounded reciprocals the larger has lost least, and stands.
      if (lower || upper)
        pairs.push(lower > upper ? [i, j, lower] : [j, i, lower === upper ? 1 : upper]);
    }
  }
  return pairs;
}
