import pMap from 'p-map';
import { stackedFromArrow, stackedToArrow } from '../../formats/arrow';
import type { RunSettings } from '../../science/calibration/settings';
import { averageBoxes } from '../../science/collocation/average-boxes';
import { meanOf, mergeBoxSums, type BoxSums } from '../../science/collocation/box-sums';
import { takeBoxes, type Boxes } from '../../science/collocation/boxes';
import { joinBoxes } from '../../science/collocation/join-boxes';
import { crossingCounter } from '../../science/collocation/overpasses';
import {
  cutStretches,
  STRETCH_GRANULES,
  wholeStretch,
  type Stretch,
} from '../../science/collocation/stretches';
import { sumPairs, type Boxing } from '../../science/collocation/sum-pairs';
import { rowsWhere } from '../../science/numerics/columns';
import { holds, intervalOf, type TimeWindow } from '../../science/options/time-window';
import type { TimeSpan } from '../../science/orbits/spans';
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

async function spanOfSums(granule: Granule, boxing: Boxing): Promise<TimeSpan | undefined> {
  const arrow = await granuleSums(granule, boxing);
  if (arrow.length === 0) return undefined;
  const timesMs = meanOf(stackedFromArrow(arrow) as BoxSums, 'reference.timeMs').sort();
  return { startMs: timesMs[0], endMs: timesMs[timesMs.length - 1] };
}

async function storedStretches(granules: Granule[], boxing: Boxing): Promise<Stretch[]> {
  if (granules.length <= STRETCH_GRANULES) return [wholeStretch(granules.length)];
  const json = await storedArrowCache(['stretches', granules, boxing], async () => {
    const spans = await pMap(granules, (granule) => spanOfSums(granule, boxing), {
      concurrency: READS_AT_ONCE,
    });
    return new TextEncoder().encode(JSON.stringify(cutStretches(spans, STRETCH_GRANULES)));
  });
  return JSON.parse(new TextDecoder().decode(json));
}

function boxesWhere(boxes: Boxes, test: (box: number) => boolean): Boxes {
  const rows = rowsWhere(boxes.length, test);
  return rows.length === boxes.length ? boxes : takeBoxes(boxes, rows);
}

async function storedBoxes(
  plan: Omit<BoxPlan, 'window'>,
  { startMs, endMs }: TimeSpan,
): Promise<Boxes | undefined> {
  const arrow = await storedArrowCache(['boxes', plan, startMs, endMs], async () => {
    const files = await pMap(plan.granules, (granule) => granuleSums(granule, plan.boxing), {
      concurrency: READS_AT_ONCE,
    });
    const parts = files.filter(({ length }) => length > 0).map(stackedFromArrow);
    if (parts.length === 0) return NO_PAIRS;
    const all = averageBoxes(mergeBoxSums(parts), plan.boxing.sensors, plan.eiaDeg);
    const { timeMs } = all.reference;
    const own = boxesWhere(all, (box) => timeMs[box] >= startMs && timeMs[box] < endMs);
    return own.length > 0 ? nestedToArrow(own) : NO_PAIRS;
  });
  return arrow.length > 0 ? nestedFromArrow<Boxes>(arrow) : undefined;
}

/**
 * Every box that the target saw within the window, kept or not, some days at a time. Each stretch is stored by itself,
 * so later orbits leave the earlier stretches as they are.
 */
export async function* boxStretches({ window, granules, ...plan }: BoxPlan): AsyncIterable<Boxes> {
  const [interval, numbered] = [intervalOf(window), crossingCounter()];
  for (const stretch of await storedStretches(granules, plan.boxing)) {
    const boxes = await storedBoxes(
      { ...plan, granules: stretch.granules.map((at) => granules[at]) },
      stretch,
    );
    if (!boxes) continue;
    boxes.crossing = numbered(boxes.reference.timeMs, boxes.target.timeMs);
    const within = boxesWhere(boxes, (box) => holds(interval, boxes.target.timeMs[box]));
    if (within.length > 0) yield within;
  }
}

/** The same as one table. Undefined if there is no box. */
export async function loadBoxes(plan: BoxPlan): Promise<Boxes | undefined> {
  const stretches: Boxes[] = [];
  for await (const boxes of boxStretches(plan)) stretches.push(boxes);
  return stretches.length > 0 ? joinBoxes(stretches) : undefined;
}
