import { findInstrument } from '../../../science/sensors/catalogue';
import { PixelFlag, type ScanRange } from '../../../science/swath/swath';
import { baseName, finderIn, requireVariable, type ArrayFile, type Variable } from '../array-file';
import { tai93ToUtcMs } from '../calendar';
import { FORMAT } from '../formats';
import { dropScans, isGlint, markPixels } from '../quality-codes';
import type { GridReader } from './gridded-swath';
import { amsrChannel, B_HORN_LESS_DEG, byGrid, TRUE_GHZ, type TbVariable } from './jaxa/half-orbit';
import { productSensor, type RecognisedProduct } from './product';
import { layersOf, readScaled, readScans, swathShape, withShape } from './scan-arrays';

const LOW_RES = 'Low_Res_Swath';
const TB_NAME = /^(\d+\.\d)([VH])_(?:Approx\._)?Res\.(\d)([AB])?_TB(_\(not-resampled\))?$/;
/** Should the attributes that state them be lost. */
const STORED = { incidenceScale: 0.005, glintScale: 0.01 };
/** Resolutions count up to the finest, 5. A field that is not resampled goes before them all. */
const NOT_RESAMPLED = 9;
/** The columns of `Channel_Quality_Flag_6_to_52`. */
const FLAGGED_CHANNELS = '6.925V 6.925H 10.65V 10.65H 18.7V 18.7H 23.8V 23.8H 36.5V 36.5H 50.3V 52.8V'.split(
  ' ',
);
/** The lowest bit of each flag sums up whether the data is unfit for use. */
const SUMMARY_BIT = 1;

function findTb(file: ArrayFile): TbVariable[] {
  return file.variables().flatMap((variable) => {
    const [, band, pol, resolution, horn, isOwn] = TB_NAME.exec(baseName(variable)) ?? [];
    if (!band) return [];
    return {
      channel: amsrChannel(TRUE_GHZ[band] ?? Number(band), pol, horn),
      variable,
      grid: variable.path.split('/')[0],
      footprint: isOwn ? NOT_RESAMPLED : Number(resolution),
    };
  });
}

function readGrid(file: ArrayFile, name: string, found: TbVariable[]): GridReader {
  // The three swaths reuse the names of their times and positions.
  const [find, findLow] = [finderIn(file, name), finderIn(file, LOW_RES)];
  const need = (field: string): Variable => find(field) ?? requireVariable(file, `${name}/${field}`);
  const shape = swathShape(found[0].variable);
  const [lat, lon] = ['Latitude', 'Longitude'].map((field) => withShape(need(field), shape));
  const time = withShape(need('Time'), [shape[0]]);
  const horn = /_([AB])_/.exec(name)?.[1];
  const [incidence, glint] = [find('Earth_Incidence') ?? findLow('Earth_Incidence'), find('Sun_Glint_Angle')];
  const scanFlags = find('Scan_Quality_Flag') ?? find(`Scan_Quality_Flag_89${horn}`);
  const channelFlags = find(horn ? `Channel_Quality_Flag_89${horn}` : 'Channel_Quality_Flag_6_to_52');

  function anglesDeg(variable: Variable, scans: ScanRange): Float32Array {
    const isOwn = variable.path.startsWith(name);
    const stated = readScaled(
      withShape(variable, [shape[0], shape[1] / (isOwn ? 1 : 2)]),
      scans,
      STORED.incidenceScale,
    );
    const lessDeg = horn === 'B' ? B_HORN_LESS_DEG : 0;
    return isOwn ? stated : new Float32Array(2 * stated.length).map((_, i) => stated[i >> 1] - lessDeg);
  }

  function dropFlagged(tbK: Float32Array[], scans: ScanRange): void {
    const unfit = (codes: ArrayLike<number>): number[] => Array.from(codes, (code) => code & SUMMARY_BIT);
    if (scanFlags) dropScans(tbK, unfit(readScans(withShape(scanFlags, [shape[0]]), scans)));
    if (!channelFlags) return;
    const columns = layersOf(
      readScans(withShape(channelFlags, [shape[0]], 1), scans),
      channelFlags.shape[1] ?? 1,
    );
    found.forEach(({ channel }, c) => {
      const codes = columns[horn ? 'VH'.indexOf(channel.pol) : FLAGGED_CHANNELS.indexOf(channel.name)];
      if (codes) dropScans([tbK[c]], unfit(codes));
    });
  }

  return {
    name,
    channels: found.map(({ channel }) => channel),
    shape,
    hasAngles: incidence !== undefined,
    lacksGlintFlags: !glint,
    timesMs: () => Float64Array.from(time.read(), tai93ToUtcMs),
    positions: (scans) => ({ latDeg: readScaled(lat, scans), lonDeg: readScaled(lon, scans) }),
    values: (scans) => {
      const tbK = found.map(({ variable }) => readScaled(withShape(variable, shape), scans));
      dropFlagged(tbK, scans);
      const flags = new Uint8Array(tbK[0].length);
      if (glint)
        markPixels(
          flags,
          readScaled(withShape(glint, shape), scans, STORED.glintScale),
          PixelFlag.sunGlint,
          isGlint,
        );
      const eiaDeg = incidence && Array<Float32Array>(tbK.length).fill(anglesDeg(incidence, scans));
      return { tbK, eiaDeg, flags };
    },
  };
}

/** Remote Sensing Systems' Level 2A of AMSR-E, and of AMSR on ADEOS-II. */
export function readAmsrL2a(file: ArrayFile, name: string): RecognisedProduct | undefined {
  const found = file.group(LOW_RES) ? findTb(file) : [];
  if (found.length === 0) return undefined;
  const platform = `${file.text('PlatformShortName')} ${name}`;
  const stated = findInstrument(`${file.text('SensorShortName')} ${name}`)?.name;
  const instrument = stated === 'AMSR' || /ADEOS|MIDORI/i.test(platform) ? 'AMSR' : 'AMSR-E';
  return {
    format: FORMAT.amsrL2a,
    sensor: productSensor({
      instrument,
      platform: findInstrument(instrument)?.platform,
      level: '2A',
      version: /_(V\d\d)_/.exec(name)?.[1],
      simulated: /SIMULAT/i.test(file.text('ProcessingFacility') ?? ''),
    }),
    grids: [...byGrid(found)].map(([grid, variables]) => readGrid(file, grid, variables)),
    warnings: [],
  };
}
