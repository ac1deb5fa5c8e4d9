// The MW2012 sea without wind direction (sea/), and eq 4.4 (surface.ts), four scenes at a time. AssemblyScript.
import {
  ANGLE_EXPONENT_H,
  ANGLE_EXPONENT_V,
  HIGHEST_EIA_DEG,
  REFERENCE_EIA_DEG,
  REFERENCE_SST_C,
  TANGENT_ABOVE_MS,
} from '../sea/mw2012-constants';
import { ZERO_CELSIUS_K } from '../temperature';
import { read, write } from './columns.as';
import * as at from './layout';
import { add, addProduct, all, mul, sub, where } from './vector.as';

function term(index: i32): v128 {
  return v128.load32_splat(at.SEA_TERMS_AT + 4 * index);
}

function within01(x: v128): v128 {
  return f32x4.pmin(f32x4.pmax(x, all(0)), all(1));
}

/** Writes the flat sea's emissivities. `powerRe` and `powerIm` are the parts of (j f)^exponent. */
function flatSea(offset: i32, ghz: f32, powerRe: f32, powerIm: f32): void {
  const period = read(at.RELAXATION + 2, offset);
  const a = addProduct(all(1), all(powerRe), period);
  const b = mul(all(powerIm), period);
  const c = mul(all(ghz), read(at.RELAXATION + 4, offset));
  const first = f32x4.div(read(at.RELAXATION + 1, offset), addProduct(mul(a, a), b, b));
  const second = f32x4.div(read(at.RELAXATION + 3, offset), addProduct(all(1), c, c));
  const re = addProduct(add(read(at.RELAXATION, offset), second), first, a);
  const loss = addProduct(
    addProduct(mul(first, b), second, c),
    read(at.RELAXATION + 5, offset),
    all(1 / ghz),
  );

  const cos = read(at.COS_EIA, offset);
  const cosSquared = mul(cos, cos);
  const shifted = add(sub(re, all(1)), cosSquared);
  const size = f32x4.sqrt(addProduct(mul(shifted, shifted), loss, loss));
  const twiceQRe = f32x4.sqrt(mul(add(size, shifted), all(2)));
  const crossH = mul(cos, twiceQRe);
  const crossV = mul(cos, addProduct(mul(re, twiceQRe), add(loss, loss), f32x4.div(loss, twiceQRe)));
  const sizeV = addProduct(size, cosSquared, addProduct(mul(re, re), loss, loss));
  const v = f32x4.div(add(crossV, crossV), add(sizeV, crossV));
  const h = f32x4.div(add(crossH, crossH), add(add(cosSquared, size), crossH));
  // At nadir the two are one, which rounding would otherwise spoil.
  write(at.EMISSIVITY_V, offset, where(f32x4.eq(cos, all(1)), h, v));
  write(at.EMISSIVITY_H, offset, h);
}

/** One node's wind emission: five weighted terms of wind, continued along the tangent, and three of SST. */
function windEmission(first: i32, wind: v128, excess: v128, warmth: v128): v128 {
  let value = term(first + 4);
  let slope = all(0);
  for (let power = 3; power >= 0; power--) {
    slope = addProduct(value, slope, wind);
    value = addProduct(term(first + power), value, wind);
  }
  const emission = addProduct(mul(value, wind), excess, addProduct(value, slope, wind));
  const bend = addProduct(term(first + 5), warmth, addProduct(term(first + 6), warmth, term(first + 7)));
  return mul(emission, addProduct(all(1), warmth, bend));
}

function roughen(offset: i32): void {
  const wind = f32x4.pmin(read(at.WIND_MS, offset), all(<f32>TANGENT_ABOVE_MS));
  const excess = sub(read(at.WIND_MS, offset), wind);
  const warmth = sub(read(at.SST_C, offset), all(<f32>REFERENCE_SST_C));
  const v = add(
    windEmission(at.WIND_TERMS, wind, excess, warmth),
    windEmission(at.WIND_TERMS + at.NODE_TERMS, wind, excess, warmth),
  );
  const h = add(
    windEmission(at.WIND_TERMS + 2 * at.NODE_TERMS, wind, excess, warmth),
    windEmission(at.WIND_TERMS + 3 * at.NODE_TERMS, wind, excess, warmth),
  );
  const nadir = mul(add(v, h), all(0.5));
  const ratio = mul(
    f32x4.pmin(read(at.EIA_DEG, offset), all(<f32>HIGHEST_EIA_DEG)),
    all(1 / <f32>REFERENCE_EIA_DEG),
  );
  const held = f32x4.pmin(ratio, all(1));
  const beyond = sub(ratio, held);
  const alongV = addProduct(mul(mul(held, held), mul(held, held)), beyond, all(<f32>ANGLE_EXPONENT_V));
  const alongH = addProduct(mul(held, f32x4.sqrt(held)), beyond, all(<f32>ANGLE_EXPONENT_H));
  write(
    at.EMISSIVITY_V,
    offset,
    within01(add(read(at.EMISSIVITY_V, offset), addProduct(nadir, sub(v, nadir), alongV))),
  );
  write(
    at.EMISSIVITY_H,
    offset,
    within01(add(read(at.EMISSIVITY_H, offset), addProduct(nadir, sub(h, nadir), alongH))),
  );
}

