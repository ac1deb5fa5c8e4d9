// The integral of atmosphere/line-by-line.ts, with absorption from tables and four frequencies to a vector.
// AssemblyScript.
import * as at from './layout';
import { FLOATS, LWC_BOTTOM, LWC_TOP, P_HPA, RHO, T_K, Z_KM } from './levels.as';
import { add, addProduct, all, exp2, log2, mul, scaledLayerMean, sub } from './vector.as';

/** A level's place within its cell, each from −1 to 1. */
const ALONG_PRESSURE = at.SCRATCH_AT;
const ALONG_TEMPERATURE = ALONG_PRESSURE + FLOATS;
const ALONG_MOISTURE = ALONG_TEMPERATURE + FLOATS;
const CELL = ALONG_MOISTURE + FLOATS;
const LOG_RHO = CELL + FLOATS;
const COLDNESS = LOG_RHO + FLOATS;
/** A vector per level: −log₂ of the vertical transmittance of the layer below it. */
const OPACITY = COLDNESS + FLOATS;
/** Four vectors per level: log₂ of dry and of vapour absorption, then the two themselves. */
const GASES = OPACITY + 4 * FLOATS;
const GASES_STEP = 4 * at.VECTOR;

/** Stores the place within the cell, and returns the cell's number along this axis. */
function split(place: v128, address: i32): v128 {
  const cell = f32x4.floor(place);
  v128.store(address, addProduct(all(-1), sub(place, cell), all(2)));
  return cell;
}

function isWithin(place: v128, cells: i32): bool {
  return i32x4.all_true(v128.and(f32x4.ge(place, all(0)), f32x4.lt(place, all(<f32>cells))));
}

/** Finds each level's cell. False if any has none. */
function locateLevels(count: i32): bool {
  for (let pad = count; pad & 3; pad++) {
    for (let column = P_HPA; column <= RHO; column += FLOATS) {
      store<f32>(column + 4 * pad, load<f32>(column + 4 * (count - 1)));
    }
  }
  for (let level = 0; level < count; level += 4) {
    const pHpa = v128.load(P_HPA + 4 * level);
    const tK = v128.load(T_K + 4 * level);
    const rho = v128.load(RHO + 4 * level);
    const moisture = f32x4.div(mul(rho, tK), mul(pHpa, all(<f32>at.MOISTURE_UNIT)));
    const p = mul(sub(log2(pHpa), all(<f32>at.LOWEST_LOG_HPA)), all(<f32>at.PRESSURE_CELLS_PER_OCTAVE));
    const t = mul(sub(tK, all(<f32>at.LOWEST_K)), all(1 / <f32>at.KELVIN_PER_CELL));
    const m = mul(log2(add(all(1), moisture)), all(<f32>at.MOISTURE_CELLS_PER_OCTAVE));
    if (
      !isWithin(p, at.PRESSURE_CELLS) ||
      !isWithin(t, at.TEMPERATURE_CELLS) ||
      !isWithin(m, at.MOISTURE_CELLS)
    ) {
      return false;
    }
    const offset = 4 * level;
    let cell = split(p, ALONG_PRESSURE + offset);
    cell = addProduct(split(t, ALONG_TEMPERATURE + offset), cell, all(<f32>at.TEMPERATURE_CELLS));
    cell = addProduct(split(m, ALONG_MOISTURE + offset), cell, all(<f32>at.MOISTURE_CELLS));
    v128.store(CELL + offset, i32x4.trunc_sat_f32x4_s(cell));
    v128.store(LOG_RHO + offset, log2(f32x4.pmax(rho, all(1e-30))));
    v128.store(COLDNESS + offset, f32x4.div(all(1), tK));
  }
  return true;
}

/** Terms in the order 1, x, x², xy, xz, y, y², yz, z, z². */
function quadratic(terms: i32, x: v128, y: v128, z: v128): v128 {
  const inX = add(
    addProduct(v128.load(terms, 16), x, v128.load(terms, 32)),
    addProduct(mul(y, v128.load(terms, 48)), z, v128.load(terms, 64)),
  );
  const inY = addProduct(addProduct(v128.load(terms, 80), y, v128.load(terms, 96)), z, v128.load(terms, 112));
  const inZ = addProduct(v128.load(terms, 128), z, v128.load(terms, 144));
  return add(addProduct(v128.load(terms), x, inX), addProduct(mul(y, inY), z, inZ));
}

/** Np/km, or NaN if the level is too warm for the table. */
function liquid(table: i32, level: i32, lwcGm3: f32): v128 {
  const place = max<f32>(0, load<f32>(T_K + 4 * level) - <f32>at.CLOUD_FIRST_K);
  if (place >= <f32>(at.CLOUD_ENTRIES - 1)) return all(NaN);
  const entry = table + at.TABLE_CLOUD + at.VECTOR * <i32>place;
  const colder = v128.load(entry);
  const perGm3 = addProduct(colder, all(place - floor<f32>(place)), sub(v128.load(entry, 16), colder));
  return mul(perGm3, all(lwcGm3));
}

