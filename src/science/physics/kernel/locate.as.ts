// What every frequency needs to know of the levels in memory. AssemblyScript.
import * as at from './layout';
import { add, addProduct, all, log2, mul, sub } from './vector.as';

/** A level's place within its cell, each from −1 to 1. The first is NaN if it has no cell. */
export const ALONG_PRESSURE = 6 * at.VECTOR;
export const ALONG_TEMPERATURE = 7 * at.VECTOR;
export const ALONG_MOISTURE = 8 * at.VECTOR;
/** Four times the cell's number. */
export const CELL = 9 * at.VECTOR;
export const LOG_RHO = 10 * at.VECTOR;
export const COLDNESS = 11 * at.VECTOR;
/** Of the layer below: its depth, scaled for `scaledLayerMean` and `exp2`, and a mask of vapour at both faces. */
export const DEPTH = 12 * at.VECTOR;
export const IS_MOIST = 13 * at.VECTOR;
/** The vectors from here on are free for one table at a time. */
export const WORKSPACE = 14 * at.VECTOR;

/** The address after the last level. */
export let levelsEnd = 0;
/** Every cloudy layer lies below a level from the first of these up to the second. */
export let cloudStart = 0;
export let cloudEnd = 0;

/** Stores the place within the cell, and returns the cell's number along this axis. */
function split(place: v128, address: i32): v128 {
  const cell = f32x4.floor(place);
  const within = sub(place, cell);
  v128.store(address, sub(add(within, within), all(1)));
  return cell;
}

function isWithin(place: v128, cells: i32): v128 {
  return v128.and(f32x4.ge(place, all(0)), f32x4.lt(place, all(<f32>cells)));
}

function findCell(level: i32): void {
  const pHpa = v128.load(level, at.P_HPA);
  const tK = v128.load(level, at.T_K);
  const moisture = f32x4.div(mul(v128.load(level, at.RHO), tK), mul(pHpa, all(<f32>at.MOISTURE_UNIT)));
  const p = mul(sub(log2(pHpa), all(<f32>at.LOWEST_LOG_HPA)), all(<f32>at.PRESSURE_CELLS_PER_OCTAVE));
  const t = mul(sub(tK, all(<f32>at.LOWEST_K)), all(1 / <f32>at.KELVIN_PER_CELL));
  const m = mul(log2(add(all(1), moisture)), all(<f32>at.MOISTURE_CELLS_PER_OCTAVE));
  const isInside = v128.and(
    isWithin(p, at.PRESSURE_CELLS),
    v128.and(isWithin(t, at.TEMPERATURE_CELLS), isWithin(m, at.MOISTURE_CELLS)),
  );
  // A lane of ones is NaN.
  let cell = split(v128.or(p, v128.not(isInside)), level + ALONG_PRESSURE);
  cell = addProduct(split(t, level + ALONG_TEMPERATURE), cell, all(<f32>at.TEMPERATURE_CELLS));
  cell = addProduct(split(m, level + ALONG_MOISTURE), cell, all(<f32>at.MOISTURE_CELLS));
  // NaN becomes cell 0.
  v128.store(level, i32x4.shl(i32x4.trunc_sat_f32x4_s(cell), 2), CELL);
}

export function locate(levelCount: i32): void {
  const end = at.LEVELS_AT + levelCount * at.LEVEL_BYTES;
  for (let level = at.LEVELS_AT; level < end; level += at.LEVEL_BYTES) findCell(level);
  levelsEnd = cloudStart = end;
  cloudEnd = 0;
  let zBelow = all(0);
  let wasMoist = all(0);
  for (let level = at.LEVELS_AT; level < end; level += at.LEVEL_BYTES) {
    const z = v128.load(level, at.Z_KM);
    const rho = v128.load(level, at.RHO);
    const isMoist = f32x4.gt(rho, all(0));
    v128.store(level, log2(f32x4.pmax(rho, all(1e-30))), LOG_RHO);
    v128.store(level, f32x4.div(all(1), v128.load(level, at.T_K)), COLDNESS);
    v128.store(level, mul(sub(z, zBelow), all(<f32>(Math.LOG2E * Math.LOG2E))), DEPTH);
    v128.store(level, v128.and(isMoist, wasMoist), IS_MOIST);
    if (level > at.LEVELS_AT && v128.any_true(v128.load(level, at.LWC_TOP))) {
      cloudStart = min(cloudStart, level);
      cloudEnd = level + at.LEVEL_BYTES;
    }
    zBelow = z;
    wasMoist = isMoist;
  }
}
