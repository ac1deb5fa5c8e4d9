// Reads a table at the levels in memory. AssemblyScript.
import * as at from './layout';
import {
  ALONG_MOISTURE,
  ALONG_PRESSURE,
  ALONG_TEMPERATURE,
  CELL,
  cloudEnd,
  cloudStart,
  levelsEnd,
  WORKSPACE,
} from './locate.as';
import { addProduct, all, mul, storeTransposed, sub } from './vector.as';

/** Four vectors each, which hold the lanes of a cell's quadratic and of a cloud entry. */
export const GASES = WORKSPACE;
export const LIQUID = GASES + 4 * at.VECTOR;

/** One scene's. The terms are in the order 1, x, x², xy, xz, y, y², yz, z, z². */
function quadratic(terms: i32, scene: i32): v128 {
  const x = v128.load32_splat(scene, ALONG_PRESSURE);
  const y = v128.load32_splat(scene, ALONG_TEMPERATURE);
  const z = v128.load32_splat(scene, ALONG_MOISTURE);
  const inXAlone = addProduct(v128.load(terms, 16), x, v128.load(terms, 32));
  const inX = addProduct(addProduct(inXAlone, y, v128.load(terms, 48)), z, v128.load(terms, 64));
  const inY = addProduct(addProduct(v128.load(terms, 80), y, v128.load(terms, 96)), z, v128.load(terms, 112));
  const inZ = addProduct(v128.load(terms, 128), z, v128.load(terms, 144));
  return addProduct(addProduct(addProduct(v128.load(terms), z, inZ), y, inY), x, inX);
}

/** Fills `GASES` and returns 0, or returns the address at which a cell's own address is missing. */
export function lookUpGases(table: i32): i32 {
  const cells = table + at.TABLE_CELLS;
  const end = levelsEnd;
  for (let level = at.LEVELS_AT; level < end; level += at.LEVEL_BYTES) {
    for (let lane = 0; lane < at.VECTOR; lane += 4) {
      const entry = cells + load<i32>(level + lane, CELL);
      const cell = load<i32>(entry);
      if (cell === 0) return entry;
      v128.store(level + 4 * lane, quadratic(cell, level + lane), GASES);
    }
  }
  for (let level = at.LEVELS_AT; level < end; level += at.LEVEL_BYTES) {
    storeTransposed(
      level + GASES,
      v128.load(level, GASES),
      v128.load(level, GASES + 16),
      v128.load(level, GASES + 32),
      v128.load(level, GASES + 48),
    );
  }
  return 0;
}

/** Fills `LIQUID` at the faces of cloudy layers, with each slope already multiplied by its step. */
export function lookUpLiquid(table: i32): void {
  for (let level = cloudStart - at.LEVEL_BYTES; level < cloudEnd; level += at.LEVEL_BYTES) {
    const warmth = f32x4.pmax(sub(v128.load(level, at.T_K), all(<f32>at.CLOUD_FIRST_K)), all(0));
    const kelvins = f32x4.floor(f32x4.pmin(warmth, all(<f32>(at.CLOUD_ENTRIES - 1))));
    const entries = i32x4.add(
      i32x4.splat(table + at.TABLE_CLOUD),
      i32x4.shl(i32x4.trunc_sat_f32x4_s(kelvins), 4),
    );
    storeTransposed(
      level + LIQUID,
      v128.load(i32x4.extract_lane(entries, 0)),
      v128.load(i32x4.extract_lane(entries, 1)),
      v128.load(i32x4.extract_lane(entries, 2)),
      v128.load(i32x4.extract_lane(entries, 3)),
    );
    v128.store(level, mul(v128.load(level, LIQUID + 16), sub(warmth, kelvins)), LIQUID + 16);
    v128.store(level, mul(v128.load(level, LIQUID + 48), sub(warmth, kelvins)), LIQUID + 48);
  }
}
