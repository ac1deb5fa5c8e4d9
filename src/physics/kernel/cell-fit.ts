/** Fits one cell's quadratics to the line-by-line absorption at 3 × 3 × 3 Chebyshev points. */
import { airAt, type Air } from '../gases/gases';
import type { ResolvedModel } from '../model';
import * as layout from './layout';

const NODES = [-Math.sqrt(0.75), 0, Math.sqrt(0.75)];
const POINTS = NODES.flatMap((x) => NODES.flatMap((y) => NODES.map((z) => [x, y, z])));

/** In the kernel's order. With ½ taken off the squares they are orthogonal over the points, so a fit is a sum. */
const BASIS = POINTS.map(([x, y, z]) => [
  1,
  x,
  x * x - 0.5,
  x * y,
  x * z,
  y,
  y * y - 0.5,
  y * z,
  z,
  z * z - 0.5,
]);
const NORMS = BASIS[0].map((_, term) => BASIS.reduce((sum, values) => sum + values[term] ** 2, 0));
const SQUARES = [2, 6, 9];

/** In log₂: 0.7 %. The worst smooth cells, in the cold and nearly dry, reach half of it. This catches corners such as a line's cutoff. */
const MAX_RESIDUAL = 1e-2;

/** Writes one lane's terms. They are NaN if they do not fit, which sends a ray line by line. */
function fitLane(values: Float64Array, terms: Float32Array, lane: number): void {
  const fitted = NORMS.map((norm, term) => {
    let sum = 0;
    for (let point = 0; point < values.length; point++) sum += BASIS[point][term] * values[point];
    return sum / norm;
  });
  let worst = 0;
  for (let point = 0; point < values.length; point++) {
    let residual = values[point];
    for (let term = 0; term < fitted.length; term++) residual -= BASIS[point][term] * fitted[term];
    worst = Math.max(worst, Math.abs(residual));
  }
  for (const term of SQUARES) fitted[0] -= fitted[term] / 2;
  fitted.forEach((value, term) => (terms[lane + layout.LANES * term] = worst < MAX_RESIDUAL ? value : NaN));
}

/** Returns the function that writes a cell's terms for these frequencies. */
export function cellFitter(
  frequenciesGhz: number[],
  model: ResolvedModel,
): (cell: number, terms: Float32Array) => void {
  const airs = new Map<number, Air>();
  const dry = new Float64Array(POINTS.length);
  const wet = new Float64Array(POINTS.length);
  return (cell, terms) => {
    const moistureCell = cell % layout.MOISTURE_CELLS;
    const temperatureCell = Math.floor(cell / layout.MOISTURE_CELLS) % layout.TEMPERATURE_CELLS;
    const pressureCell = Math.floor(cell / layout.MOISTURE_CELLS / layout.TEMPERATURE_CELLS);
    const points = POINTS.map(([x, y, z]) => {
      const pHpa =
        2 ** (layout.LOWEST_LOG_HPA + (pressureCell + (x + 1) / 2) / layout.PRESSURE_CELLS_PER_OCTAVE);
      const tK = layout.LOWEST_K + (temperatureCell + (y + 1) / 2) * layout.KELVIN_PER_CELL;
      const moisture = 2 ** ((moistureCell + (z + 1) / 2) / layout.MOISTURE_CELLS_PER_OCTAVE) - 1;
      const air = airs.get(tK) ?? airAt(tK, model);
      airs.set(tK, air);
      return { air, pHpa, rhoGm3: (moisture * layout.MOISTURE_UNIT * pHpa) / tK };
    });
    frequenciesGhz.forEach((ghz, place) => {
      points.forEach(({ air, pHpa, rhoGm3 }, point) => {
        dry[point] = Math.log2(air.oxygen(pHpa, rhoGm3, ghz) + air.nitrogen(pHpa, rhoGm3, ghz));
        wet[point] = Math.log2(air.vapour(pHpa, rhoGm3, ghz) / rhoGm3);
      });
      fitLane(dry, terms, 2 * place);
      fitLane(wet, terms, 2 * place + 1);
    });
  };
}
