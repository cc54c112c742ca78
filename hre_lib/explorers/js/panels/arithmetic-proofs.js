/** The proofs about arithmetic HRE: Theorems 14, 18 and 19, and the exact criterion. */

import { against, counted, m, number } from "../format.js";
import { search, worstCycle } from "../numerics/graph.js";
import { dot, normalised, range, shifted, submatrix, times } from "../numerics/matrix.js";
import { perron, spectralRadius } from "../numerics/perron.js";
import { NO_SYSTEM, agree, compare, contracts, hasPaths, indexBelow } from "./findings.js";
import { inverseNonnegative, invertible, noGap, positive } from "./findings.js";
import { proof } from "./proof.js";

/** @import { Analysis } from "../numerics/analysis.js" */
/** @import { Scene } from "./chart.js" */
/** @import { Finding, Step } from "./proof.js" */

const role = "hypothesis";

/** @param {Scene} scene */
export function proof14({ a }) {
  const { n, k, inner, system } = a;
  /** @type {(finding: Finding) => Finding} */
  const ifComplete = (finding) => (inner.most ? [null, m`$C_k$ has gaps`] : finding);
  return proof("The paper’s Theorem 14, on this matrix", [
    { role, claim: "no unknown has a gap", finding: noGap(a, range(n)) },
    { role, claim: m`$CI(C_k) < (n − k)/(k − 1)$`, finding: ifComplete(indexBelow(a, n - k)) },
    { claim: m`$ρ(C_k) < n$`, finding: ifComplete(compare(inner.radius, "<", n)) },
    {
      claim: m`$ρ(B) = (ρ(C_k) − 1)/(n − 1)$`,
      finding: system
        ? ifComplete(compare(system.radius, "=", (inner.radius - 1) / (n - 1)))
        : NO_SYSTEM,
    },
    { claim: m`$ρ(B) < 1$`, finding: contracts(a) },
    { claim: m`$A_k = I − B$ is invertible`, finding: invertible(a) },
    ...positivity(a),
  ]);
}

/** @param {Scene} scene */
export function proof18({ a }) {
  const { n, k, C, names, weights, system, arithmetic } = a;
  const worst = worstCycle(C);
  const paths = search(C, [n - 1]);
  const v = weights.slice();
  for (const [i, parent] of paths) v[i] = C[i][parent] * v[parent];
  const vk = v.slice(0, k);
  const pairs = range(n).flatMap((j) => range(j).flatMap((i) => (C[i][j] ? [[i, j]] : [])));
  const name = (/** @type {number} */ i) => names[i];
  /** @type {(finding: Finding) => Finding} */
  const withV = (finding) => (paths.size < n ? [null, m`without paths there is no $v$`] : finding);
  const parts = a.whole.parts.length;
  const averaged = system && times(system.B, vk).map((x, i) => x + system.b[i]);
  /** @type {Finding} */
  let solves = NO_SYSTEM;
  if (system && averaged) {
    // Compared as v = Bv + b, in which nothing cancels.
    const [holds] = agree(vk, averaged, name, null);
    solves = holds
      ? [true, "in every row"]
      : agree(times(system.A, vk), system.b, name, "in every row");
  }
  const panel = proof("The paper’s Theorem 18, on this matrix", [
    {
      role,
      claim: m`$C$ is irreducible`,
      finding: [parts === 1, `its graph has ${counted(parts, "part")}`],
    },
    {
      role,
      claim: m`$C$ is consistent`,
      finding: worst
        ? [false, `a cycle multiplies to ${against(worst.product, 1, 0)}`]
        : [true, "every cycle multiplies to 1"],
    },
    {
      role,
      claim: m`the references agree with $C$`,
      finding: withV(
        agree(weights.slice(k), v.slice(k), (p) => names[k + p], m`each has $w_j = ĉ_{jn}w_n$`),
      ),
    },
    {
      claim: m`With $v_i = ĉ_{in}w_n$, each $c_{ij}v_j = v_i$`,
      finding: withV(
        agree(
          pairs.map(([i, j]) => C[i][j] * v[j]),
          pairs.map(([i]) => v[i]),
          (p) => pairs[p].map(name).join(", "),
          `on ${counted(pairs.length, "pair")}`,
        ),
      ),
    },
    { claim: m`$A_kv = b$`, finding: withV(solves) },
    { claim: m`$A_k$ is invertible`, finding: invertible(a) },
    {
      claim: m`The one solution is $w = v$`,
      finding: withV(
        arithmetic ? agree(arithmetic, vk, name, "for every unknown") : positive(a, null),
      ),
    },
  ]);
  return { ...panel, note: [panel.note, worst && m` Here $ĉ_{in}$ follows one shortest path.`] };
}