/** Fills `GASES`, or returns the address of a missing cell's entry. Short loops let the processor overlap their rounds. */
function absorb(table: i32, count: i32): i32 {
  const end = GASES + count * GASES_STEP;
  for (let gases = GASES, offset = 0; gases < end; gases += GASES_STEP, offset += 4) {
    const entry = table + at.TABLE_CELLS + 4 * load<i32>(offset, CELL);
    const cell = load<i32>(entry);
    if (cell === 0) return entry;
    const x = v128.load32_splat(offset, ALONG_PRESSURE);
    const y = v128.load32_splat(offset, ALONG_TEMPERATURE);
    const z = v128.load32_splat(offset, ALONG_MOISTURE);
    v128.store(gases, quadratic(cell, x, y, z));
    v128.store(
      gases,
      add(quadratic(cell + at.CELL_BYTES / 2, x, y, z), v128.load32_splat(offset, LOG_RHO)),
      16,
    );
  }
  for (let gases = GASES; gases < end; gases += GASES_STEP) {
    v128.store(gases, exp2(v128.load(gases)), 32);
    v128.store(gases, exp2(v128.load(gases, 16)), 48);
  }
  return at.TRACED;
}

function fillOpacities(table: i32, count: i32): void {
  // Addresses are those of the level below each layer.
  for (let gases = GASES, offset = 0; offset < 4 * (count - 1); gases += GASES_STEP, offset += 4) {
    let wetOctaves = sub(v128.load(gases, 16), v128.load(gases, 80));
    if (load<i32>(offset, RHO) === 0 || load<i32>(offset, RHO + 4) === 0) wetOctaves = all(0);
    let mean = add(
      scaledLayerMean(
        v128.load(gases, 32),
        v128.load(gases, 96),
        sub(v128.load(gases), v128.load(gases, 64)),
      ),
      scaledLayerMean(v128.load(gases, 48), v128.load(gases, 112), wetOctaves),
    );
    if (load<i32>(offset, LWC_TOP + 4) > 0) {
      const bottom = liquid(table, offset >> 2, load<f32>(offset, LWC_BOTTOM + 4));
      const top = liquid(table, (offset >> 2) + 1, load<f32>(offset, LWC_TOP + 4));
      mean = add(mean, scaledLayerMean(top, bottom, sub(log2(top), log2(bottom))));
    }
    const depthKm = load<f32>(offset, Z_KM + 4) - load<f32>(offset, Z_KM);
    v128.store(4 * offset, mul(mean, all(depthKm * <f32>(Math.LOG2E * Math.LOG2E))), OPACITY + at.VECTOR);
  }
}

/** Planck radiance on the kelvin scale, by the first two terms of its series. */
function radiance(quantumTerm: v128, level: i32): v128 {
  return addProduct(v128.load32_splat(T_K + 4 * level), quantumTerm, v128.load32_splat(COLDNESS + 4 * level));
}

function integrate(pass: i32, table: i32, count: i32): void {
  const slant = f32x4.div(all(-1), v128.load(pass + at.PASS_COSINE));
  const quantumTerm = v128.load(table + at.TABLE_QUANTUM);
  let tau = all(1);
  let up = all(0);
  let down = all(0);
  let bottom = radiance(quantumTerm, 0);
  for (let level = 1; level < count; level++) {
    const top = radiance(quantumTerm, level);
    const passed = exp2(mul(slant, v128.load(OPACITY + at.VECTOR * level)));
    const weight = f32x4.div(sub(all(1), passed), add(all(1), passed));
    down = addProduct(down, mul(tau, weight), addProduct(bottom, passed, top));
    up = addProduct(mul(weight, addProduct(top, passed, bottom)), up, passed);
    tau = mul(tau, passed);
    bottom = top;
  }
  v128.store(pass + at.PASS_TAU, tau);
  v128.store(pass + at.PASS_UP, up);
  v128.store(pass + at.PASS_DOWN, down);
}

/** Takes the levels in memory through every pass. Passes that follow one another may share a table's opacities. */
export function trace(levelCount: i32, passCount: i32): i32 {
  if (!locateLevels(levelCount)) return at.OUTSIDE_TABLES;
  let absorbed = 0;
  for (let pass = at.PASSES_AT; pass < at.PASSES_AT + passCount * at.PASS_BYTES; pass += at.PASS_BYTES) {
    const table = load<i32>(pass + at.PASS_TABLE);
    if (table !== absorbed) {
      const missing = absorb(table, levelCount);
      if (missing !== at.TRACED) return missing;
      fillOpacities(table, levelCount);
      absorbed = table;
    }
    integrate(pass, table, levelCount);
  }
  return at.TRACED;
}
