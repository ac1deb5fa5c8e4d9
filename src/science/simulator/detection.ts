/**
 * How many standard errors the planted pattern departs from a constant, over all bins together: the signal-to-noise
 * ratio of a fit of that very pattern. NaN with fewer than two bins whose errors are known.
 */
export function signatureSigmas(bins: { plantedK: number; errorK: number }[]): number {
  const known = bins.filter(({ errorK }) => errorK > 0);
  if (known.length < 2) return NaN;
  const weighted = (term: (plantedK: number) => number): number =>
    known.reduce((sum, { plantedK, errorK }) => sum + term(plantedK) / errorK ** 2, 0);
  const meanK = weighted((plantedK) => plantedK) / weighted(() => 1);
  return Math.sqrt(weighted((plantedK) => (plantedK - meanK) ** 2));
}
