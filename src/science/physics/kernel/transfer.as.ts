// The integral of atmosphere/line-by-line.ts, for four scenes at once. AssemblyScript.
import { GASES, LIQUID, lookUpGases, lookUpLiquid } from './absorb.as';
import { read, write } from './columns.as';
import * as at from './layout';
import { cloudEnd, cloudStart, COLDNESS, DEPTH, IS_MOIST, levelsEnd, LOG_RHO } from './locate.as';
import { add, addProduct, all, exp2, log2, mul, scaledLayerMean, sub } from './vector.as';

/** Of the layer below a level: −log₂ of its vertical transmittance, and its transmittance along a ray. */
const OPACITY = LIQUID + 4 * at.VECTOR;
const PASSED = OPACITY + at.VECTOR;
/** A level's absorption. */
const DRY = PASSED + at.VECTOR;
const WET = DRY + at.VECTOR;
/** From a level to the one above it. */
const UP = at.LEVEL_BYTES;
const SECOND_LEVEL = at.LEVELS_AT + at.LEVEL_BYTES;

/** `part` is the distance in bytes to the chosen frequency's half of `GASES` and `LIQUID`. */
function fillGasOpacities(part: i32, dryFactor: v128, wetFactor: v128): void {
  const end = levelsEnd;
  for (let level = at.LEVELS_AT; level < end; level += at.LEVEL_BYTES) {
    const logWet = add(v128.load(level + part, GASES + 16), v128.load(level, LOG_RHO));
    v128.store(level + part, logWet, GASES + 16);
    v128.store(level, mul(dryFactor, exp2(v128.load(level + part, GASES))), DRY);
    v128.store(level, mul(wetFactor, exp2(logWet)), WET);
  }
  for (let below = at.LEVELS_AT; below < end - UP; below += UP) {
    const logs = below + part;
    const dryOctaves = sub(v128.load(logs, GASES), v128.load(logs, UP + GASES));
    const wetOctaves = sub(v128.load(logs, GASES + 16), v128.load(logs, UP + GASES + 16));
    const mean = add(
      scaledLayerMean(v128.load(below, DRY), v128.load(below, UP + DRY), dryOctaves),
      scaledLayerMean(
        v128.load(below, WET),
        v128.load(below, UP + WET),
        v128.and(wetOctaves, v128.load(below, UP + IS_MOIST)),
      ),
    );
    v128.store(below, mul(mean, v128.load(below, UP + DEPTH)), UP + OPACITY);
  }
}

function liquid(entry: i32, lwcGm3: v128): v128 {
  return mul(lwcGm3, exp2(add(v128.load(entry, LIQUID), v128.load(entry, LIQUID + 16))));
}

function addCloudOpacities(part: i32): void {
  for (let level = cloudStart; level < cloudEnd; level += at.LEVEL_BYTES) {
    const lwcGm3 = v128.load(level, at.LWC_TOP);
    const bottom = liquid(level - at.LEVEL_BYTES + part, v128.load(level, at.LWC_BOTTOM));
    const top = liquid(level + part, lwcGm3);
    const mean = scaledLayerMean(top, bottom, log2(f32x4.div(top, bottom)));
    const cloudy = v128.and(mean, f32x4.gt(lwcGm3, all(0)));
    v128.store(level, addProduct(v128.load(level, OPACITY), cloudy, v128.load(level, DEPTH)), OPACITY);
  }
}

/** Planck radiance on the kelvin scale, by the first two terms of its series. */
function radiance(quantumTerm: v128, level: i32): v128 {
  return addProduct(v128.load(level, at.T_K), quantumTerm, v128.load(level, COLDNESS));
}

/** Two short loops let the processor overlap their rounds. */
function integrate(ray: i32, offset: i32, quantumTerm: v128): void {
  const end = levelsEnd;
  const column = at.RAYS + ray * at.RAY_COLUMNS;
  const slant = f32x4.div(all(-1), read(column, offset));
  for (let level = SECOND_LEVEL; level < end; level += at.LEVEL_BYTES) {
    v128.store(level, exp2(mul(slant, v128.load(level, OPACITY))), PASSED);
  }
  let tau = all(1);
  let up = all(0);
  let down = all(0);
  let bottom = radiance(quantumTerm, at.LEVELS_AT);
  for (let level = SECOND_LEVEL; level < end; level += at.LEVEL_BYTES) {
    const top = radiance(quantumTerm, level);
    const passed = v128.load(level, PASSED);
    const weight = f32x4.div(sub(all(1), passed), add(all(1), passed));
    down = addProduct(down, mul(tau, weight), addProduct(bottom, passed, top));
    up = addProduct(mul(weight, addProduct(top, passed, bottom)), up, passed);
    tau = mul(tau, passed);
    bottom = top;
  }
  write(column + 1, offset, tau);
  write(column + 2, offset, up);
  write(column + 3, offset, down);
}

/**
 * Takes the located levels along the rays of a table's two frequencies, which follow one another from `ray` on, and
 * writes from `row` on. It returns what `lookUpGases` does. A scene that the table does not cover gets NaN.
 */
export function trace(table: i32, row: i32, ray: i32, firstRays: i32, secondRays: i32): i32 {
  const missing = lookUpGases(table);
  if (missing !== 0) return missing;
  lookUpLiquid(table);
  for (let place = 0; place < (secondRays > 0 ? 2 : 1); place++) {
    const continuumShare = v128.load32_splat(table + at.TABLE_CONTINUUM + 4 * place);
    const wetFactor = addProduct(all(1), continuumShare, sub(read(at.CONTINUUM_FACTOR, 4 * row), all(1)));
    fillGasOpacities(2 * at.VECTOR * place, read(at.DRY_AIR_FACTOR, 4 * row), wetFactor);
    addCloudOpacities(2 * at.VECTOR * place);
    const quantumTerm = v128.load32_splat(table + at.TABLE_QUANTUM + 4 * place);
    for (let left = place === 0 ? firstRays : secondRays; left > 0; left--)
      integrate(ray++, 4 * row, quantumTerm);
  }
  return 0;
}
