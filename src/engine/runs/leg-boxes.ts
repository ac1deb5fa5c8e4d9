import pMap from 'p-map';
import { stackedFromArrow, stackedToArrow } from '../../formats/arrow';
import type { RunSettings } from '../../science/calibration/settings';
import { averageBoxes } from '../../science/collocation/average-boxes';
import { mergeBoxSums } from '../../science/collocation/box-sums';
import { takeBoxes, type Boxes } from '../../science/collocation/boxes';
import { sumPairs, type Boxing } from '../../science/collocation/sum-pairs';
import { rowsWhere } from '../../science/numerics/columns';
import { holds, intervalOf, type TimeWindow } from '../../science/options/time-window';
import type { Granule } from '../../store/database';
import { TablePrefix } from '../../store/keys';
import { nestedFromArrow, nestedToArrow } from '../../store/nested-table';
import { cacheKey, storedArrowCache } from '../../store/table-cache';
import { tableKeys } from '../../store/tables';
import { granulePairs } from './pair-chunks';
import { NO_PAIRS, type PairPlan } from './pair-plan';

/** All that decides a leg's boxes. */
export interface BoxPlan {
  granules: Granule[];
  boxing: Boxing;
  eiaDeg: RunSettings['eiaDeg'];
  window: TimeWindow;
}

export function planBoxes(
  { sensors, granules }: Pick<PairPlan, 'sensors' | 'granules'>,
  settings: RunSettings,
): BoxPlan {
  const { boxDeg, dropSunGlint, dropInterference, dropCaution, useBounds, referenceBoundsK, targetBoundsK } =
    settings.screens;
  const isOverOcean = settings.matching !== 'any-surface';
  const screens = {
    ...{ boxDeg, dropSunGlint, dropInterference, dropCaution },
    // The bounds are the ocean's.
    useBounds: useBounds && isOverOcean,
    // The user's bounds are not meant for a transfer standard.
    referenceBoundsK: sensors.reference.sensor.label === settings.reference ? referenceBoundsK : {},
    targetBoundsK: sensors.target.sensor.label === settings.target ? targetBoundsK : {},
  };
  return {
    granules: granules.filter(({ keys }) => keys.length > 0),
    boxing: {
      sensors,
      screens,
      maxKm: settings.maxKm,
      maxAngleDeg: isOverOcean ? undefined : settings.maxAngleDeg,
    },
    eiaDeg: settings.eiaDeg,
    window: { start: settings.start, end: settings.end },
  };
}

/** Reading one granule's sums is mostly waiting. One whose sums have gone holds all its pairs, hence the limit. */
const READS_AT_ONCE = 8;

const sumsInputs = (granule: Granule, boxing: Boxing): unknown => ['stacked sums', granule, boxing];

function granuleSums(granule: Granule, boxing: Boxing): Promise<Uint8Array> {
  return storedArrowCache(sumsInputs(granule, boxing), async () => {
    const parts = (await granulePairs(granule)).map((pairs) => sumPairs(pairs, boxing));
    return parts.length > 0 ? stackedToArrow(parts.length > 1 ? mergeBoxSums(parts) : parts[0]) : NO_PAIRS;
  });
}

export async function storeSums({ granule, boxing }: { granule: Granule; boxing: Boxing }): Promise<void> {
  await granuleSums(granule, boxing);
}

/** The granules whose sums are still to be computed, which the pool can then share. */
export async function unsummedGranules({ granules, boxing }: BoxPlan): Promise<Granule[]> {
  const stored = await tableKeys(TablePrefix.cache);
  const keys = await Promise.all(granules.map((granule) => cacheKey(sumsInputs(granule, boxing))));
  return granules.filter((_, index) => !stored.has(keys[index]));
}

/** Every box that the target saw within the window, kept or not. Undefined if there is none. */
export async function loadBoxes({ window, ...plan }: BoxPlan): Promise<Boxes | undefined> {
  const arrow = await storedArrowCache(['boxes', plan], async () => {
    const files = await pMap(plan.granules, (granule) => granuleSums(granule, plan.boxing), {
      concurrency: READS_AT_ONCE,
    });
    const parts = files.filter(({ length }) => length > 0).map(stackedFromArrow);
    return parts.length > 0
      ? nestedToArrow(averageBoxes(mergeBoxSums(parts), plan.boxing.sensors, plan.eiaDeg))
      : NO_PAIRS;
  });
  if (arrow.length === 0) return undefined;
  const [boxes, interval] = [nestedFromArrow<Boxes>(arrow), intervalOf(window)];
  const rows = rowsWhere(boxes.length, (box) => holds(interval, boxes.target.timeMs[box]));
  if (rows.length === 0) return undefined;
  return rows.length === boxes.length ? boxes : takeBoxes(boxes, rows);
}
