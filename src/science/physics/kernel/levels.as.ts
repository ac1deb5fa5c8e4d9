// The atmosphere of atmosphere/state-levels.ts, for four scenes at once. AssemblyScript.
import {
  AIR_DENSITY,
  HIGHEST_SCALE_HEIGHT_KM,
  HYDROSTATIC_K_PER_KM,
  MAGNUS_HPA,
  MAGNUS_OFFSET_C,
  MAGNUS_RATE,
  MARINE_RELATIVE_HUMIDITY,
  STRATOSPHERE_KM,
  VAPOUR_DENSITY,
} from '../atmosphere/constants';
import { ZERO_CELSIUS_K } from '../temperature';
import { read } from './columns.as';
import * as at from './layout';
import { add, addProduct, all, exp2, mul, sub, where } from './vector.as';

/** Puts a height among the sorted ones that lie below `end`, and returns their new end. */
function insertHeight(end: i32, zKm: v128): i32 {
  let carried = zKm;
  for (let level = at.LEVELS_AT; level < end; level += at.LEVEL_BYTES) {
    const z = v128.load(level, at.Z_KM);
    v128.store(level, f32x4.pmin(z, carried), at.Z_KM);
    carried = f32x4.pmax(z, carried);
  }
  v128.store(end, carried, at.Z_KM);
  return end + at.LEVEL_BYTES;
}

function fillTemperatures(offset: i32, end: i32): void {
  const airK = read(at.AIR_K, offset);
  let zBelow = all(0);
  let tBelow = airK;
  let fallen = all(0);
  for (let level = at.LEVELS_AT; level < end; level += at.LEVEL_BYTES) {
    const z = v128.load(level, at.Z_KM);
    const t = f32x4.pmax(sub(airK, mul(read(at.LAPSE_RATE, offset), z)), read(at.COLDEST_K, offset));
    const depth = mul(sub(z, zBelow), all(<f32>(-2 * HYDROSTATIC_K_PER_KM * Math.LOG2E)));
    fallen = add(fallen, f32x4.div(depth, add(t, tBelow)));
    v128.store(level, t, at.T_K);
    v128.store(level, mul(read(at.PRESSURE_HPA, offset), exp2(fallen)), at.P_HPA);
    zBelow = z;
    tBelow = t;
  }
}

function saturatedGm3(tK: v128): v128 {
  const rise = mul(sub(tK, all(<f32>ZERO_CELSIUS_K)), all(<f32>(MAGNUS_RATE * Math.LOG2E)));
  const exponent = f32x4.div(rise, sub(tK, all(<f32>(ZERO_CELSIUS_K - MAGNUS_OFFSET_C))));
  return f32x4.div(mul(exp2(exponent), all(<f32>VAPOUR_DENSITY * <f32>MAGNUS_HPA)), tK);
}

function eighthPower(x: v128): v128 {
  const fourth = mul(mul(x, x), mul(x, x));
  return mul(fourth, fourth);
}

/** As in atmosphere/humidity.ts. */
function scaleHeightKm(offset: i32): v128 {
  const seaK = add(read(at.SST_C, offset), all(<f32>ZERO_CELSIUS_K));
  const marineGm3 = mul(all(<f32>MARINE_RELATIVE_HUMIDITY), saturatedGm3(seaK));
  const freeKm = f32x4.div(read(at.VAPOUR_MM, offset), marineGm3);
  const power = f32x4.div(
    add(all(1), eighthPower(freeKm)),
    add(all(1), eighthPower(mul(freeKm, all(1 / <f32>HIGHEST_SCALE_HEIGHT_KM)))),
  );
  const statedKm = read(at.SCALE_HEIGHT_KM, offset);
  return where(f32x4.gt(statedKm, all(0)), statedKm, f32x4.sqrt(f32x4.sqrt(f32x4.sqrt(power))));
}

function fillWater(offset: i32, end: i32): void {
  const heightKm = scaleHeightKm(offset);
  const surfaceGm3 = f32x4.div(read(at.VAPOUR_MM, offset), heightKm);
  const decay = f32x4.div(all(-(<f32>Math.LOG2E)), heightKm);
  const perDensity = mul(read(at.MIXING_RATIO, offset), all(<f32>AIR_DENSITY));
  let wasAboveBase = all(0);
  for (let level = at.LEVELS_AT; level < end; level += at.LEVEL_BYTES) {
    const z = v128.load(level, at.Z_KM);
    const least = f32x4.div(mul(perDensity, v128.load(level, at.P_HPA)), v128.load(level, at.T_K));
    const rho = mul(surfaceGm3, exp2(mul(z, decay)));
    v128.store(level, f32x4.pmax(rho, v128.and(least, f32x4.ge(z, all(<f32>STRATOSPHERE_KM)))), at.RHO);
    const inCloud = v128.and(wasAboveBase, f32x4.le(z, read(at.TOP_KM, offset)));
    const lwc = v128.and(read(at.LWC_GM3, offset), inCloud);
    v128.store(level, lwc, at.LWC_BOTTOM);
    v128.store(level, lwc, at.LWC_TOP);
    wasAboveBase = f32x4.ge(z, read(at.BASE_KM, offset));
  }
}

/** The cloud's faces are doubled, so a level is within it if both its neighbours are. */
function moistenCloud(offset: i32, end: i32): void {
  for (let level = at.LEVELS_AT + at.LEVEL_BYTES; level < end - at.LEVEL_BYTES; level += at.LEVEL_BYTES) {
    const inCloud = v128.and(
      f32x4.ge(v128.load(level - at.LEVEL_BYTES, at.Z_KM), read(at.BASE_KM, offset)),
      f32x4.le(v128.load(level + at.LEVEL_BYTES, at.Z_KM), read(at.TOP_KM, offset)),
    );
    if (!v128.any_true(inCloud)) continue;
    const rho = v128.load(level, at.RHO);
    const lacking = v128.and(sub(saturatedGm3(v128.load(level, at.T_K)), rho), inCloud);
    v128.store(level, addProduct(rho, read(at.CLOUD_FRACTION, offset), lacking), at.RHO);
  }
}

/** From the columns that `loadStates` filled, at `row`. Returns the number of levels, which is the same for every scene. */
export function buildLevels(row: i32, heightCount: i32, hasFaces: bool): i32 {
  const offset = 4 * row;
  let end = at.LEVELS_AT;
  for (let height = 0; height < heightCount; height++, end += at.LEVEL_BYTES) {
    v128.store(end, v128.load32_splat(at.HEIGHTS_AT + 4 * height), at.Z_KM);
  }
  for (let copies = hasFaces ? 2 : 1; copies > 0; copies--) {
    end = insertHeight(insertHeight(end, read(at.BASE_KM, offset)), read(at.TOP_KM, offset));
  }
  fillTemperatures(offset, end);
  fillWater(offset, end);
  if (hasFaces) moistenCloud(offset, end);
  return (end - at.LEVELS_AT) / at.LEVEL_BYTES;
}
