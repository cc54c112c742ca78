/** The workbench: the reader's own alternatives and comparisons, over the trait _sheet. */

import { MatrixControl } from "../controls/matrix.js";
import { h } from "../dom.js";
import { InputError, readWeight } from "../entries.js";
import { DAMAGED } from "../link.js";
import { Analysis } from "../numerics/analysis.js";
import { range } from "../numerics/matrix.js";
import { isPair } from "../state.js";
import { download, toCsv, toPython } from "./export.js";
import { readBlock } from "./paste.js";
import { results } from "./results.js";
import { MOST_ALTERNATIVES, emptySheet, isSheet, matrixOf, problemOf } from "./sheet.js";
import { withAnother, withName, withPair, withWeight, without } from "./sheet.js";

/** @import { Fields } from "../controls/fields.js" */
/** @import { Frame, Model } from "../frame.js" */
/** @import { Link } from "../link.js" */
/** @import { Sheet } from "./sheet.js" */

export class Workbench {
  traits = ["_sheet"];
  /** The sheet that a link opened, until it is changed. @type {Sheet | null} */
  linked = null;
  /** @type {Sheet[]} */
  #earlier = [];
  /** What a click on a gap, or a tick, brings back. @type {Map<string, any>} */
  #putAside = new Map();

  /** @param {Model} model @param {Fields} fields @param {Frame} frame */
  constructor(model, fields, frame) {
    this.model = model;
    this.fields = fields;
    this.frame = frame;
    this.matrix = new MatrixControl(fields, "edit");
  }

  /** @returns {Sheet} */
  get sheet() {
    return this.model.get("_sheet");
  }

  /** Shows a sheet, with no way back to the present one. @param {Sheet} sheet */
  restore(sheet) {
    this.model.set("_sheet", sheet);
    this.model.save_changes();
  }

