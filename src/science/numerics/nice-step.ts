/** The round number (1, 2, 2.5 or 5 times a power of ten) nearest to `step`; 1 if it is not positive. */
export function niceStep(step: number): number {
  if (!(step > 0 && Number.isFinite(step))) return 1;
  const decade = 10 ** Math.floor(Math.log10(step));
  const distance = (factor: number): number => Math.abs(Math.log((factor * decade) / step));
  return (
    decade * [1, 2, 2.5, 5, 10].reduce((best, factor) => (distance(factor) < distance(best) ? factor : best))
  );
}
