import type { Leg } from '../calibration/leg';
import { takeRows, type Column } from '../numerics/columns';
import { mean } from '../numerics/moments';
import { AXIS_IDS, DEFAULT_MIN_COUNT, type Axis } from './axes';
import { breakDown, selectedRows, summarise, type Binning, type Breakdown, type Summary } from './breakdown';
import { groupRows } from './resampling';

/** More markers than this make a map slow to draw. */
const MAX_MAP_POINTS = 3000;
const PHASE_STEP_DEG = 15;
const BETA_STEP_DEG = 5;

export interface BiasMap {
  latDeg: Float64Array;
  lonDeg: Float64Array;
  deltaK: Float64Array;
  n: Float64Array;
  /** The box behind each point; the first of them where a point stands for several. */
  row: Float64Array;
  /** Set when boxes are averaged in squares of this size. */
  cellDeg?: number;
}

export interface SunCell extends Summary {
  orbitPhaseDeg: number;
  betaDeg: number;
}

export interface Overview {
  total: number;
  selected: Summary;
  /** Each axis is filtered by all ranges but its own, so that a selection can be seen and changed. */
  axes: Record<Axis, Breakdown>;
  map: BiasMap;
  sun: { cells: SunCell[]; hiddenBins: number };
}

function cellsOf(rows: Column, x: Column, xStep: number, y: Column, yStep: number): number[][] {
  return [
    ...groupRows(rows, (row) => Math.floor(x[row] / xStep) * 1e4 + Math.floor(y[row] / yStep)).values(),
  ];
}

function biasMap({ boxes, channels }: Leg, channel: number, rows: Uint32Array): BiasMap {
  let groups = Array.from(rows, (row) => [row]);
  let cellDeg: number | undefined;
  while (groups.length > MAX_MAP_POINTS) {
    cellDeg = (cellDeg ?? 0) + 1;
    groups = cellsOf(rows, boxes.latDeg, cellDeg, boxes.lonDeg, cellDeg);
  }
  const means = (column: Column): Float64Array =>
    Float64Array.from(groups, (group) => mean(takeRows(column, group)));
  return {
    latDeg: means(boxes.latDeg),
    lonDeg: means(boxes.lonDeg),
    deltaK: means(channels[channel].deltaK),
    n: Float64Array.from(groups, (group) => group.length),
    row: Float64Array.from(groups, (group) => group[0]),
    cellDeg,
  };
}

/** Orbit phase against beta angle: the plane in which heating by the sun shows. */
function sunCells(leg: Leg, channel: number, rows: Uint32Array, minCount: number): Overview['sun'] {
  const { orbitPhaseDeg, betaDeg } = leg.boxes.target;
  const known = rows.filter((row) => Number.isFinite(orbitPhaseDeg[row] + betaDeg[row]));
  const groups = cellsOf(known, orbitPhaseDeg, PHASE_STEP_DEG, betaDeg, BETA_STEP_DEG);
  const middle = (value: number, step: number): number => (Math.floor(value / step) + 0.5) * step;
  const cells = groups
    .filter((group) => group.length >= minCount)
    .map((group) => ({
      orbitPhaseDeg: middle(orbitPhaseDeg[group[0]], PHASE_STEP_DEG),
      betaDeg: middle(betaDeg[group[0]], BETA_STEP_DEG),
      ...summarise(leg, channel, group),
    }));
  return { cells, hiddenBins: groups.length - cells.length };
}

/** Every breakdown of one channel under one selection. */
export function overview(leg: Leg, channel: number, binning: Binning): Overview {
  const rows = selectedRows(leg, channel, binning);
  const along = (axis: Axis): Breakdown => {
    const filters = Object.fromEntries(
      Object.entries(binning.filters ?? {}).filter(([other]) => other !== axis),
    );
    return breakDown(leg, channel, axis, { ...binning, filters });
  };
  return {
    total: selectedRows(leg, channel, {}).length,
    selected: summarise(leg, channel, rows),
    axes: Object.fromEntries(AXIS_IDS.map((axis) => [axis, along(axis)])) as Overview['axes'],
    map: biasMap(leg, channel, rows),
    sun: sunCells(leg, channel, rows, binning.minCount ?? DEFAULT_MIN_COUNT),
  };
}
