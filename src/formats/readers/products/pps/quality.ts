import { PixelFlag, type ScanRange } from '../../../../science/swath/swath';
import { applyQualityCodes, dropScans, isGlint, markPixels } from '../../quality-codes';
import { readScans, withShape } from '../scan-arrays';
import type { SwathGroup } from './swath-group';

/** Gives the flags of some scans, and blanks the Tb that the file calls bad. */
export type QualityReader = (scans: ScanRange, tbK: Float32Array[]) => Uint8Array;

export function level1cQuality(group: SwathGroup, shape: number[]): QualityReader | undefined {
  const quality = group.find('Quality');
  if (!quality) return undefined;
  withShape(quality, shape);
  // The codes are signed bytes, which some converters store as unsigned.
  return (scans, tbK) => applyQualityCodes(new Int8Array(readScans(quality, scans)), tbK);
}

export function level1bQuality(group: SwathGroup, shape: number[]): QualityReader | undefined {
  const [scanCount, width] = shape;
  const dataQuality = group.find('scanStatus/dataQuality');
  if (!dataQuality) return undefined;
  withShape(dataQuality, [scanCount]);
  const tests = [
    { path: 'RFIFlag', flag: PixelFlag.interference, isSet: (code: number) => code > 0 },
    { path: 'sunGlintAngle', flag: PixelFlag.sunGlint, isSet: isGlint },
  ];
  return (scans, tbK) => {
    dropScans(tbK, readScans(dataQuality, scans));
    const flags = new Uint8Array((scans.end - scans.start) * width);
    for (const { path, flag, isSet } of tests) {
      const variable = group.find(path);
      if (variable) markPixels(flags, readScans(withShape(variable, shape, 1), scans), flag, isSet);
    }
    return flags;
  };
}
