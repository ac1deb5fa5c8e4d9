import type { NamedChannel } from '../../../science/sensors/channel';
import type { ScanRange } from '../../../science/swath/swath';
import { baseName, finderIn, requireVariable, type ArrayFile, type Variable } from '../array-file';
import { FORMAT } from '../formats';
import { dropScans } from '../quality-codes';
import { FileError } from '../reader';
import type { GridReader } from './gridded-swath';
import { fileHeader } from './pps/header';
import { scanTimesMs, type SwathGroup } from './pps/swath-group';
import { productSensor, type RecognisedProduct } from './product';
import { floats, layersOf, readScans, swathShape, withShape } from './scan-arrays';

/** Positions are given for the 85 GHz pixels, of which the other channels take every second one. */
const SETS = [
  { name: 'lowResCh', step: 2, channels: '10.65V 10.65H 19.35V 19.35H 21.3V 37V 37H' },
  { name: 'highResCh', step: 1, channels: '85.5V 85.5H' },
];

/** The one angle given is the main horn's. 10.65 GHz has its own, which looks this much wider in a Level 1C V07 granule. */
const WIDER_DEG: Record<string, number | undefined> = { '10.65V': 0.14, '10.65H': 0.25 };

function anglesOf(channels: NamedChannel[], statedDeg: Float32Array): Float32Array[] {
  return channels.map(({ name }) => {
    const widerDeg = WIDER_DEG[name];
    // Zero is fill.
    return widerDeg ? statedDeg.map((deg) => deg && deg + widerDeg) : statedDeg;
  });
}

const channelOf = (name: string): NamedChannel => ({
  name,
  ghz: parseFloat(name),
  pol: name.endsWith('V') ? 'V' : 'H',
});

/** The attribute `scale_factor` is a divisor here, and no attribute states the 100 K. */
const toKelvin = (stored: number): number => stored / 100 + 100;

function readGrid(group: SwathGroup, { name, step, channels: names }: (typeof SETS)[number]): GridReader {
  const channels = names.split(' ').map(channelOf);
  const lat = group.require('Latitude');
  const located = swathShape(lat);
  const shape: GridReader['shape'] = [located[0], located[1] / step];
  const lon = withShape(group.require('Longitude'), located);
  const tb = withShape(group.require(name), [...shape, channels.length]);
  const [angle, quality, trackLat, trackLon] = ['satLocZenAngle', 'dataQuality', 'scLat', 'scLon'].map(
    group.find,
  );
  const thinned = (variable: Variable, scans: ScanRange): Float32Array =>
    layersOf(readScans(withShape(variable, located), scans), step)[0];
  const perScan = (variable: Variable): Float32Array => floats(withShape(variable, [shape[0]]).read());
  return {
    name,
    channels,
    shape,
    hasAngles: angle !== undefined,
    lacksGlintFlags: true,
    timesMs: () => scanTimesMs(group, shape[0]),
    spacecraft: trackLat && trackLon && (() => ({ latDeg: perScan(trackLat), lonDeg: perScan(trackLon) })),
    positions: (scans) => ({ latDeg: thinned(lat, scans), lonDeg: thinned(lon, scans) }),
    values: (scans) => {
      const tbK = layersOf(floats(readScans(tb, scans)).map(toKelvin), channels.length);
      if (quality) dropScans(tbK, readScans(withShape(quality, [shape[0]]), scans));
      return {
        tbK,
        eiaDeg: angle && anglesOf(channels, thinned(angle, scans)),
        flags: new Uint8Array(tbK[0].length),
      };
    },
  };
}

/** TMI's calibrated Tb as TRMM distributed it, in the layout of version 7. */
export function readTrmm1b11(file: ArrayFile): RecognisedProduct | undefined {
  const header = fileHeader(file);
  if (!/^1B11/i.test(header('AlgorithmID') ?? '')) return undefined;
  const findByName = finderIn(file);
  const find = (path: string): Variable | undefined => findByName(baseName({ path }));
  const group: SwathGroup = {
    name: 'Swath',
    find,
    require: (path) => find(path) ?? requireVariable(file, path),
    text: file.text,
  };
  const sets = SETS.filter(({ name }) => find(name));
  if (sets.length === 0) {
    throw new FileError(
      'This 1B11 granule has neither lowResCh nor highResCh. Download the whole of version 7.',
    );
  }
  return {
    format: FORMAT.trmm1b11,
    sensor: productSensor({
      instrument: 'TMI',
      platform: 'TRMM',
      level: '1B11',
      version: header('ProductVersion')?.replace(/^(?=\d)/, 'V'),
      simulated: /SIMULAT/i.test(header('ProcessingSystem') ?? ''),
    }),
    orbit: Number(header('GranuleNumber')) || undefined,
    grids: sets.map((set) => readGrid(group, set)),
    warnings: [],
  };
}
