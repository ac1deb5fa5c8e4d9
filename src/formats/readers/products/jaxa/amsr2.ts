import { findInstrument } from '../../../../science/sensors/catalogue';
import { PixelFlag, type ScanRange } from '../../../../science/swath/swath';
import { requireVariable, type ArrayFile } from '../../array-file';
import { FORMAT } from '../../formats';
import { markPixels } from '../../quality-codes';
import type { GridReader, Positions } from '../gridded-swath';
import { productSensor, type RecognisedProduct } from '../product';
import { layersOf, readScaled, readScans, swathShape, withShape } from '../scan-arrays';
import { bandOffset, coregister } from './coregistration';
import {
  amsrChannel,
  B_HORN_LESS_DEG,
  byGrid,
  halfOrbitGrid,
  hasLand,
  STORED_SCALE,
  TRUE_GHZ,
  type TbVariable,
} from './half-orbit';

const TB_NAME = /^Brightness Temperature \((?:res(\d\d),|original,)?([\d.]+)GHz(?:-([AB]))?,([VH])\)$/;
/** The layers of `Land_Ocean Flag 6 to 36`: the bands of Level 1B, or the footprints of Level 1R. */
const LAND_LAYERS = { bands: [6.925, 7.3, 10.65, 18.7, 23.8, 36.5], footprints: [6, 10, 23, 36] };
const RESAMPLED = 'Resampled';

function findTb(file: ArrayFile): TbVariable[] {
  return file.children().flatMap((name) => {
    const [, footprint, band, horn, pol] = TB_NAME.exec(name) ?? [];
    if (!band) return [];
    const ghz = TRUE_GHZ[band] ?? Number(band);
    const grid = horn ? `89${horn}` : footprint ? RESAMPLED : `${ghz} GHz`;
    return {
      channel: amsrChannel(ghz, pol, horn),
      variable: requireVariable(file, name),
      grid,
      footprint: Number(footprint) || undefined,
    };
  });
}

function lowBandFlags(
  file: ArrayFile,
  { channel, footprint }: TbVariable,
  [scanCount, width]: number[],
  scans: ScanRange,
): Uint8Array {
  const flags = new Uint8Array((scans.end - scans.start) * width);
  const land = file.variable('Land_Ocean Flag 6 to 36');
  const band = footprint ? LAND_LAYERS.footprints.indexOf(footprint) : LAND_LAYERS.bands.indexOf(channel.ghz);
  if (land && band >= 0 && band < land.shape[0] && land.shape.slice(1).join() === [scanCount, width].join()) {
    markPixels(
      flags,
      land.read([
        [band, band + 1],
        [scans.start, scans.end],
      ]),
      PixelFlag.land,
      hasLand,
    );
  }
  // Two bytes for each pixel, which report interference at 6.9 and 7.3 GHz.
  const quality = file.variable('Pixel Data Quality 6 to 36');
  if (quality?.shape.join() === [scanCount, 2 * width].join() && channel.ghz < 8) {
    markPixels(flags, readScans(quality, scans), PixelFlag.interference, (code) => code !== 0);
  }
  return flags;
}

function readGrid(file: ArrayFile, name: string, found: TbVariable[]): GridReader {
  const shape = swathShape(found[0].variable);
  const isHorn = name === '89A' || name === '89B';
  const [lat, lon] = ['Latitude', 'Longitude'].map((axis) =>
    withShape(requireVariable(file, `${axis} of Observation Point for ${isHorn ? name : '89A'}`), [
      shape[0],
      shape[1] * (isHorn ? 1 : 2),
    ]),
  );
  const offset = isHorn || name === RESAMPLED ? undefined : bandOffset(file, found[0].channel.ghz);
  const incidence = file.variable('Earth Incidence');

  function positions(scans: ScanRange): Positions {
    const samples = { latDeg: readScaled(lat, scans), lonDeg: readScaled(lon, scans) };
    if (isHorn) return samples;
    return offset
      ? coregister(samples, offset)
      : { latDeg: layersOf(samples.latDeg, 2)[0], lonDeg: layersOf(samples.lonDeg, 2)[0] };
  }

  return halfOrbitGrid(file, requireVariable(file, 'Scan Time'), {
    name,
    channels: found.map(({ channel }) => channel),
    shape,
    hasAngles: incidence !== undefined,
    positions,
    values: (scans) => {
      const tbK = found.map(({ variable }) => readScaled(withShape(variable, shape), scans, STORED_SCALE));
      let angles =
        incidence &&
        readScaled(withShape(incidence, [shape[0], shape[1] / (isHorn ? 2 : 1)]), scans, STORED_SCALE);
      const coarse = angles;
      if (coarse && isHorn)
        angles = tbK[0].map((_, i) => coarse[i >> 1] - (name === '89B' ? B_HORN_LESS_DEG : 0));
      return {
        tbK,
        eiaDeg: angles && Array<Float32Array>(tbK.length).fill(angles),
        flags: isHorn ? new Uint8Array(tbK[0].length) : lowBandFlags(file, found[0], shape, scans),
      };
    },
  });
}

/** AMSR2, and AMSR-E as JAXA reprocessed it into the same layout: Levels 1B and 1R. */
export function readAmsr2(file: ArrayFile, name: string): RecognisedProduct | undefined {
  const all = findTb(file);
  if (all.length === 0) return undefined;
  const stated = findInstrument(`${file.text('SensorShortName')} ${file.text('GranuleID')} ${name}`)?.name;
  const instrument = stated ?? 'AMSR2';
  // AMSR-E has no 7.3 GHz: those datasets repeat 6.9 GHz.
  const found = all.filter(({ channel }) => instrument === 'AMSR2' || channel.ghz !== 7.3);
  const isResampled = found.some(({ footprint }) => footprint);
  return {
    format: isResampled ? FORMAT.jaxaL1r : FORMAT.jaxaL1b,
    sensor: productSensor({
      instrument,
      platform: file.text('PlatformShortName')?.trim() ?? findInstrument(instrument)?.platform,
      level: isResampled ? '1R' : '1B',
      version: file
        .text('ProductVersion')
        ?.trim()
        .replace(/^(?=\d)/, 'V'),
    }),
    orbit: file.number('StartOrbitNumber') || undefined,
    grids: [...byGrid(found)].map(([grid, variables]) => readGrid(file, grid, variables)),
    warnings: [],
  };
}