  /** @param {Sheet} sheet */
  #change(sheet) {
    this.#earlier.push(this.sheet);
    this.restore(sheet);
  }

  /** A change after which the rows are not the ones they were. @param {Sheet} sheet */
  #replace(sheet) {
    this.fields.drafts.clear();
    this.#putAside.clear();
    this.#change(sheet);
  }

  #undo() {
    const sheet = this.#earlier.pop();
    if (!sheet) return;
    this.#replace(sheet);
    this.#earlier.pop();
  }

  reset() {
    this.#replace(this.model.get("_setup").start);
  }

  /** @returns {Link} */
  link() {
    return { title: this.frame.title, state: this.sheet };
  }

  /** @param {Link} link */
  open({ state }) {
    if (!isSheet(state)) throw new InputError(DAMAGED);
    const { names, pairs, weights } = state;
    this.linked = { names, pairs, weights };
    this.#replace(this.linked);
  }

  /** @param {number} width */
  view(width) {
    const { sheet, frame } = this;
    const problem = problemOf(sheet);
    const a = new Analysis(problem);
    const suspect = a.k > 0 && a.k < a.n ? a.suspect : null;
    const matrix = this.matrix.view({
      ...{ names: sheet.names, C: matrixOf(sheet), width, most: 0 },
      isReference: sheet.weights.map((weight) => weight !== null),
      isMarked: (i, j) =>
        !!suspect && isPair(i, j)([problem.order[suspect.i], problem.order[suspect.j]]),
      type: (i, j, value) => this.#change(withPair(this.sheet, i, j, value)),
      toggle: (i, j) => this.#toggle(i, j),
    });
    const tools = h(
      "div.tools",
      null,
      frame.button("Undo", () => this.#undo(), { "aria-disabled": `${!this.#earlier.length}` }),
      frame.button("Start empty", () => this.#replace(emptySheet())),
      frame.button("Download CSV", () => download("comparisons.csv", toCsv(this.sheet))),
      frame.copyButton("Copy Python", () => toPython(this.sheet)),
    );
    const onpaste = (/** @type {ClipboardEvent} */ event) => {
      const text = event.clipboardData?.getData("text") ?? "";
      if (!/[\t\n]/.test(text.trim())) return;
      event.preventDefault();
      this.#paste(text);
    };
    return [
      tools,
      this.#pasteBox(),
      this.#alternatives(),
      h("div", { onpaste }, matrix),
      results(a, width),
    ];
  }

  /** @param {number} i @param {number} j */
  #toggle(i, j) {
    const [key, pair] = [`pair ${2 ** i + 2 ** j}`, this.sheet.pairs.find(isPair(i, j))];
    const [p, q, value] = pair ? [i, j, 0] : (this.#putAside.get(key) ?? [i, j, 1]);
    this.#putAside.set(key, pair);
    this.#change(withPair(this.sheet, p, q, value));
  }

  /** References keep their weights where the block has the same names. @param {string} text */
  #paste(text) {
    const before = this.sheet;
    try {
      const block = readBlock(text);
      const names =
        block.names ??
        (block.n === before.names.length ? before.names : range(block.n).map((i) => `a${i + 1}`));
      const weights = names.map((name) => before.weights[before.names.indexOf(name)] ?? null);
      this.#replace({ names, pairs: block.pairs, weights });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.fields.drafts.set("block", { text, fault: error.message });
    }
    this.fields.redraw();
  }

  #pasteBox() {
    const { drafts, redraw } = this.fields;
    const draft = drafts.get("block");
    const box = h("textarea", {
      ...{ rows: 2, spellcheck: "false", wrap: "off", value: draft?.text ?? "" },
      "aria-label": "Table to paste",
      "aria-invalid": draft?.fault ? "true" : null,
      placeholder: "Paste a table from a spreadsheet",
      oninput: (/** @type {any} */ event) => {
        drafts.set("block", { text: event.target.value });
        redraw();
      },
    });
    const use = this.frame.button("Use table", () => this.#paste(drafts.get("block")?.text ?? ""));
    const hint = "Row over column, with or without names. One triangle is enough.";
    return [
      h("div.paste", null, box, use),
      this.fields.message("block", hint, "Nothing was changed."),
    ];
  }

  #alternatives() {
    const { names, weights } = this.sheet;
    const rows = names.map((name, i) => {
      const rename = (/** @type {string} */ text) => this.#change(withName(this.sheet, i, text));
      const weigh = (/** @type {string} */ text) =>
        this.#change(withWeight(this.sheet, i, readWeight(text)));
      const onchange = () => {
        const [key, weight] = [`weight ${i}`, this.sheet.weights[i]];
        const next = weight === null ? (this.#putAside.get(key) ?? 1) : null;
        this.#putAside.set(key, weight);
        this.fields.drafts.delete(`row weight ${i}`);
        this.#change(withWeight(this.sheet, i, next));
      };
      const tick = {
        type: "checkbox",
        checked: weights[i] !== null,
        "aria-label": `${name} is a reference`,
        onchange,
      };
      const remove = () => names.length > 2 && this.#replace(without(this.sheet, i));
      return h(
        "div.alternative",
        null,
        this.fields.input(`row name ${i}`, name, rename, { "aria-label": `Name ${i + 1}` }),
        h("label", null, h("input", tick), "reference"),
        weights[i] === null
          ? h("span")
          : this.fields.input(`row weight ${i}`, `${weights[i]}`, weigh, {
              "aria-label": `Weight of ${name}`,
            }),
        this.frame.button("×", remove, {
          "aria-label": `Remove ${name}`,
          "aria-disabled": `${names.length <= 2}`,
        }),
      );
    });
    const isFull = names.length >= MOST_ALTERNATIVES;
    const add = this.frame.button(
      "Add an alternative",
      () => isFull || this.#change(withAnother(this.sheet)),
      { "aria-disabled": `${isFull}` },
    );
    return h(
      "div.panel",
      { "data-panel": "alternatives" },
      h(
        "div.panel-head",
        null,
        h("span", null, `Alternatives: ${names.length} of ${MOST_ALTERNATIVES}`),
        add,
      ),
      h("div.alternatives", null, rows),
      this.fields.message(
        "row",
        "Tick those whose weights you know, and give the weights in any one unit.",
      ),
    );
  }
}
