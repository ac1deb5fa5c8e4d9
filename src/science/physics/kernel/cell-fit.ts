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

const FLAT_BASIS = Float64Array.from(BASIS.flat());
const fitted = new Float64Array(layout.QUADRATIC_TERMS);
const dry = new Float64Array(POINTS.length);
const wet = new Float64Array(POINTS.length);

/** Writes one lane's terms. They are NaN if they do not fit, which sends a ray line by line. */
function fitLane(values: Float64Array, terms: Float32Array, lane: number): void {
  const count = fitted.length;
  for (let term = 0; term < count; term++) {
    let sum = 0;
    for (let point = 0; point < values.length; point++)
      sum += FLAT_BASIS[point * count + term] * values[point];
    fitted[term] = sum / NORMS[term];
  }
  let worst = 0;
  for (let point = 0; point < values.length; point++) {
    let residual = values[point];
    for (let term = 0; term < count; term++) residual -= FLAT_BASIS[point * count + term] * fitted[term];
    worst = Math.max(worst, Math.abs(residual));
  }
  for (const term of SQUARES) fitted[0] -= fitted[term] / 2;
  for (let term = 0; term < count; term++)
    terms[lane + layout.LANES * term] = worst < MAX_RESIDUAL ? fitted[term] : NaN;
}

/** The nodes of a cell, counted in cells from the start of the axis. */
const nodesOf = (cell: number): number[] => NODES.map((node) => cell + (node + 1) / 2);

/** Returns the function that writes a cell's terms for these frequencies. */
export function cellFitter(
  frequenciesGhz: number[],
  model: ResolvedModel,
): (cell: number, terms: Float32Array) => void {
  const airsByCell: Air[][] = [];
  return (cell, terms) => {
    const temperatureCell = Math.floor(cell / layout.MOISTURE_CELLS) % layout.TEMPERATURE_CELLS;
    const pressuresHpa = nodesOf(Math.floor(cell / layout.MOISTURE_CELLS / layout.TEMPERATURE_CELLS)).map(
      (place) => 2 ** (layout.LOWEST_LOG_HPA + place / layout.PRESSURE_CELLS_PER_OCTAVE),
    );
    const temperaturesK = nodesOf(temperatureCell).map(
      (place) => layout.LOWEST_K + place * layout.KELVIN_PER_CELL,
    );
    const moistures = nodesOf(cell % layout.MOISTURE_CELLS).map(
      (place) => 2 ** (place / layout.MOISTURE_CELLS_PER_OCTAVE) - 1,
    );
    const airs = (airsByCell[temperatureCell] ??= temperaturesK.map((tK) => airAt(tK, model)));
    frequenciesGhz.forEach((ghz, place) => {
      let point = 0;
      for (const pHpa of pressuresHpa) {
        for (let warmth = 0; warmth < airs.length; warmth++) {
          const air = airs[warmth];
          for (const moisture of moistures) {
            const rhoGm3 = (moisture * layout.MOISTURE_UNIT * pHpa) / temperaturesK[warmth];
            dry[point] = Math.log2(air.oxygen(pHpa, rhoGm3, ghz) + air.nitrogen(pHpa, rhoGm3, ghz));
            wet[point++] = Math.log2(air.vapour(pHpa, rhoGm3, ghz) / rhoGm3);
          }
        }
      }
      fitLane(dry, terms, 2 * place);
      fitLane(wet, terms, 2 * place + 1);
    });
  };
}
