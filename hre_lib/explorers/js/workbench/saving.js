/** Keeps the workbench's sheet and unfinished typing in the browser's storage. */

import { isSheet } from "./sheet.js";

/** @import { Frame } from "../frame.js" */
/** @import { Workbench } from "./workbench.js" */

const VERSION = 1;

/** Restores what was saved, and from then on saves after every change. @param {Frame} frame @param {Workbench} bench */
export function keepSaved(frame, bench) {
  const key = `hre-workbench ${location.pathname} ${frame.title}`;
  const { drafts } = frame.fields;
  const work = () => JSON.stringify({ version: VERSION, sheet: bench.sheet, drafts: [...drafts] });
  try {
    const saved = JSON.parse(localStorage.getItem(key) ?? "null");
    if (saved) {
      if (saved.version !== VERSION || !isSheet(saved.sheet)) throw new TypeError("not a sheet");
      for (const [field, { text, fault }] of saved.drafts)
        drafts.set(`${field}`, { text: `${text}`, fault });
      bench.restore(saved.sheet);
    }
  } catch {
    frame.tell("Saved work could not be read in this browser, so the workbench starts afresh.");
  }

  let last = work();
  let hasWarned = false;
  frame.afterDraw = () => {
    const now = work();
    if (now === last) return;
    last = now;
    // Looking at someone's link must not overwrite the reader's own work. Changing it does.
    if (bench.sheet === bench.linked && !drafts.size) return;
    try {
      localStorage.setItem(key, now);
      // Or else a reload would open the link again, over these changes.
      if (bench.linked) history.replaceState(null, "", location.href.split("#")[0]);
      bench.linked = null;
    } catch {
      if (!hasWarned) frame.tell("This browser will not save your work. Copy the link to keep it.");
      hasWarned = true;
    }
  };
  // What is being typed counts as entered when the page goes.
  addEventListener("pagehide", () => {
    if (frame.root.contains(document.activeElement))
      document.activeElement?.dispatchEvent(new Event("blur"));
    frame.afterDraw();
  });
}
