// Arithmetic on four floats at once. AssemblyScript; the optimiser inlines all of it.

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/** a + b c */
export function addProduct(a: v128, b: v128, c: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f32x4.relaxed_madd(b, c, a) : f32x4.add(a, f32x4.mul(b, c));
}

/** a where the mask, a comparison's result, is set, and b elsewhere. */
export function where(mask: v128, a: v128, b: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? i32x4.relaxed_laneselect(a, b, mask) : v128.bitselect(a, b, mask);
}

/** 2 to the power x, within 4e-6, for x up to 127. NaN stays NaN. */
export function exp2(x: v128): v128 {
  // Adding 1.5 × 2²³ rounds to a whole number and leaves it, with the exponent's bias, in the low bits.
  const shifter = all(12582912 + 127);
  const held = f32x4.pmax(x, all(-120));
  const shifted = add(held, shifter);
  const f = sub(held, sub(shifted, shifter));
  const high = addProduct(all(0.05550333), f, addProduct(all(0.00966637), f, all(0.00134004)));
  const low = addProduct(all(0.69314718), f, addProduct(all(0.24022349), f, high));
  return mul(addProduct(all(1), f, low), i32x4.shl(shifted, 23));
}

/** Within 1e-6, for positive x. */
export function log2(x: v128): v128 {
  // Splits x into a power of two and a part between √½ and √2.
  const exponent = i32x4.shr_s(i32x4.sub(x, i32x4.splat(0x3f3504f3)), 23);
  const part = i32x4.sub(x, i32x4.shl(exponent, 23));
  const s = f32x4.div(sub(part, all(1)), add(part, all(1)));
  const square = mul(s, s);
  const tail = addProduct(all(0.96179669), square, addProduct(all(0.57707802), square, all(0.41219858)));
  return addProduct(f32x4.convert_i32x4_s(exponent), s, addProduct(all(2.88539008), square, tail));
}

/** ln 2 times the mean of a quantity that runs exponentially from a to b. `octaves` is log₂(a/b). */
export function scaledLayerMean(a: v128, b: v128, octaves: v128): v128 {
  const isLevel = f32x4.lt(f32x4.abs(octaves), all(0.04));
  return where(isLevel, mul(add(a, b), all(<f32>(Math.LN2 / 2))), f32x4.div(sub(a, b), octaves));
}

/** Stores four vectors, of which the first holds the first lanes of a, b, c and d. */
export function storeTransposed(address: i32, a: v128, b: v128, c: v128, d: v128): void {
  const abLow = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const abHigh = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const cdLow = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const cdHigh = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(address, v128.shuffle<f64>(abLow, cdLow, 0, 2));
  v128.store(address, v128.shuffle<f64>(abLow, cdLow, 1, 3), 16);
  v128.store(address, v128.shuffle<f64>(abHigh, cdHigh, 0, 2), 32);
  v128.store(address, v128.shuffle<f64>(abHigh, cdHigh, 1, 3), 48);
}
