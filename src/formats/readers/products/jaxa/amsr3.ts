import { PixelFlag } from '../../../../science/swath/swath';
import { requireVariable, type ArrayFile, type Variable } from '../../array-file';
import { FORMAT } from '../../formats';
import { dropScans, markPixels } from '../../quality-codes';
import type { GridReader } from '../gridded-swath';
import { productSensor, type RecognisedProduct } from '../product';
import { readScaled, readScans, swathShape, withShape } from '../scan-arrays';
import { amsrChannel, byGrid, halfOrbitGrid, hasLand, STORED_SCALE, type TbVariable } from './half-orbit';

const TB_NAME = /^Tb_(?:FOV(\d\d))?Ch((\d+u?)([AB])?(?:r(\d))?)([VH])(?:_P(\w{3}))?$/;
const BANDS_GHZ: Record<string, number> = {
  '06': 6.925,
  '07': 7.3,
  '10u': 10.25,
  '10': 10.65,
  '18': 18.7,
  '23': 23.8,
  '36': 36.42,
  '89': 89,
  '165': 165.5,
  '183': 183.31,
};

function findTb(file: ArrayFile): TbVariable[] {
  return file.children().flatMap((name) => {
    const [, footprint, ownGrid, band, horn, sideband, pol, grid = ownGrid] = TB_NAME.exec(name) ?? [];
    if (!BANDS_GHZ[band]) return [];
    const channel = amsrChannel(BANDS_GHZ[band], pol, horn, Number(sideband));
    return {
      channel,
      variable: requireVariable(file, name),
      grid,
      footprint: Number(footprint) || undefined,
    };
  });
}

function readGrid(file: ArrayFile, time: Variable, name: string, found: TbVariable[]): GridReader {
  const shape = swathShape(found[0].variable);
  const [lat, lon] = ['Latitude', 'Longitude'].map((axis) =>
    withShape(requireVariable(file, `${axis}_P${name}`), shape),
  );
  const incidence = file.variable(`EarthIncidence_P${name}`);
  const footprint = /FOV\d\d/.exec(found[0].variable.path)?.[0];
  const land = file.variable(`LandAreaPercent_${footprint ? `${footprint}_` : ''}P${name}`);
  const scanQuality = file.variable('ScanDataQuality');
  return halfOrbitGrid(file, time, {
    name,
    channels: found.map(({ channel }) => channel),
    shape,
    hasAngles: incidence !== undefined,
    positions: (scans) => ({ latDeg: readScaled(lat, scans), lonDeg: readScaled(lon, scans) }),
    values: (scans) => {
      const tbK = found.map(({ variable }) => readScaled(withShape(variable, shape), scans, STORED_SCALE));
      const angles = incidence && readScaled(withShape(incidence, shape), scans, STORED_SCALE);
      const flags = new Uint8Array(tbK[0].length);
      if (land) markPixels(flags, readScans(withShape(land, shape), scans), PixelFlag.land, hasLand);
      if (scanQuality?.shape.join() === String(shape[0])) dropScans(tbK, readScans(scanQuality, scans));
      return { tbK, eiaDeg: angles && Array<Float32Array>(tbK.length).fill(angles), flags };
    },
  });
}

export function readAmsr3(file: ArrayFile): RecognisedProduct | undefined {
  const time = file.variable('ScanTimeTAI93');
  const found = time ? findTb(file) : [];
  if (!time || found.length === 0) return undefined;
  return {
    format: FORMAT.amsr3,
    sensor: productSensor({
      instrument: 'AMSR3',
      platform: 'GOSAT-GW',
      level: found.some(({ footprint }) => footprint) ? '1R' : '1B',
      version: file
        .text('ProductVersion')
        ?.trim()
        .replace(/^(?=\d)/, 'V'),
    }),
    grids: [...byGrid(found)].map(([grid, variables]) => readGrid(file, time, grid, variables)),
    warnings: ["AMSR3's quality flags for single pixels are not applied, so interference goes unmarked."],
  };
}
