import { PixelFlag, type ScanRange } from '../../../../science/swath/swath';
import { floats, readScans, withShape } from '../scan-arrays';
import type { SwathGroup } from './swath-group';

/** Gives the flags of some scans, and blanks the Tb that the file calls bad. */
export type QualityReader = (scans: ScanRange, tbK: Float32Array[]) => Uint8Array;

const FLAG_OF_CODE = [0, PixelFlag.sunGlint, PixelFlag.interference];
const CHANNELS_MISSING = [-4, -5];
/** Level 1C flags glint within this angle. Level 1B gives only the angle. */
const GLINT_BELOW_DEG = 20;

export function level1cQuality(group: SwathGroup, shape: number[]): QualityReader | undefined {
  const quality = group.find('Quality');
  if (!quality) return undefined;
  withShape(quality, shape);
  return (scans, tbK) => {
    // The codes are signed bytes, which some converters store as unsigned.
    const codes = new Int8Array(readScans(quality, scans));
    const flags = new Uint8Array(codes.length);
    for (let i = 0; i < codes.length; i++) {
      const code = codes[i];
      if (code >= 0) flags[i] = FLAG_OF_CODE[code] ?? PixelFlag.caution;
      // Where the code only reports a channel that is plainly missing, the others stand.
      else if (!(CHANNELS_MISSING.includes(code) && tbK.some((values) => !(values[i] > 0)))) {
        for (const values of tbK) values[i] = NaN;
      }
    }
    return flags;
  };
}

export function level1bQuality(group: SwathGroup, shape: number[]): QualityReader | undefined {
  const [scanCount, width] = shape;
  const dataQuality = group.find('scanStatus/dataQuality');
  if (!dataQuality) return undefined;
  withShape(dataQuality, [scanCount]);
  const tests = [
    { path: 'RFIFlag', flag: PixelFlag.interference, isSet: (code: number) => code > 0 },
    {
      path: 'sunGlintAngle',
      flag: PixelFlag.sunGlint,
      isSet: (deg: number) => deg >= 0 && deg < GLINT_BELOW_DEG,
    },
  ];
  return (scans, tbK) => {
    floats(readScans(dataQuality, scans)).forEach((code, scan) => {
      if (code !== 0) for (const values of tbK) values.fill(NaN, scan * width, (scan + 1) * width);
    });
    const flags = new Uint8Array((scans.end - scans.start) * width);
    for (const { path, flag, isSet } of tests) {
      const variable = group.find(path);
      if (!variable) continue;
      const values = readScans(withShape(variable, shape, 1), scans);
      const depth = variable.shape[2] ?? 1;
      for (let i = 0; i < values.length; i++) if (isSet(values[i])) flags[Math.floor(i / depth)] |= flag;
    }
    return flags;
  };
}
