import type { Leg } from '../calibration/leg';
import { takeRows, type Column } from '../numerics/columns';
import { mean, moments, quantile } from '../numerics/moments';
import { niceStep } from '../numerics/nice-step';
import type { Interval } from '../options/time-window';
import {
  DEFAULT_MIN_COUNT,
  DEFAULT_MIN_SCAN_COUNT,
  isPassAxis,
  LIMITED_SUBSET,
  type Axis,
  type Filters,
} from './axes';
import { axisValues, selectRows } from './axis-values';
import { namedInterval, periodAround, periodForSpan, type NamedPeriod, type Period } from './periods';
import { finiteRows, groupRows, independentUnits, standardError } from './resampling';

const BOXES_PER_BIN = 70;
const MIN_BINS = 6;
const MAX_BINS = 24;
/** Finer bins than these would tell nothing apart. */
const LEAST_WIDTHS: Partial<Record<Axis, number>> = { scanPosition: 1, beta: 1 };

export interface Summary {
  n: number;
  deltaK: number;
  stdK: number;
  /** The standard error of `deltaK`, from the scatter between crossings or, if they are few, spatial blocks. */
  errorK: number;
}

export interface Bin extends Summary, Interval {
  /** The mean of the bin's boxes along the axis (ISO 8601 for time), or the name of a pass or period. */
  centre: number | string;
}

export interface Selection {
  filters?: Filters;
  /** Only wind ≤ 8 m/s, vapour ≤ 40 mm and cloud ≤ 0.1 mm. */
  limited?: boolean;
}

export interface Binning extends Selection {
  minCount?: number;
  /** For time. By default it follows the span. */
  period?: Period | NamedPeriod[];
  /** For the numeric axes, in the axis's unit. By default it follows the number of boxes. */
  width?: number;
}

export interface Breakdown {
  bins: Bin[];
  /** Bins with fewer than `minCount` boxes, and the boxes in them. */
  hiddenBins: number;
  hiddenBoxes: number;
}

type Group = Interval & { rows: Column; name?: string };

export function selectedRows(leg: Leg, channel: number, { filters = {}, limited }: Selection): Uint32Array {
  return selectRows(leg, channel, filters, limited ? LIMITED_SUBSET : {});
}

export function summarise(leg: Leg, channel: number, rows: Column): Summary {
  const { deltaK } = leg.channels[channel];
  const { n, mean: meanK, std } = moments(takeRows(deltaK, rows));
  return { n, deltaK: meanK, stdK: std, errorK: standardError(deltaK, independentUnits(leg.boxes, rows)) };
}

/** Chosen from all the boxes, so that bins stay put while filters change. */
function intervalRule(all: Column, axis: Axis, period?: Period, width?: number): (value: number) => Interval {
  if (isPassAxis(axis)) return (value) => ({ from: value, to: value });
  if (axis === 'time') {
    const chosen = period ?? periodForSpan(quantile(all, 1) - quantile(all, 0));
    return (value) => periodAround(value, chosen);
  }
  const count = Math.min(MAX_BINS, Math.max(MIN_BINS, all.length / BOXES_PER_BIN));
  const span = quantile(all, 0.995) - quantile(all, 0.005);
  const step = width ?? niceStep(Math.max(span / count, LEAST_WIDTHS[axis] ?? 0.001));
  const edge = (index: number): number => Number((index * step).toPrecision(12));
  return (value) => ({ from: edge(Math.floor(value / step)), to: edge(Math.floor(value / step) + 1) });
}

function centreOf(group: Group, values: Column, axis: Axis): number | string {
  if (group.name !== undefined) return group.name;
  if (isPassAxis(axis)) return group.from === 1 ? 'ascending' : 'descending';
  const centre = mean(takeRows(values, group.rows));
  return axis === 'time' ? new Date(centre).toISOString() : centre;
}

/** The mean bias in bins along one axis. Boxes with no value on the axis are left out. */
export function breakDown(leg: Leg, channel: number, axis: Axis, binning: Binning = {}): Breakdown {
  const { period, width } = binning;
  const minCount = binning.minCount ?? (axis === 'scanPosition' ? DEFAULT_MIN_SCAN_COUNT : DEFAULT_MIN_COUNT);
  const values = axisValues(leg, channel, axis);
  const rows = selectedRows(leg, channel, binning).filter((row) => Number.isFinite(values[row]));

  let groups: Group[];
  if (axis === 'time' && Array.isArray(period)) {
    groups = period.map((named) => {
      const { from, to } = namedInterval(named);
      return {
        from,
        to,
        name: named.name,
        rows: rows.filter((row) => values[row] >= from && values[row] < to),
      };
    });
  } else {
    const all = takeRows(values, finiteRows(values, leg.channels[channel].deltaK));
    const around = intervalRule(all, axis, Array.isArray(period) ? undefined : period, width);
    groups = [...groupRows(rows, (row) => around(values[row]).from).values()]
      .map((members) => ({ ...around(values[members[0]]), rows: members }))
      .sort((a, b) => a.from - b.from);
  }

  const isShown = (group: Group): boolean => group.rows.length >= Math.max(1, minCount);
  const hidden = groups.filter((group) => !isShown(group));
  return {
    bins: groups.filter(isShown).map((group) => ({
      centre: centreOf(group, values, axis),
      ...summarise(leg, channel, group.rows),
      from: group.from,
      to: group.to,
    })),
    hiddenBins: hidden.length,
    hiddenBoxes: hidden.reduce((sum, group) => sum + group.rows.length, 0),
  };
}
