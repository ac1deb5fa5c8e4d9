import { findInstrument } from '../../../science/sensors/catalogue';
import type { AncillaryVariable } from '../../../science/state/ancillary';
import { observePixels, type PixelRetrievals } from '../../../science/state/fields/observed-pixels';
import type { ArrayFile } from '../array-file';
import { fileHeader } from '../products/pps/header';
import { scanTimesMs, swathGroups } from '../products/pps/swath-group';
import { floats, swathShape, withShape } from '../products/scan-arrays';
import { FileError } from '../reader';
import { cleanPositions, keepWithin } from '../valid-values';
import { FORMAT } from './formats';
import type { OpenedSource } from './opened-source';

type Clean = (stored: Float32Array) => Float32Array;

const within =
  (least: number, most: number): Clean =>
  (stored) =>
    keepWithin(stored, [least, most]);
const ofType =
  (test: (type: number) => boolean): Clean =>
  (stored) =>
    stored.map((type) => (type >= 1 ? Number(test(type)) : NaN));
/** The unit is not documented, so a value above 1 is what tells a percentage. */
const share: Clean = (stored) => {
  const whole = keepWithin(stored, [0, 100]).some((value) => value > 1) ? 100 : 1;
  return stored.map((value) => value / whole);
};

const [OCEAN, SEA_ICE, ICE_EDGE] = [1, 2, 16];
const isIce = (type: number): boolean => type === SEA_ICE || type === ICE_EDGE;

/** Of two datasets for one variable, the first is that of V08. */
const DATASETS: [AncillaryVariable, string, Clean][] = [
  ['windMs', 'windSpeed10m', within(0, 90)],
  ['vapourMm', 'totalColumnWaterVapor', within(0, 120)],
  ['vapourMm', 'totalColumnWaterVaporIndex', within(0, 120)],
  ['cloudMm', 'cloudWaterPath', within(0, 100)],
  ['rainMmh', 'surfacePrecipitation', within(0, 1000)],
  ['airTempK', 'temp2m', within(150, 350)],
  ['airTempK', 'temp2mIndex', within(150, 350)],
  ['landFraction', 'landFraction', share],
  ['landFraction', 'surfaceTypeIndex', ofType((type) => type !== OCEAN && !isIce(type))],
  ['iceFraction', 'iceFraction', share],
  ['iceFraction', 'surfaceTypeIndex', ofType(isIce)],
];

const noValues = (): FileError =>
  new FileError(
    'This GPROF granule has no pixel with a time, a position and a value. Choose another orbit.',
    'empty',
  );

/** Undefined for a file that is not GPROF Level 2A. */
export function openGprof(file: ArrayFile): OpenedSource | undefined {
  const header = fileHeader(file);
  const algorithm = header('AlgorithmID') ?? '';
  if (!/^2A-?(CLIM-?)?GPROF/i.test(algorithm)) return undefined;
  const group = swathGroups(file).at(0);
  if (!group) throw noValues();
  const shape = swathShape(group.require('Latitude'));
  const read = (path: string): Float32Array => floats(withShape(group.require(path), shape).read());
  const scanTimeMs = scanTimesMs(group, shape[0]);
  const timesMs = scanTimeMs.filter(Number.isFinite).sort();
  const datasets = DATASETS.filter(([, path]) => group.find(path)).filter(
    ([variable], i, present) => present[i - 1]?.[0] !== variable,
  );
  if (timesMs.length === 0 || datasets.length === 0) throw noValues();
  const pixels = (): PixelRetrievals => ({
    scanTimeMs,
    ...cleanPositions(read('Latitude'), read('Longitude')),
    values: Object.fromEntries(datasets.map(([variable, path, clean]) => [variable, clean(read(path))])),
  });
  return {
    format: group.find('totalColumnWaterVapor') ? FORMAT.gprofV08 : FORMAT.gprof,
    index: {
      variables: datasets.map(([variable]) => variable),
      startMs: timesMs[0],
      endMs: timesMs[timesMs.length - 1],
      retrievedFrom: findInstrument(header('InstrumentName') ?? algorithm.replace(/^.*GPROF/i, ''))?.name,
    },
    source: { kind: 'observations', observe: async (points) => observePixels(pixels(), points) },
    warnings: [],
    check: async () => {
      const { latDeg, values } = pixels();
      const isUsable = (value: number, pixel: number): boolean => Number.isFinite(value + latDeg[pixel]);
      if (!Object.values(values).some((column) => column.some(isUsable))) throw noValues();
    },
  };
}
