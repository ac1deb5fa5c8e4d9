export const LEVEL_COLUMNS = ['zKm', 'pHpa', 'tK', 'rhoGm3', 'lwcBottomGm3', 'lwcTopGm3'] as const;

/**
 * One scene's atmosphere from the surface up, in columns that are reused from scene to scene. Cloud belongs to
 * layers, so that it can start sharply: entry i holds the liquid at both faces of the layer below level i.
 */
export interface Levels extends Record<(typeof LEVEL_COLUMNS)[number], Float32Array | Float64Array> {
  count: number;
}

export function levelsIn(column: (index: number) => Float32Array | Float64Array): Levels {
  const [zKm, pHpa, tK, rhoGm3, lwcBottomGm3, lwcTopGm3] = LEVEL_COLUMNS.map((_, index) => column(index));
  return { count: 0, zKm, pHpa, tK, rhoGm3, lwcBottomGm3, lwcTopGm3 };
}

/** The mean through a layer of a quantity that changes exponentially, or linearly if it reaches zero. */
export function layerMean(bottom: number, top: number): number {
  const sum = bottom + top;
  if (bottom === 0 || top === 0 || Math.abs(bottom - top) < 1e-6 * sum) return sum / 2;
  return (bottom - top) / Math.log(bottom / top);
}
