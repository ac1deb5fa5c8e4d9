export type Complex = [re: number, im: number];

export function divide([a, b]: Complex, [c, d]: Complex): Complex {
  const size = c * c + d * d;
  return [(a * c + b * d) / size, (b * c - a * d) / size];
}

/** The principal branch. */
export function logarithm([re, im]: Complex): Complex {
  return [Math.log(re * re + im * im) / 2, Math.atan2(im, re)];
}
