/**
 * The atmosphere that RadTb builds from a few numbers (Hong 2008, section 4.3.1.2): temperature falling steadily to
 * the tropopause, hydrostatic pressure, exponential humidity and one uniform cloud.
 */
import type { ResolvedModel } from '../model';
import type { SceneBlock } from '../scene-block';
import { ZERO_CELSIUS_K } from '../temperature';
import { cloudBaseKm, cloudTopKm, tropopauseK } from './climatology';
import { cloudFraction, saturatedVapourGm3 } from './cloud-fraction';
import type { Levels } from './levels';

/** The cloud's base and top are added to these. */
const HEIGHTS_KM = [0, 0.8, 1.9, 2.6, 3.4, 4.4, 5.6, 7, 9, 11, 13.5, 16, 20, 25, 32, 42];
/** With cloud fraction, the cloud's faces are doubled, so that humidity can jump there. */
export const MAX_STATE_LEVELS = HEIGHTS_KM.length + 4;
export const DEFAULT_SCALE_HEIGHT_KM = 2;
const STRATOSPHERE_KM = 16;
/** g/R for dry air. */
const HYDROSTATIC_K_PER_KM = 34.163;
/** The density of air is this times P/T, in g/m³. */
const AIR_DENSITY = 348.4;

/** exp(−z/H) at each level of the last scene. Most scenes share their heights, and exponentials are slow. */
const lastRatio = new Float64Array(MAX_STATE_LEVELS).fill(NaN);
const lastDecay = new Float64Array(MAX_STATE_LEVELS);

function humidityDecay(level: number, scaleHeights: number): number {
  if (lastRatio[level] !== scaleHeights) {
    lastRatio[level] = scaleHeights;
    lastDecay[level] = Math.exp(-scaleHeights);
  }
  return lastDecay[level];
}

function scaleHeightKm(block: SceneBlock, row: number): number {
  if (block.vapourScaleHeightKm[row] > 0) return block.vapourScaleHeightKm[row];
  const humidity = block.surfaceHumidityGm3[row];
  return humidity > 0 && block.vapourMm[row] > 0 ? block.vapourMm[row] / humidity : DEFAULT_SCALE_HEIGHT_KM;
}

/** Sets the heights, and returns the levels of the cloud's inner faces as base + 256 top. */
function placeLevels(levels: Levels, baseKm: number, topKm: number, copies: number): number {
  const { zKm } = levels;
  let count = 0;
  let next = 0;
  while (next < HEIGHTS_KM.length && HEIGHTS_KM[next] < baseKm) zKm[count++] = HEIGHTS_KM[next++];
  for (let copy = 0; copy < copies; copy++) zKm[count++] = baseKm;
  const base = count - 1;
  while (next < HEIGHTS_KM.length && HEIGHTS_KM[next] < topKm) zKm[count++] = HEIGHTS_KM[next++];
  const top = count;
  for (let copy = 0; copy < copies; copy++) zKm[count++] = topKm;
  while (next < HEIGHTS_KM.length) zKm[count++] = HEIGHTS_KM[next++];
  levels.count = count;
  return base + 256 * top;
}

/** False if the scene lacks something that the atmosphere needs. */
export function fillFromState(levels: Levels, block: SceneBlock, row: number, model: ResolvedModel): boolean {
  const cloudMm = block.cloudMm[row];
  const airK = Number.isNaN(block.airTempK[row]) ? block.sstC[row] + ZERO_CELSIUS_K : block.airTempK[row];
  if (Number.isNaN(airK + cloudMm + block.vapourMm[row])) return false;
  const baseKm = cloudBaseKm(block, row);
  const topKm = cloudTopKm(block, row);
  const faces = placeLevels(levels, baseKm, topKm, model.cloudFraction ? 2 : 1);
  const base = faces & 255;
  const top = faces >> 8;
  const coldestK = Math.min(airK, tropopauseK(block, row));
  const lapseRate = block.lapseRateKPerKm[row];
  const perKm = 1 / scaleHeightKm(block, row);
  const surfaceGm3 = block.vapourMm[row] * perKm;
  const lwcGm3 = cloudMm / (topKm - baseKm);
  const { count, zKm, pHpa, tK, rhoGm3, lwcBottomGm3, lwcTopGm3 } = levels;
  let pressure = block.pressureHpa[row];
  for (let level = 0; level < count; level++) {
    const z = zKm[level];
    const falling = airK - lapseRate * z;
    const temperature = falling > coldestK ? falling : coldestK;
    if (level > 0) {
      // The Padé form of exp(−a/b), which is good to 0.1 hPa here and several times faster.
      const a = HYDROSTATIC_K_PER_KM * (z - zKm[level - 1]);
      const b = 0.5 * (temperature + tK[level - 1]);
      const even = 12 * b * b + a * a;
      pressure *= (even - 6 * a * b) / (even + 6 * a * b);
    }
    const humidity = surfaceGm3 * humidityDecay(level, z * perKm);
    const least = z < STRATOSPHERE_KM ? 0 : (block.mixingRatio[row] * AIR_DENSITY * pressure) / temperature;
    pHpa[level] = pressure;
    tK[level] = temperature;
    rhoGm3[level] = humidity > least ? humidity : least;
    lwcBottomGm3[level] = lwcTopGm3[level] = level > base && level <= top ? lwcGm3 : 0;
  }
  if (model.cloudFraction) {
    // Eq 4.11. As in the dissertation, the column is not scaled back to the vapour that was given.
    const fraction = cloudFraction(cloudMm, model.cloudFractionPerMm);
    for (let level = base; level <= top; level++) {
      rhoGm3[level] += fraction * (saturatedVapourGm3(tK[level]) - rhoGm3[level]);
    }
  }
  return true;
}
