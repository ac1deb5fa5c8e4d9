import pMap from 'p-map';
import { arrowToTable, tableToArrow } from '../../formats/arrow';
import type { LegInput } from '../../science/calibration/leg';
import type { RunSettings } from '../../science/calibration/settings';
import { screenBoxes } from '../../science/collocation/box-screen';
import type { Boxes } from '../../science/collocation/boxes';
import { rowsWhere } from '../../science/numerics/columns';
import { KM_PER_DEGREE } from '../../science/numerics/degrees';
import { once } from '../../science/numerics/once';
import type { AncillarySample, SamplePoints } from '../../science/state/ancillary';
import type { FileRecord } from '../../store/file-record';
import { sha256OfBlob } from '../../store/hash';
import { nestedFromArrow, nestedToArrow } from '../../store/nested-table';
import { profilesFromTable, profilesToTable } from '../../store/profile-table';
import { listFiles } from '../../store/records';
import { ancillaryFiles, joinInputs } from '../../store/sensor-list';
import { storedArrowCache } from '../../store/table-cache';

export interface ScreenedBoxes extends LegInput {
  ancillary: AncillarySample;
  /** For each box, an index into `VERDICTS`. */
  verdicts: Uint8Array;
  keptRows: Uint32Array;
}

export type BoxPoints = Required<Omit<SamplePoints, 'radiusKm'>>;

export function pointsOf(boxes: Boxes): BoxPoints {
  const { reference, target, latDeg, lonDeg } = boxes;
  return {
    latDeg,
    lonDeg,
    timeMs: reference.timeMs.map((timeMs, box) => (timeMs + target.timeMs[box]) / 2),
    rowId: reference.rowId.map((id, box) => (Number.isNaN(id) ? target.rowId[box] : id)),
  };
}

async function sampleAt(legs: BoxPoints[], boxDeg: number): Promise<AncillarySample[]> {
  const { sampleLoadedTogether } = await import('../files/sample-ancillary');
  const radiusKm = (boxDeg / 2) * KM_PER_DEGREE;
  return sampleLoadedTogether(legs.map((points) => ({ ...points, radiusKm })));
}

/** Kept in the store, so that a changed setting decodes no field again. */
async function storedSample(
  points: BoxPoints,
  files: FileRecord[],
  boxDeg: number,
  sample: () => Promise<AncillarySample>,
): Promise<AncillarySample> {
  if (files.length === 0) return { values: {}, coverage: [], warnings: [] };
  const columns = [points.latDeg, points.lonDeg, points.timeMs, points.rowId].map((column) =>
    Float64Array.from(column),
  );
  const inputs = [
    await sha256OfBlob(new Blob(columns)),
    boxDeg,
    files.some(({ ancillary }) => ancillary?.joinedById) && joinInputs(await listFiles()),
    files.map(({ dataKey, name }) => [dataKey, name]),
  ];
  const surface = await storedArrowCache(['ancillary', inputs], async () => {
    const { values, coverage, warnings } = await sample();
    return nestedToArrow({ values, coverage, warnings, latDeg: points.latDeg });
  });
  const air = await storedArrowCache(['profiles', inputs], async () =>
    tableToArrow(profilesToTable((await sample()).profiles)),
  );
  return {
    ...nestedFromArrow<AncillarySample>(surface),
    profiles: profilesFromTable(arrowToTable(air), points.latDeg.length),
  };
}

export function ancillaryAt(boxes: Boxes, files: FileRecord[], boxDeg: number): Promise<AncillarySample> {
  const points = pointsOf(boxes);
  return storedSample(
    points,
    files,
    boxDeg,
    once(async () => (await sampleAt([points], boxDeg))[0]),
  );
}

/** The legs of a chain are sampled together, so that no field is decoded twice. */
export async function ancillaryOfLegs(
  legs: BoxPoints[],
  records: FileRecord[],
  { screens: { boxDeg }, matching }: RunSettings,
): Promise<AncillarySample[]> {
  const files = matching === 'ocean' ? ancillaryFiles(records) : [];
  const sampleAll = once(() => sampleAt(legs, boxDeg));
  return pMap(legs, (points, leg) =>
    storedSample(points, files, boxDeg, async () => (await sampleAll())[leg]),
  );
}

export async function screenedBoxes(
  boxes: Boxes,
  records: FileRecord[],
  settings: RunSettings,
): Promise<ScreenedBoxes> {
  const [ancillary] = await ancillaryOfLegs([pointsOf(boxes)], records, settings);
  const verdicts = screenBoxes(boxes, ancillary.values, settings.screens, settings.matching);
  return { boxes, ancillary, verdicts, keptRows: rowsWhere(boxes.length, (box) => verdicts[box] === 0) };
}
