/** A sheet as a CSV file that hre.read opens, and as Python. */

import { CSV_TAG } from "./paste.js";
import { matrixOf } from "./sheet.js";

/** @import { Sheet } from "./sheet.js" */

/** Names that a spreadsheet would run, or turn into a number or a date. See docs/file-formats.md. */
const NOT_TEXT =
  /^\P{L}|\s$|^(true|false)$|^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\W*\d/iu;

/** @param {Sheet} sheet */
export function toCsv(sheet) {
  const names = sheet.names.map(
    (name) => `"${NOT_TEXT.test(name) ? "'" : ""}${name.replaceAll('"', '""')}"`,
  );
  const rows = matrixOf(sheet).map((row, i) => [names[i], ...row.map((c) => c || "?")]);
  return `\ufeff${[[CSV_TAG, ...names], ...rows].map((row) => `${row.join(",")}\r\n`).join("")}`;
}

/** @param {Sheet} sheet */
export function toPython({ names, pairs, weights }) {
  // A JSON string is a Python string too.
  const quoted = names.map((name) => JSON.stringify(name));
  const exact = (/** @type {number} */ c) =>
    c < 1 && 1 / Math.round(1 / c) === c ? `1 / ${Math.round(1 / c)}` : c;
  const inOrder = [...pairs].sort((p, q) => p[0] - q[0] || p[1] - q[1]);
  const references = weights.flatMap((weight, i) =>
    weight === null ? [] : [`${quoted[i]}: ${weight}`],
  );
  return `import hre_lib as hre

names = [${quoted.join(", ")}]
pairs = {
${inOrder.map(([i, j, c]) => `    (${quoted[i]}, ${quoted[j]}): ${exact(c)},\n`).join("")}}
C = hre.Comparisons.from_pairs(pairs, names)
problem = hre.Problem(C, references={${references.join(", ")}})

report = hre.diagnose(problem)
print(report)
print(hre.solve(problem, method="geometric"))
if report.solvable:
    print(hre.solve(problem, method="arithmetic"))
`;
}

/** @param {string} name @param {string} text */
export function download(name, text) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
