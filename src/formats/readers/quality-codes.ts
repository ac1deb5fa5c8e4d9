/** The quality codes of NASA's Level 1C, which tables use too, and other marks that products share. */
import { GLINT_BELOW_DEG } from '../../science/swath/glint';
import { PixelFlag } from '../../science/swath/swath';

const FLAG_OF_CODE = [0, PixelFlag.sunGlint, PixelFlag.interference, PixelFlag.caution];
/** A Tb that is unphysical, one that is missing, several that are missing. */
const CHANNEL_CODES = [-2, -4, -5];
/** From here down each sensor has codes of its own, most of them for the failure of one channel. */
const SENSOR_CODES_FROM = -100;

/** NASA's bounds. */
const isPhysical = (tbK: number): boolean => tbK >= 40 && tbK <= 350;

export const isGlint = (angleDeg: number): boolean => angleDeg >= 0 && angleDeg < GLINT_BELOW_DEG;

/**
 * Gives each pixel's flags, and blanks the Tb that its code calls bad. A code that can concern single channels
 * spares the others, provided that the values show which are meant. A missing code says nothing.
 */
export function applyQualityCodes(codes: ArrayLike<number>, tbK: Float32Array[]): Uint8Array {
  const flags = new Uint8Array(codes.length);
  for (let i = 0; i < codes.length; i++) {
    const code = codes[i];
    if (code >= 0) flags[i] = FLAG_OF_CODE[code] ?? PixelFlag.caution;
    else if (code < 0) {
      const sparesOthers =
        (code <= SENSOR_CODES_FROM || CHANNEL_CODES.includes(code)) &&
        tbK.some((values) => !isPhysical(values[i]));
      for (const values of tbK) if (!sparesOthers || !isPhysical(values[i])) values[i] = NaN;
    }
  }
  return flags;
}

/** The code of the first flag that has one. Any caution is written as 3, a degraded position. */
export function qualityCodeOf(flags: number): number {
  const code = FLAG_OF_CODE.findIndex((flag) => flags & flag);
  return Math.max(0, code);
}

/** Sets `flag` on the pixels whose code passes the test. There may be several codes for each pixel. */
export function markPixels(
  flags: Uint8Array,
  codes: ArrayLike<number>,
  flag: number,
  test: (code: number) => boolean,
): void {
  const perPixel = codes.length / flags.length;
  for (let i = 0; i < codes.length; i++) if (test(codes[i])) flags[Math.floor(i / perPixel)] |= flag;
}

/** Blanks the scans whose code is not 0. There is one code for each scan. */
export function dropScans(tbK: Float32Array[], codes: ArrayLike<number>): void {
  for (const values of tbK) {
    const width = values.length / codes.length;
    for (let scan = 0; scan < codes.length; scan++)
      if (codes[scan] !== 0) values.fill(NaN, scan * width, (scan + 1) * width);
  }
}
