/** The proofs about geometric HRE: Theorems 17 and 23. */

import { counted, listed, m } from "../format.js";
import { range, shifted, square } from "../numerics/matrix.js";
import { spectralRadius } from "../numerics/perron.js";
import { agree, compare, hasPaths, laplacianInvertible, noGap, positive } from "./findings.js";
import { proof } from "./proof.js";
import { geometricWeights } from "./weights.js";

/** @import { Scene } from "./chart.js" */
/** @import { Step } from "./proof.js" */

/** @param {Scene["a"]} a @returns {Step} */
function conclusion(a) {
  const w = geometricWeights(a);
  return { claim: m`Every weight $e^{ŵ}$ is positive`, finding: positive(a, w && w.slice(0, a.k)) };
}

/** @param {Scene} scene */
export function proof17({ a }) {
  const { n, k } = a;
  const M = square(k, (i, j) => (i === j ? 0 : 1 / (n - 1)));
  const product = shifted(1, M).flatMap((row) => row.map((x) => (n - 1) * x));
  const entry = (/** @type {number} */ p) => `entry ${Math.floor(p / k) + 1}, ${(p % k) + 1}`;
  const radius = spectralRadius(M);
  const [below, evidence] = compare(radius, "<", 1);
  return proof("The paper’s Theorem 17, on this matrix", [
    { role: "hypothesis", claim: "no unknown has a gap", finding: noGap(a, range(n)) },
    {
      claim: m`$L_k = (n − 1)(I − M)$, where $M = (J − I)/(n − 1)$`,
      finding: agree(a.L.flat(), product, entry, "in every entry"),
    },
    {
      claim: m`$ρ(M) = (k − 1)/(n − 1) < 1$`,
      finding: [
        below && compare(radius, "=", (k - 1) / (n - 1))[0],
        m`${k - 1}/${n - 1} = ${evidence}`,
      ],
    },
    { claim: m`$L_k$ is invertible`, finding: laplacianInvertible(a) },
    conclusion(a),
  ]);
}

/** @param {Scene} scene */
export function proof23({ a }) {
  const { centres, radii, blocks } = a.discs;
  const spare = centres.map((d, i) => d - radii[i]);
  const tight = spare.indexOf(Math.min(...spare));
  /** @param {"≥" | ">"} relation @returns {Step["finding"]} */
  const closest = (relation) => [
    relation === ">" ? spare[tight] > 0 : spare[tight] >= 0,
    m`closest: ${compare(centres[tight], "≥", radii[tight])[1]} for ${a.names[tight]}`,
  ];
  const loose = blocks.find((block) => !block.some((i) => spare[i] > 0));
  return proof("The paper’s Theorem 23, on this matrix", [
    { role: "hypothesis", claim: "every unknown has a path to a reference", finding: hasPaths(a) },
    { claim: m`Each $d_i ≥ R_i$`, finding: closest("≥") },
    {
      role: "remark",
      claim: m`each $d_i > R_i$, as the paper’s proof needs`,
      finding: closest(">"),
    },
    {
      claim: m`Each group has a row with $d_i > R_i$`,
      finding: loose
        ? [false, `none among ${listed(loose.map((i) => a.names[i]))}`]
        : [
            true,
            `${counted(blocks.length, "group")}, ${counted(spare.filter(Boolean).length, "strict row")}`,
          ],
    },
    { claim: m`0 is no eigenvalue of $L_k$`, finding: laplacianInvertible(a) },
    conclusion(a),
  ]);
}
