/** To the nearest 1 / `perUnit`. Products keep few digits, and that is what lets them compress. */
export function rounded(values: Float32Array, perUnit: number): Float32Array {
  return values.map((value) => Math.round(value * perUnit) / perUnit);
}
