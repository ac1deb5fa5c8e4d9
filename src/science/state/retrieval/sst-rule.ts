// Both compilers read this file, so it holds nothing but plain arithmetic.

/** How far SST strays from `usualSstC`. The point makes it a double in AssemblyScript. */
export const SST_SPREAD_K = 6.0;

/**
 * Moist air lies over warm water. This is all that fixes SST for a sensor with no channel below 19 GHz.
 * The curve is that of Wentz and Meissner (2000).
 */
export function usualSstC(vapourMm: number): number {
  return vapourMm > 48 ? 28 : 0.8337 * vapourMm - 3.029e-5 * vapourMm ** 3.33;
}
