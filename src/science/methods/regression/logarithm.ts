/** The temperature of the isothermal atmosphere behind equation 2.3 of Hong (2008). */
const LAYER_K = 285;
const MARGIN_K = 5;

/** Above this Tb the logarithm continues along its tangent, so it is finite and invertible at 285 K and beyond. */
const GUARD_K = LAYER_K - MARGIN_K;
const AT_GUARD = Math.log(MARGIN_K);

/** ln(285 − Tb), guarded. */
export function toLog(tbK: number): number {
  return tbK > GUARD_K ? AT_GUARD - (tbK - GUARD_K) / MARGIN_K : Math.log(LAYER_K - tbK);
}

export function fromLog(value: number): number {
  return value < AT_GUARD ? GUARD_K + (AT_GUARD - value) * MARGIN_K : LAYER_K - Math.exp(value);
}
