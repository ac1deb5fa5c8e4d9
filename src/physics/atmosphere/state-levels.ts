/**
 * The atmosphere that RadTb builds from a few numbers (Hong 2008, section 4.3.1.2): temperature falling steadily to
 * the tropopause, hydrostatic pressure, exponential humidity and one uniform cloud.
 */
import type { ResolvedModel } from '../model';
import type { SceneBlock } from '../scene-block';
import { ZERO_CELSIUS_K } from '../temperature';
import { cloudBaseKm, cloudTopKm, tropopauseK } from './climatology';
import { cloudFraction, saturatedVapourGm3, scaleHeightKm } from './humidity';
import type { Levels } from './levels';

/** The cloud's base and top are added to these. Each step equals or doubles the last, which saves exponentials. */
const HEIGHTS_KM = Float64Array.of(0, 0.75, 1.5, 2.25, 3, 4.5, 6, 7.5, 9, 12, 15, 21, 27, 39);
/** With cloud fraction, the cloud's faces are doubled, so that humidity can jump there. */
export const MAX_STATE_LEVELS = HEIGHTS_KM.length + 4;
const STRATOSPHERE_KM = 15;
/** g/R for dry air. */
const HYDROSTATIC_K_PER_KM = 34.163;
/** The density of air is this times P/T, in g/m³. */
const AIR_DENSITY = 348.4;

/** The levels of the cloud's inner faces, as last placed. */
const cloud = { base: 0, top: 0 };

/** Sets the heights, and the humidity as a share of the surface's. */
function placeLevels(levels: Levels, baseKm: number, topKm: number, copies: number, perKm: number): void {
  const { zKm, rhoGm3 } = levels;
  let count = 0;
  let faces = 0;
  let stepKm = HEIGHTS_KM[1];
  let stepDecay = Math.exp(-stepKm * perKm);
  let share = 1;
  for (let next = 0; next < HEIGHTS_KM.length || faces < 2;) {
    const faceKm = faces === 0 ? baseKm : topKm;
    if (faces < 2 && (next === HEIGHTS_KM.length || faceKm <= HEIGHTS_KM[next])) {
      if (faces++ === 0) cloud.base = count + copies - 1;
      else cloud.top = count;
      const faceShare = Math.exp(-faceKm * perKm);
      for (let copy = 0; copy < copies; copy++) {
        zKm[count] = faceKm;
        rhoGm3[count++] = faceShare;
      }
      continue;
    }
    if (next > 0) {
      if (HEIGHTS_KM[next] - HEIGHTS_KM[next - 1] > stepKm) {
        stepKm *= 2;
        stepDecay *= stepDecay;
      }
      share *= stepDecay;
    }
    zKm[count] = HEIGHTS_KM[next++];
    rhoGm3[count++] = share;
  }
  levels.count = count;
}

/** False if the scene lacks something that the atmosphere needs. */
export function fillFromState(levels: Levels, block: SceneBlock, row: number, model: ResolvedModel): boolean {
  const cloudMm = block.cloudMm[row];
  const airK = Number.isNaN(block.airTempK[row]) ? block.sstC[row] + ZERO_CELSIUS_K : block.airTempK[row];
  if (Number.isNaN(block.sstC[row] + cloudMm + block.vapourMm[row])) return false;
  const baseKm = cloudBaseKm(block, row);
  const topKm = cloudTopKm(block, row);
  const perKm = 1 / scaleHeightKm(block, row, model);
  placeLevels(levels, baseKm, topKm, model.cloudFraction ? 2 : 1, perKm);
  const { base, top } = cloud;
  const mixingRatio = block.mixingRatio[row];
  const coldestK = Math.min(airK, tropopauseK(block, row));
  const lapseRate = block.lapseRateKPerKm[row];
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
    const humidity = surfaceGm3 * rhoGm3[level];
    const least = z < STRATOSPHERE_KM ? 0 : (mixingRatio * AIR_DENSITY * pressure) / temperature;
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
