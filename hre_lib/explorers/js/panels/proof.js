/** A live proof: each step with what it comes to on the reader's matrix, and whether it is true. */

import { h } from "../dom.js";
import { icon } from "../verdict.js";

/** @import { Content } from "../dom.js" */
/** @import { Panel } from "./chart.js" */
/** @typedef {[holds: boolean | null, evidence: Content]} Finding Null where the step has no meaning. */
/** @typedef {{claim: Content, finding: Finding, role?: "hypothesis" | "remark"}} Step */

/** @param {Content} title @param {Step[]} steps @returns {Panel} */
export function proof(title, steps) {
  const chain = steps.filter((step) => step.role !== "remark");
  const broken = chain.find((step) => !step.finding[0]);
  const items = steps.map((step) => {
    const [holds, evidence] = step.finding;
    const isRemark = step.role === "remark";
    const truth = holds === null ? "undefined" : `${holds}`;
    const tone = holds ? "good" : holds === null ? "open" : isRemark ? "edge" : "bad";
    return h(
      `div.step.${step === broken ? "broken" : ""}.${isRemark ? "remark" : ""}`,
      { role: "listitem", "data-truth": truth },
      h("span.count", null, !isRemark && chain.indexOf(step) + 1),
      h(
        "div",
        null,
        h(
          "div.claim",
          null,
          step.role && h("span.role", null, isRemark ? "Aside " : "Assume "),
          step.claim,
        ),
        h("div.evidence", null, evidence),
      ),
      h("span.truth", null, icon(tone), holds === null ? "no value" : truth),
    );
  });
  let note = "Every step is true here, and so is the conclusion.";
  if (broken) {
    const outcome = chain[chain.length - 1].finding[0]
      ? "The last step is true all the same, but this argument no longer shows it."
      : "The last step is lost with it.";
    note = `Step ${chain.indexOf(broken) + 1} is the first to break. ${outcome}`;
  }
  return { title, figure: h("div.steps", { role: "list" }, items), note };
}
