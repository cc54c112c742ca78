/** A published page that has a workbench. The other pages are spared its code. */

import { start } from "../page.js";
import { keepSaved } from "./saving.js";
import { Workbench } from "./workbench.js";

export function startWithWorkbench() {
  start(Workbench, (frame) => frame.app instanceof Workbench && keepSaved(frame, frame.app));
}
