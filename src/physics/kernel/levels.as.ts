// The atmosphere of atmosphere/state-levels.ts, four levels at a time. AssemblyScript.
import * as at from './layout';
import { add, addProduct, all, exp2, mul, sub } from './vector.as';

export const FLOATS = 4 * at.LEVEL_SLOTS;
export const Z_KM = at.LEVELS_AT;
export const P_HPA = Z_KM + FLOATS;
export const T_K = P_HPA + FLOATS;
export const RHO = T_K + FLOATS;
export const LWC_BOTTOM = RHO + FLOATS;
export const LWC_TOP = LWC_BOTTOM + FLOATS;

let count = 0;
let nextHeight = 0;

function addLevel(zKm: f32, lwcGm3: f32): void {
  store<f32>(Z_KM + 4 * count, zKm);
  store<f32>(LWC_BOTTOM + 4 * count, lwcGm3);
  store<f32>(LWC_TOP + 4 * count++, lwcGm3);
}

/** The list of heights ends in infinity. */
function addHeightsBelow(limitKm: f32, lwcGm3: f32): void {
  for (; load<f32>(nextHeight) < limitKm; nextHeight += 4) addLevel(load<f32>(nextHeight), lwcGm3);
}

function saturatedGm3(tK: v128): v128 {
  const exponent = f32x4.div(mul(sub(tK, all(273.15)), all(<f32>(17.67 * Math.LOG2E))), sub(tK, all(29.65)));
  return f32x4.div(mul(exp2(exponent), all(216.68 * 6.112)), tK);
}

/** Takes the fields of `StateAir`, and returns the number of levels. */
export function buildLevels(
  airK: f32,
  coldestK: f32,
  lapseRateKPerKm: f32,
  pressureHpa: f32,
  surfaceGm3: f32,
  perKm: f32,
  mixingRatio: f32,
  baseKm: f32,
  topKm: f32,
  lwcGm3: f32,
  cloudFraction: f32,
): i32 {
  count = 0;
  nextHeight = at.HEIGHTS_AT;
  addHeightsBelow(baseKm, 0);
  if (cloudFraction > 0) addLevel(baseKm, 0);
  const base = count;
  addLevel(baseKm, 0);
  addHeightsBelow(topKm, lwcGm3);
  const top = count;
  addLevel(topKm, lwcGm3);
  if (cloudFraction > 0) addLevel(topKm, 0);
  addHeightsBelow(Infinity, 0);

  let zBelow = all(0);
  let tBelow = all(airK);
  let fallen = all(0);
  for (let offset = 0; offset < 4 * count; offset += at.VECTOR) {
    const z = v128.load(Z_KM + offset);
    const t = f32x4.pmax(sub(all(airK), mul(all(lapseRateKPerKm), z)), all(coldestK));
    const depth = sub(z, v128.shuffle<f32>(zBelow, z, 3, 4, 5, 6));
    // Each layer's fall in log₂ pressure, then a running sum of those.
    let falls = f32x4.div(
      mul(depth, all(<f32>(-2 * 34.163 * Math.LOG2E))),
      add(t, v128.shuffle<f32>(tBelow, t, 3, 4, 5, 6)),
    );
    falls = add(falls, v128.shuffle<f32>(all(0), falls, 3, 4, 5, 6));
    falls = add(falls, v128.shuffle<f32>(all(0), falls, 2, 3, 4, 5));
    fallen = add(falls, v128.shuffle<f32>(fallen, fallen, 3, 3, 3, 3));
    const p = mul(all(pressureHpa), exp2(fallen));
    const least = v128.and(f32x4.div(mul(all(mixingRatio * 348.4), p), t), f32x4.ge(z, all(15)));
    let rho = f32x4.pmax(mul(all(surfaceGm3), exp2(mul(z, all(-perKm * <f32>Math.LOG2E)))), least);
    if (cloudFraction > 0) {
      const level = i32x4.add(i32x4.splat(offset >> 2), i32x4(0, 1, 2, 3));
      const inCloud = v128.and(i32x4.ge_s(level, i32x4.splat(base)), i32x4.le_s(level, i32x4.splat(top)));
      rho = v128.bitselect(addProduct(rho, all(cloudFraction), sub(saturatedGm3(t), rho)), rho, inCloud);
    }
    v128.store(P_HPA + offset, p);
    v128.store(T_K + offset, t);
    v128.store(RHO + offset, rho);
    zBelow = z;
    tBelow = t;
  }
  return count;
}
