/** The matrix C as a grid to type in, or to click pairs away in. Arrow keys move within it. */

import { h } from "../dom.js";
import { readRatio } from "../entries.js";
import { abbreviated, m, ratio } from "../format.js";
import { range } from "../numerics/matrix.js";

/** @import { Fields } from "./fields.js" */
/**
 * @typedef {object} Grid
 * @property {string[]} names
 * @property {number[][]} C
 * @property {boolean[] | null} isReference Null where references play no part.
 * @property {(i: number, j: number) => boolean} isMarked
 * @property {(i: number, j: number, value: number) => void} type
 * @property {(i: number, j: number) => void} toggle
 * @property {number} width
 * @property {number} most The largest n to leave room for, or 0 to grow and scroll.
 */

const HEADER = 26;
/** @type {Record<string, number[]>} */
const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

export class MatrixControl {
  /** The cell that Tab reaches. */
  #at = [0, 1];

  /** @param {Fields} fields @param {string} click */
  constructor(fields, click) {
    this.fields = fields;
    this.click = click;
  }

  /** @param {Grid} grid */
  view(grid) {
    const { names, isReference, width, most } = grid;
    const n = names.length;
    if (Math.max(...this.#at) >= n) this.#at = [0, 1];
    const longest = Math.max(...names.map((name) => name.length));
    const wanted = Math.min(longest, 11) * 7 + (isReference ? 20 : 10);
    const side = !most || (width - wanted) / n >= 31 ? wanted : Math.min(wanted, 36);
    const cell = Math.min(Math.max((width - side) / n, most ? 0 : 44), 76);
    const height = most ? Math.min(most * 46, 300) : n * 34;
    const font = cell < 30 ? 10 : cell < 44 ? 11.5 : 13.5;
    const room = Math.min(Math.floor((cell - 2) / (font * 0.6)), cell < 60 ? 5 : 6);
    const across = abbreviated(names, Math.floor(cell / 6.6));
    const down = abbreviated(names, side < wanted ? 3 : 11);

    // Sizes are set in place: a CSS variable would restyle every cell whenever n changes.
    const first = `width:${side}px`;
    const rowHeight = `height:${Math.min(height / n, 52)}px`;

    /** @type {(i: number, role: string, text: string) => any} */
    const heading = (i, role, text) => {
      const kind = isReference?.[i] ? "reference" : "unknown";
      const label = isReference ? `${names[i]}, ${kind}` : names[i];
      const hasMark = isReference && role === "rowheader" && side === wanted;
      const props = {
        role,
        title: label,
        "aria-label": label,
        style: role === "rowheader" ? first : null,
      };
      return h(`div.heading.of-${kind}`, props, hasMark && h(`span.mark.${kind}`), text);
    };
    const corner = h("div.heading", { role: "columnheader", style: first }, m`$C$`);
    const rows = range(n).map((i) => [
      heading(i, "rowheader", down[i]),
      range(n).map((j) => this.#cell(grid, i, j, room)),
    ]);
    const table = h(
      "div.matrix",
      {
        role: "grid",
        "aria-label": "Comparisons, row over column",
        style: `width:${side + n * cell}px;font-size:${font}px`,
        onkeydown: (/** @type {KeyboardEvent} */ event) => this.#move(event, n),
        onclick: (/** @type {any} */ event) => this.#pick(event.target, grid),
      },
      [[corner, across.map((text, j) => heading(j, "columnheader", text))], ...rows].map(
        (row, place) => h("div.row", { role: "row", style: place ? rowHeight : null }, row),
      ),
    );
    return h(
      "div.panel",
      { "data-panel": "matrix" },
      h("div.panel-head", null, h("span", null, "Comparisons"), this.#switch()),
      h(
        most ? "div.centred" : "div.scrolling",
        { style: most ? `height:${height + HEADER}px` : null },
        table,
      ),
      this.fields.message("cell", this.#hint(grid)),
    );
  }

  #switch() {
    const choice = (/** @type {string} */ click) => {
      const onclick = () => {
        this.click = click;
        this.fields.redraw();
      };
      return h(
        "button",
        { type: "button", "aria-pressed": `${this.click === click}`, onclick },
        click,
      );
    };
    const props = { role: "group", "aria-label": "Click to" };
    return h("div.switch", props, h("span", null, "Click to:"), choice("edit"), choice("remove"));
  }

  /** @param {Grid} grid @param {number} i @param {number} j @param {number} room */
  #cell({ names, C, isReference, isMarked, type }, i, j, room) {
    const classes = [
      `block-${isReference ? Number(isReference[i]) + Number(isReference[j]) : 0}`,
      isReference && i > 0 && isReference[i] !== isReference[i - 1] && "below-line",
      isReference && j > 0 && isReference[j] !== isReference[j - 1] && "after-line",
      i === j ? "diagonal" : !C[i][j] ? "gap" : isMarked(i, j) && "marked",
    ];
    const cell = ["div.cell", ...classes.filter(Boolean)].join(".");
    if (i === j) return h(cell, { role: "gridcell" }, "1");
    const text = C[i][j] ? ratio(C[i][j], room) : "?";
    const outer = { role: "gridcell", "data-cell": `${i} ${j}` };
    const isCurrent = i === this.#at[0] && j === this.#at[1];
    // The rest are plain text, since a field in every cell would take a whole frame to lay out.
    if (!isCurrent && !this.fields.drafts.has(`cell ${i} ${j}`)) return h(cell, outer, text);

    const label = `${names[i]} over ${names[j]}`;
    const tabindex = isCurrent ? 0 : -1;
    if (this.click === "remove") {
      const action = `${label}: ${text}, ${C[i][j] ? "remove" : "restore"}`;
      return h(cell, outer, h("button", { type: "button", tabindex, "aria-label": action }, text));
    }
    const commit = (/** @type {string} */ typed) => {
      type(i, j, readRatio(typed));
      this.fields.drafts.delete(`cell ${j} ${i}`);
    };
    const props = { tabindex, "aria-label": label };
    return h(cell, outer, this.fields.input(`cell ${i} ${j}`, text, commit, props));
  }

  /** @param {any} target @param {Grid} grid */
  #pick(target, { toggle }) {
    const cell = target.closest("[data-cell]");
    if (!cell) return;
    const [i, j] = cell.dataset.cell.split(" ").map(Number);
    if (this.click === "remove") toggle(i, j);
    this.#enter(cell, i, j);
  }

  /** Focuses a cell, once it has its control. @param {any} cell @param {number} i @param {number} j */
  #enter(cell, i, j) {
    this.#at = [i, j];
    this.fields.redraw();
    queueMicrotask(() => cell.firstElementChild.focus());
  }

  /** @param {Grid} grid */
  #hint({ names, C, isReference }) {
    const [i, j] = this.#at;
    const reading = C[i][j]
      ? `${names[i]} is ${ratio(C[i][j])} × ${names[j]}.`
      : `${names[i]} is not compared with ${names[j]}.`;
    const how =
      this.click === "edit"
        ? "Type 3, 1/3 or 0.25, or ? for a gap."
        : "Click a pair to remove or restore it.";
    return [h("span.strong", null, reading), ` ${how}`, isReference && " References are shaded."];
  }

  /** @param {KeyboardEvent} event @param {number} n */
  #move(event, n) {
    const move = MOVES[event.key];
    const { target, currentTarget } = event;
    if (!move || event.shiftKey || event.altKey || event.ctrlKey || event.metaKey) return;
    if (target instanceof HTMLInputElement && move[1]) {
      const { selectionStart: start, selectionEnd: end, value } = target;
      // Within the text, left and right belong to the caret.
      if (move[1] < 0 ? start !== 0 : end !== value.length) return;
    }
    event.preventDefault();
    let [i, j] = [this.#at[0] + move[0], this.#at[1] + move[1]];
    if (i === j) [i, j] = [i + move[0], j + move[1]];
    if (Math.min(i, j) < 0 || Math.max(i, j) >= n) return;
    const next = /** @type {Element} */ (currentTarget).querySelector(`[data-cell="${i} ${j}"]`);
    this.#enter(next, i, j);
  }
}