/** How far x has come through one interval of an axis. A node's weight is the difference of two of these. */
function ramp(axis: i32, interval: i32, x: v128): v128 {
  return within01(mul(sub(x, term(axis + 2 * interval)), term(axis + 2 * interval + 1)));
}

function overWinds(first: i32, a: v128, b: v128, c: v128, d: v128): v128 {
  return add(
    addProduct(mul(term(first), a), term(first + 1), b),
    addProduct(mul(term(first + 2), c), term(first + 3), d),
  );
}

/** Writes Ω where Tb will go. It visits only the nodes that one of the four scenes touches, and so gathers nothing. */
function scatter(offset: i32): void {
  const wind = read(at.WIND_MS, offset);
  const second = ramp(at.WIND_AXIS, 1, wind);
  const third = ramp(at.WIND_AXIS, 2, wind);
  const d = ramp(at.WIND_AXIS, 3, wind);
  const a = sub(ramp(at.WIND_AXIS, 0, wind), second);
  const b = sub(second, third);
  const c = sub(third, d);
  let angleRamp = all(1);
  for (let angle = 0; angle < at.OMEGA_ANGLES; angle++) {
    const nextAngleRamp = ramp(at.ANGLE_AXIS, angle, read(at.EIA_DEG, offset));
    v128.store(at.VECTOR * angle, sub(angleRamp, nextAngleRamp), at.ANGLE_WEIGHTS_AT);
    angleRamp = nextAngleRamp;
  }
  let v = all(0);
  let h = all(0);
  let tauRamp = all(1);
  for (let tau = 0; tau < at.OMEGA_TAUS; tau++) {
    const nextTauRamp = ramp(at.TAU_AXIS, tau, read(at.TAU, offset));
    const tauWeight = sub(tauRamp, nextTauRamp);
    tauRamp = nextTauRamp;
    if (!v128.any_true(tauWeight)) continue;
    for (let angle = 0; angle < at.OMEGA_ANGLES; angle++) {
      const weight = mul(tauWeight, v128.load(at.VECTOR * angle, at.ANGLE_WEIGHTS_AT));
      if (!v128.any_true(weight)) continue;
      const first = at.OMEGA_TERMS + at.OMEGA_WINDS * (angle * at.OMEGA_TAUS + tau);
      v = addProduct(v, weight, overWinds(first, a, b, c, d));
      h = addProduct(
        h,
        weight,
        overWinds(first + at.OMEGA_WINDS * at.OMEGA_ANGLES * at.OMEGA_TAUS, a, b, c, d),
      );
    }
  }
  write(at.TB_V, offset, v);
  write(at.TB_H, offset, h);
}

function brighten(offset: i32, tb: i32, emissivity: i32, coldK: v128): void {
  const tau = read(at.TAU, offset);
  const excessK = addProduct(read(at.T_DOWN, offset), sub(tau, all(1)), coldK);
  const skyK = addProduct(coldK, add(all(1), read(tb, offset)), excessK);
  const seaK = add(read(at.SST_C, offset), all(<f32>ZERO_CELSIUS_K));
  write(
    tb,
    offset,
    addProduct(read(at.T_UP, offset), tau, addProduct(skyK, read(emissivity, offset), sub(seaK, skyK))),
  );
}

/** Fills the columns of emissivity and Tb for one look. Short loops let the processor overlap their rounds. */
export function seeSea(count: i32, ghz: f32, powerRe: f32, powerIm: f32, coldK: f32): void {
  const end = 4 * count;
  for (let offset = 0; offset < end; offset += at.VECTOR) flatSea(offset, ghz, powerRe, powerIm);
  for (let offset = 0; offset < end; offset += at.VECTOR) roughen(offset);
  for (let offset = 0; offset < end; offset += at.VECTOR) scatter(offset);
  for (let offset = 0; offset < end; offset += at.VECTOR) {
    brighten(offset, at.TB_V, at.EMISSIVITY_V, all(coldK));
    brighten(offset, at.TB_H, at.EMISSIVITY_H, all(coldK));
  }
}
