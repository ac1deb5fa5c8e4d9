/** Both rules take rising nodes and hold the end values outside them. */

/** The interval that holds `x`, and how far along it `x` lies. */
function locate(xs: number[], x: number): { left: number; right: number; fraction: number } {
  const right = xs.findIndex((node) => node > x);
  if (right === 0) return { left: 0, right: 0, fraction: 0 };
  if (right < 0) return { left: xs.length - 1, right: xs.length - 1, fraction: 0 };
  return { left: right - 1, right, fraction: (x - xs[right - 1]) / (xs[right] - xs[right - 1]) };
}

export function interpolateLinear(xs: number[], ys: number[], x: number): number {
  const { left, right, fraction } = locate(xs, x);
  return ys[left] + fraction * (ys[right] - ys[left]);
}

/**
 * A cubic with a continuous slope that never overshoots its nodes (Fritsch and Butland 1984).
 * It is flat at the end nodes, so holding the end values adds no kink.
 */
export function interpolateMonotone(xs: number[], ys: number[], x: number): number {
  const slopeAt = (node: number): number => {
    if (node === 0 || node === xs.length - 1) return 0;
    const [before, after] = [xs[node] - xs[node - 1], xs[node + 1] - xs[node]];
    const [slopeIn, slopeOut] = [(ys[node] - ys[node - 1]) / before, (ys[node + 1] - ys[node]) / after];
    if (slopeIn * slopeOut <= 0) return 0;
    return (3 * (before + after)) / ((2 * after + before) / slopeIn + (after + 2 * before) / slopeOut);
  };
  const { left, right, fraction: t } = locate(xs, x);
  const bend = (xs[right] - xs[left]) * t * (1 - t) * ((1 - t) * slopeAt(left) - t * slopeAt(right));
  return ys[left] + t * t * (3 - 2 * t) * (ys[right] - ys[left]) + bend;
}
