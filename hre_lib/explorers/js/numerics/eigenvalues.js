/** Every eigenvalue of a small real matrix: Hessenberg form, then QR steps with complex shifts. */

/** @import { Matrix } from "./matrix.js" */
/** @typedef {{re: number, im: number}} Complex */

/** Largest real part first. Rescale A beforehand. @param {Matrix} A @returns {Complex[]} */
export function eigenvalues(A) {
  const re = hessenberg(A);
  const im = re.map((row) => row.map(() => 0));
  const size = Math.max(...re.map((row) => Math.hypot(...row)));
  const found = [];
  for (let last = A.length - 1; last >= 0; last--) {
    for (let step = 1; last > 0 && step < 300; step++) {
      if (Math.hypot(re[last][last - 1], im[last][last - 1]) <= 2 * Number.EPSILON * size) break;
      const shift = nearestEigenvalue(re, im, last);
      // An occasional nudge breaks the ties on which the iteration stalls, as on a cycle.
      if (step % 10 === 0) shift.im += Math.hypot(re[last][last - 1], im[last][last - 1]);
      qrStep(re, im, last, shift);
    }
    const isReal = Math.abs(im[last][last]) <= 1e-10 * size;
    found.push({ re: re[last][last], im: isReal ? 0 : im[last][last] });
  }
  return found.sort((a, b) => b.re - a.re);
}

/** A similar matrix with zeros below the first subdiagonal, by plane rotations. @param {Matrix} A */
function hessenberg(A) {
  const H = A.map((row) => row.slice());
  for (let p = 1; p < H.length; p++) {
    for (let q = p + 1; q < H.length; q++) {
      if (!H[q][p - 1]) continue;
      const length = Math.hypot(H[p][p - 1], H[q][p - 1]);
      const c = H[p][p - 1] / length;
      const s = H[q][p - 1] / length;
      const [upper, lower] = [H[p], H[q]];
      H[p] = upper.map((x, j) => c * x + s * lower[j]);
      H[q] = upper.map((x, j) => c * lower[j] - s * x);
      for (const row of H) [row[p], row[q]] = [c * row[p] + s * row[q], c * row[q] - s * row[p]];
      H[q][p - 1] = 0;
    }
  }
  return H;
}

/**
 * Wilkinson's shift: the eigenvalue of the last 2 × 2 block that is nearer to its last entry.
 * @param {Matrix} re @param {Matrix} im @param {number} q
 */
function nearestEigenvalue(re, im, q) {
  const p = q - 1;
  const halfRe = (re[p][p] - re[q][q]) / 2;
  const halfIm = (im[p][p] - im[q][q]) / 2;
  const x = halfRe ** 2 - halfIm ** 2 + re[p][q] * re[q][p] - im[p][q] * im[q][p];
  const y = 2 * halfRe * halfIm + re[p][q] * im[q][p] + im[p][q] * re[q][p];
  const length = Math.sqrt(Math.hypot(x, y));
  const angle = Math.atan2(y, x) / 2;
  const [rootRe, rootIm] = [length * Math.cos(angle), length * Math.sin(angle)];
  const sign = halfRe * rootRe + halfIm * rootIm > 0 ? -1 : 1;
  return { re: re[q][q] + halfRe + sign * rootRe, im: im[q][q] + halfIm + sign * rootIm };
}

/**
 * In place, on rows and columns 0 to `last`: H − μI = QR becomes RQ + μI.
 * @param {Matrix} re @param {Matrix} im @param {number} last @param {Complex} shift
 */
function qrStep(re, im, last, shift) {
  /** @param {number} sign */
  const addShift = (sign) => {
    for (let i = 0; i <= last; i++) {
      re[i][i] += sign * shift.re;
      im[i][i] += sign * shift.im;
    }
  };
  /**
   * Entries x at (i, j) and y at (p, q) become c x + s y and c̄ y − s̄ x.
   * @type {(turn: number[], i: number, j: number, p: number, q: number) => void}
   */
  const rotate = (turn, i, j, p, q) => {
    const xr = re[i][j];
    const xi = im[i][j];
    const yr = re[p][q];
    const yi = im[p][q];
    re[i][j] = turn[0] * xr - turn[1] * xi + turn[2] * yr - turn[3] * yi;
    im[i][j] = turn[0] * xi + turn[1] * xr + turn[2] * yi + turn[3] * yr;
    re[p][q] = turn[0] * yr + turn[1] * yi - turn[2] * xr - turn[3] * xi;
    im[p][q] = turn[0] * yi - turn[1] * yr - turn[2] * xi + turn[3] * xr;
  };
  addShift(-1);
  const turns = [];
  for (let p = 0; p < last; p++) {
    const column = [re[p][p], im[p][p], re[p + 1][p], im[p + 1][p]];
    const length = Math.hypot(...column);
    const turn = length ? column.map((x) => x / length) : [1, 0, 0, 0];
    const conjugate = [turn[0], -turn[1], turn[2], -turn[3]];
    for (let j = p; j <= last; j++) rotate(conjugate, p, j, p + 1, j);
    turns.push(turn);
  }
  turns.forEach((turn, p) => {
    for (let i = 0; i <= p + 1; i++) rotate(turn, i, p, i, p + 1);
  });
  addShift(1);
}
