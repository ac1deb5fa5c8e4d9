import { channelName, type Polarisation } from '../../../science/sensors/channel';
import { PixelFlag } from '../../../science/swath/swath';
import { requireVariable, type ArrayFile, type Variable } from '../array-file';
import { FORMAT } from '../formats';
import { countedTime } from '../table/time-numbers';
import { unpackedValues } from '../unpacked-values';
import type { GridReader } from './gridded-swath';
import { productSensor, type RecognisedProduct } from './product';
import { readScaled, readScans, swathShape, withShape } from './scan-arrays';

/** The frequencies on each set of positions. The variables are named by their whole GHz. */
const SETS_GHZ = { lores: [19.35, 22.235, 37], hires: [85.5] };
const [SUN_GLINT, FIRST_BAD_CODE] = [1, 100];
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
  const [eia, quality] = ['eia', 'quality'].map((name) => optional(name, shape));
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
      const flags = codes.map((code, i) => {
        if (code >= FIRST_BAD_CODE) for (const values of tbK) values[i] = NaN;
        return code === SUN_GLINT ? PixelFlag.sunGlint : code && PixelFlag.caution;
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
    warnings: [INTERCALIBRATED],
  };
}
