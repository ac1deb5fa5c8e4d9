/**
 * The u that makes |J u − d|² + |u|² least: u = (JᵀJ + I)⁻¹ Jᵀ d, by Cholesky's method. `columns` are those of J.
 * It is called for every scene in every round of a fit, where a matrix library would spend its time on allocation.
 */
export function solveRidge(columns: number[][], d: number[]): number[] {
  const size = columns.length;
  const lower: number[][] = [];
  const u: number[] = [];
  for (let i = 0; i < size; i++) {
    const row: number[] = (lower[i] = []);
    for (let j = 0; j <= i; j++) {
      const rest = dot(columns[i], columns[j], d.length) - dot(row, lower[j], j);
      row[j] = j < i ? rest / lower[j][j] : Math.sqrt(rest + 1);
    }
    u[i] = (dot(columns[i], d, d.length) - dot(row, u, i)) / row[i];
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let j = i + 1; j < size; j++) u[i] -= lower[j][i] * u[j];
    u[i] /= lower[i][i];
  }
  return u;
}

function dot(a: number[], b: number[], length: number): number {
  let sum = 0;
  for (let at = 0; at < length; at++) sum += a[at] * b[at];
  return sum;
}