/** @param {Scene} scene */
export function proof19({ a }) {
  const { n, k, inner, system } = a;
  const { most, fewest } = inner;
  const rhoD = spectralRadius(a.Ck);
  const least = Math.min(...a.d);
  const [enough, evidence] = compare(least, "≥", n - 1 - most);
  return proof("The paper’s Theorem 19, on this matrix", [
    { role, claim: "every unknown meets every reference", finding: noGap(a, a.references) },
    {
      role,
      claim: m`Harker’s $CI(C_k) < (n − k − s_{max} + s_{min})/(k − 1)$`,
      finding: indexBelow(a, n - k - most + fewest),
    },
    {
      claim: m`$ρ(H_k) < n − s_{max} + s_{min}$`,
      finding: compare(inner.radius, "<", n - most + fewest),
    },
    { claim: m`$ρ(D_k) + s_{min} ≤ ρ(H_k)$`, finding: compare(rhoD + fewest, "≤", inner.radius) },
    { claim: m`$ρ(D_k) < n − s_{max}$`, finding: compare(rhoD, "<", n - most) },
    {
      claim: m`Each $d_i ≥ n − 1 − s_{max}$`,
      finding: [enough, m`${evidence} for ${a.names[a.d.indexOf(least)]}`],
    },
    {
      claim: m`$ρ(B) ≤ (ρ(D_k) − 1)/(n − 1 − s_{max})$`,
      finding: system ? compare(system.radius, "≤", (rhoD - 1) / (n - 1 - most)) : NO_SYSTEM,
    },
    { claim: m`$ρ(B) < 1$`, finding: contracts(a) },
    { claim: m`$A_k = I − B$ is invertible`, finding: invertible(a) },
  ]);
}

/** @param {Scene} scene */
export function proofExact({ a }) {
  const { n, k, system } = a;
  const [settles] = contracts(a);
  const entry = (/** @type {number} */ p) => `entry ${Math.floor(p / k) + 1}, ${(p % k) + 1}`;
  const scaled = system?.A.flatMap((row, i) => row.map((x) => x * a.d[i]));
  /** @type {Step[]} */
  const steps = [
    { role, claim: "every unknown has a path to a reference", finding: hasPaths(a) },
    {
      claim: m`$nI − H_U = ΔA_k$`,
      finding: scaled ? agree(shifted(n, a.HU).flat(), scaled, entry, "in every entry") : NO_SYSTEM,
    },
    { claim: m`$ρ(H_U) < n$`, finding: compare(a.radius, "<", n) },
    { claim: m`$ρ(B) < 1$`, finding: contracts(a) },
    {
      claim: "Averaging converges from every start",
      finding: system
        ? [settles, m`the error is $B^p$ times the first: it ${settles ? "fades" : "lasts"}`]
        : NO_SYSTEM,
    },
    ...positivity(a),
    { claim: m`$(n − ρ)u^Tw = u^TΔb$, $u$ the left Perron vector`, finding: perronIdentity(a) },
  ];
  let note =
    "Steps 3 to 7 stand or fall together, and here they stand. Step 8 leads back from 7 to 3.";
  if (a.verdict === "past the threshold") {
    note =
      "Steps 3 to 7 fall together. Step 8 shows why: its right side is positive and its first factor negative.";
  } else if (a.verdict === "on the threshold") {
    note =
      "Steps 3 to 7 fall together. Step 8 shows why: any solution would make a positive number 0.";
  } else if (a.verdict === "cut off") {
    note = "Step 1 is the first to break. No reference reaches the unknowns that are cut off.";
  }
  return { ...proof("The exact criterion, on this matrix", steps), note };
}

/** @param {Analysis} a @returns {Step[]} */
function positivity(a) {
  return [
    { claim: m`The inverse of $A_k$ has no negative entry`, finding: inverseNonnegative(a) },
    {
      claim: "Every weight is positive",
      finding: a.system ? positive(a, a.arithmetic) : NO_SYSTEM,
    },
  ];
}

/** On the block that attains ρ(H_U), with u adding up to 1. @param {Analysis} a @returns {Finding} */
function perronIdentity(a) {
  if (!a.system) return NO_SYSTEM;
  const { at, radius } = a.worstPart;
  const block = submatrix(a.HU, at);
  const u = normalised(perron(block.map((row, i) => row.map((_, j) => block[j][i]))).logX);
  const right = dot(
    u,
    at.map((i) => a.deltaB[i]),
  );
  const w = a.arithmetic;
  if (!w) {
    return [
      null,
      a.verdict === "on the threshold"
        ? m`no $w$ gives 0 = ${number(right)}`
        : m`there is no single $w$`,
    ];
  }
  const terms = at.map((i) => w[i]);
  // Past the threshold the terms have both signs, so rounding is measured against their sizes.
  const size = Math.abs(a.n - radius) * dot(u, terms.map(Math.abs));
  const holds = Math.abs((a.n - radius) * dot(u, terms) - right) <= 1e-4 * size;
  return [
    holds,
    `${number(a.n - radius)} × ${number(holds ? right / (a.n - radius) : dot(u, terms))} ${holds ? "=" : "≠"} ${number(right)}`,
  ];
}
