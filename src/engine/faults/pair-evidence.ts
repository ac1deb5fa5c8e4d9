/** One pass over a run's pairs, for what its boxes do not hold: each scan position, and the land. */

import type { FromPairs, LandPoint } from '../../science/analysis/faults/evidence';
import type { Feed } from '../../science/analysis/faults/geolocation';
import { landPointsOf } from '../../science/analysis/faults/land-points';
import { cellMaker, scanWidth } from '../../science/analysis/faults/scan-cells';
import { pairAgain } from '../../science/analysis/faults/undo-shift';
import { lastLeg } from '../../science/analysis/uncertainty/term';
import { averageBoxes } from '../../science/collocation/average-boxes';
import { mergeBoxSums, type BoxSums } from '../../science/collocation/box-sums';
import type { BoxSide } from '../../science/collocation/boxes';
import { isNearLand } from '../../science/collocation/land-mask';
import type { Pairs } from '../../science/collocation/pairs';
import { sumPairs, type Boxing } from '../../science/collocation/sum-pairs';
import type { PairedSensor } from '../../science/collocation/usable-pairs';
import { rowsWhere, spreadRows, type Table } from '../../science/numerics/columns';
import { mapColumns } from '../../science/numerics/nested-columns';
import { concatenateTables, gather } from '../../science/numerics/tables';
import { identityOfChannel } from '../../science/sensors/channel';
import { getRunRecord } from '../../store/records';
import { planBoxes } from '../runs/leg-boxes';
import { granulePairs } from '../runs/pair-chunks';
import type { LoadedRun } from '../runs/stored-run';
import { keptWithRun } from './kept-with-run';

/** So many reference files settle a scan's pattern to hundredths of a kelvin, and hold more land than a land point needs. */
const [MAX_GRANULES, LAND_GRANULES] = [120, 40];

function sensorOf({ sensor, channels }: BoxSide): PairedSensor {
  return {
    sensor,
    channels: channels.map((one) => ({
      ...identityOfChannel(one),
      noiseK: one.noiseK,
      scanAltitudeKm: one.scanAltitudeKm,
    })),
  };
}

function landSums(pairs: Pairs, boxing: Boxing): BoxSums[] {
  const { latDeg, lonDeg } = pairs.reference;
  const rows = rowsWhere(latDeg.length, (pair) => isNearLand(latDeg[pair], lonDeg[pair], 0));
  const unbounded = { ...boxing, screens: { ...boxing.screens, useBounds: false } };
  return rows.length > 0
    ? [
        sumPairs(
          mapColumns(pairs, (column) => gather(column, rows)),
          unbounded,
        ),
      ]
    : [];
}

async function readPairs(
  loaded: LoadedRun,
  progress: (fraction: number) => void,
  feeds?: Feed[],
): Promise<FromPairs> {
  const { id, settings } = loaded.run;
  const { boxes } = lastLeg(loaded);
  const sensors = { reference: sensorOf(boxes.reference), target: sensorOf(boxes.target) };
  const { granules, boxing } = planBoxes(
    { sensors, granules: (await getRunRecord(id)).granules[loaded.legs.length - 1] },
    settings,
  );
  // A transfer standard's bias is known over the ocean only, and any-surface boxes hold the land already.
  const wantsLand = loaded.legs.length === 1 && settings.matching === 'ocean';
  const read = Array.from(spreadRows(granules.length, MAX_GRANULES), (at) => granules[at]);
  const withLand = new Set(spreadRows(read.length, wantsLand ? LAND_GRANULES : 0));
  const [cellsOf, parts, sums] = [cellMaker(boxes, boxing), [] as Table[], [] as BoxSums[]];
  let width = 0;
  for (const [done, granule] of read.entries()) {
    progress(done / read.length);
    for (const stored of await granulePairs(granule)) {
      const pairs = feeds ? pairAgain(stored, feeds, settings) : stored;
      if (pairs.distanceKm.length === 0) continue;
      parts.push(cellsOf(pairs));
      width = Math.max(width, scanWidth(pairs.target.scanPosition));
      if (withLand.has(done)) sums.push(...landSums(pairs, boxing));
    }
  }
  const land = sums.length > 0 ? averageBoxes(mergeBoxSums(sums), sensors, settings.eiaDeg) : undefined;
  const landPoints: LandPoint[] = land ? landPointsOf(land, settings, loaded.estimation.model) : [];
  return { cells: concatenateTables(parts), width, landPoints };
}

/**
 * Kept in the store, so that it outlives the files. Undefined if they were removed first, or the sensors never met.
 * With `feeds`, it is of the pairs that their corrected positions give.
 */
export async function pairEvidence(
  loaded: LoadedRun,
  progress: (fraction: number) => void,
  feeds?: Feed[],
): Promise<FromPairs | undefined> {
  if (loaded.run.settings.matching === 'state') return undefined;
  const found = await keptWithRun(['fault evidence', loaded.run.id, feeds], () =>
    readPairs(loaded, progress, feeds),
  );
  return found?.cells.box ? found : undefined;
}
