import { channelName, type Polarisation } from '../../../science/sensors/channel';
import { PixelFlag } from '../../../science/swath/swath';
import { requireVariable, type ArrayFile, type Variable } from '../array-file';
import { FORMAT } from '../formats';
import { isGlint } from '../quality-codes';
import { countedTime } from '../table/time-numbers';
import { unpackedValues } from '../unpacked-values';
import type { GridReader } from './gridded-swath';
import { productSensor, type RecognisedProduct } from './product';
import { readScaled, readScans, swathShape, withShape } from './scan-arrays';

/** The frequencies on each set of positions. The variables are named by their whole GHz. */
const SETS_GHZ = { lores: [19.35, 22.235, 37], hires: [85.5] };
const [SUN_GLINT, RADCAL, FIRST_BAD_CODE] = [1, 13, 100];
/** The codes that condemn one channel alone, as the files' own `flag_meanings` list them. */
const CHANNEL_OF_CODE: Record<number, string> = {
  [RADCAL]: '22.235V',
  103: '19.35V',
  104: '19.35H',
  105: '22.235V',
  106: '37V',
  107: '37H',
  108: '85.5V',
  109: '85.5H',
  115: '85.5V',
  116: '85.5V',
};
const RADCAL_WARNING =
  'The file marks 22.235V "do not use for climate" (quality code 13, interference from the RADCAL beacon), so those values are left out.';
const INTERCALIBRATED =
  'This climate record is already intercalibrated, so its Tb is not what the instrument itself gave.';

function readSet(file: ArrayFile, set: string, bandsGhz: number[]): GridReader | undefined {
  const found = bandsGhz.flatMap((ghz) =>
    (['V', 'H'] as Polarisation[]).flatMap((pol) => {
      const variable = file.variable(`fcdr_tb${Math.floor(ghz)}${pol.toLowerCase()}`);
      return variable ? { channel: { name: channelName(ghz, pol), ghz, pol }, variable } : [];
    }),
  );
  const [lat, time] = [file.variable(`lat_${set}`), file.variable(`scan_time_${set}`)];
  const toTime = countedTime(time?.text('units') ?? '');
  if (!lat || !time || !toTime || found.length === 0) return undefined;
  const shape = swathShape(lat);
  const optional = (name: string, expected: number[]): Variable | undefined => {
    const variable = file.variable(`${name}_${set}`);
    return variable && withShape(variable, expected);
  };
  const lon = withShape(requireVariable(file, `lon_${set}`), shape);
  const [eia, quality, glint] = ['eia', 'quality', 'sun_glint'].map((name) => optional(name, shape));
  const [trackLat, trackLon] = ['spacecraft_lat', 'spacecraft_lon'].map((name) => optional(name, [shape[0]]));
  const all = { start: 0, end: shape[0] };
  return {
    name: set,
    channels: found.map(({ channel }) => channel),
    shape,
    hasAngles: eia !== undefined,
    timesMs: () =>
      unpackedValues(withShape(time, [shape[0]])).map((count) => (count > 0 ? toTime(count) : NaN)),
    spacecraft:
      trackLat &&
      trackLon &&
      (() => ({ latDeg: readScaled(trackLat, all), lonDeg: readScaled(trackLon, all) })),
    positions: (scans) => ({ latDeg: readScaled(lat, scans), lonDeg: readScaled(lon, scans) }),
    values: (scans) => {
      const tbK = found.map(({ variable }) => readScaled(withShape(variable, shape), scans));
      // The codes run to 255 but are stored as signed bytes.
      const codes = quality ? new Uint8Array(readScans(quality, scans)) : new Uint8Array(tbK[0].length);
      const glintDeg = glint && readScans(glint, scans);
      const flags = codes.map((code, i) => {
        if (code === 0) return 0;
        const only = CHANNEL_OF_CODE[code];
        found.forEach(({ channel }, c) => {
          if (only ? channel.name === only : code >= FIRST_BAD_CODE) tbK[c][i] = NaN;
        });
        // A pixel has only its gravest code, which may hide that of glint.
        const isGlinting = code === SUN_GLINT || isGlint(glintDeg?.[i] ?? NaN);
        return (
          (isGlinting ? PixelFlag.sunGlint : 0) |
          (code === SUN_GLINT || code === RADCAL ? 0 : PixelFlag.caution)
        );
      });
      return { tbK, eiaDeg: eia && Array<Float32Array>(tbK.length).fill(readScaled(eia, scans)), flags };
    },
  };
}

/** Colorado State University's Fundamental Climate Data Record of SSM/I. */
export function readCsuFcdr(file: ArrayFile, name: string): RecognisedProduct | undefined {
  const grids = Object.entries(SETS_GHZ).flatMap(([set, bandsGhz]) => readSet(file, set, bandsGhz) ?? []);
  if (grids.length === 0) return undefined;
  const platform = /F\d\d/.exec(`${file.text('platform')} ${name}`)?.[0];
  return {
    format: FORMAT.csuSsmi,
    sensor: productSensor({
      instrument: 'SSM/I',
      platform,
      level: 'FCDR',
      version: file.text('product_version'),
    }),
    orbit: file.number('orbit_number') || undefined,
    grids,
    warnings: [
      INTERCALIBRATED,
      ...(file.variable('quality_lores')?.read().includes(RADCAL) ? [RADCAL_WARNING] : []),
    ],
  };
}
