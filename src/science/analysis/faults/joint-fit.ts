/** All the faults of a target together. The boxes give gain, orbit and time, and the pairs the scan, each in turn. */

import { takeRows } from '../../numerics/columns';
import { mean, quantile } from '../../numerics/moments';
import { finiteRows } from '../resampling';
import { inQuadrature } from '../uncertainty/term';
import { acrossChannels } from './across-channels';
import { fitBoxes, type BoxFit } from './box-fit';
import { boxPlaces, type BoxFitOptions, type Standings } from './box-problem';
import type { Evidence } from './evidence';
import { fitScale, type Scale } from './scale';
import { boxMeans } from './scan-cells';
import { fitScans, type Attitude, type ScanFit } from './scan-fit';
import { mergeTables, sumOfTables, tableAt, type ChannelCorrection, type CorrectionTable } from './tables';
import { TAIL } from './terms';

export interface ChannelFit {
  /** Its place among the leg's channels. */
  channel: number;
  /** Absent where there are too few boxes or crossings for more than a mean. */
  boxes?: BoxFit;
  scan?: ScanFit;
  /** Of the boxes that are no outliers. */
  meanDeltaK: number;
  oceanRangeK: [number, number];
  scale: Scale;
  correction: ChannelCorrection;
}

export interface JointFit {
  /** Those that have a bias. */
  channels: ChannelFit[];
  attitude: Attitude;
}

const scanTablesOf = (scan?: ScanFit): CorrectionTable[] =>
  mergeTables([scan?.own, scan?.pointing].flatMap((term) => term?.table ?? []));

/** The tables' sum for each of the leg's boxes. That of the scan is averaged over the box's pairs. */
export function tablesOverBoxes(
  { leg, cells }: Evidence,
  channel: number,
  tables: CorrectionTable[],
): Float64Array {
  const { length } = leg.boxes;
  const { scanPosition, ...others } = boxPlaces(leg, channel);
  const sumsK = sumOfTables(tables, others, length);
  for (const table of tables.filter(({ by }) => by === 'scanPosition')) {
    boxMeans(cells, (cell) => tableAt(table, cells.position[cell]), length).forEach(
      (meanK, box) => (sumsK[box] += Number.isNaN(meanK) ? tableAt(table, scanPosition[box]) : meanK),
    );
  }
  return sumsK;
}

function finish(
  evidence: Evidence,
  channel: number,
  rows: Uint32Array,
  boxes?: BoxFit,
  scan?: ScanFit,
): ChannelFit {
  const { name, observedK, deltaK } = evidence.leg.channels[channel];
  const sound = boxes ? boxes.rows.filter((_, row) => !boxes.isOutlier[row]) : rows;
  const terms = (boxes?.terms ?? []).filter(({ id }) => id !== 'gain');
  const tables = mergeTables([...terms.map(({ table }) => table), ...scanTablesOf(scan)]).map((table) => {
    const meanK = mean(takeRows(tablesOverBoxes(evidence, channel, [table]), sound));
    return { ...table, deltaK: table.deltaK.map((valueK) => valueK - meanK) };
  });
  const scenesK = takeRows(observedK, sound);
  const ocean = {
    rangeK: [quantile(scenesK, TAIL), quantile(scenesK, 1 - TAIL)] as [number, number],
    meanTbK: mean(scenesK),
    meanDeltaK: mean(takeRows(deltaK, sound)),
    // The reference's own error is in the land's bias too.
    errorK: inQuadrature(
      evidence.budget.filter(({ id }) => id !== 'reference').map((term) => term.sigmaK(channel)),
    ),
    slope: boxes?.slope ?? { value: 0, error: Infinity, isKept: false },
  };
  const scale = fitScale(
    ocean,
    evidence.landPoints.filter((point) => point.channel === name),
  );
  // The table by Tb is read at the observed Tb, which still holds the other faults.
  const others = tables.map((table) => ({
    ...table,
    deltaK: table.deltaK.map((valueK) => valueK * (1 + scale.slope)),
  }));
  return {
    channel,
    boxes,
    scan,
    scale,
    meanDeltaK: ocean.meanDeltaK,
    oceanRangeK: ocean.rangeK,
    correction: { channel: name, rangeK: scale.rangeK, tables: [scale.table, ...others] },
  };
}

export function fitFaults(evidence: Evidence, usesCrossing?: BoxFitOptions['usesCrossing']): JointFit {
  const { leg, budget } = evidence;
  const rough = leg.channels.map((_, channel) => fitBoxes(leg, channel, budget, { usesCrossing }));
  const roughScans = fitScans(evidence, rough, true);
  const scansK = rough.map((_, channel) => {
    const tables = scanTablesOf(roughScans.scans[channel]);
    return tables.length > 0 ? tablesOverBoxes(evidence, channel, tables) : undefined;
  });
  const refit = (channel: number, standings?: Standings): BoxFit | undefined =>
    fitBoxes(leg, channel, budget, { usesCrossing, knownScanK: scansK[channel], standings });
  const fits = acrossChannels(
    rough.map((fit, channel) => (scansK[channel] ? refit(channel) : fit)),
    refit,
  );
  const { scans, attitude } = fits.every((fit, channel) => fit === rough[channel])
    ? roughScans
    : fitScans(evidence, fits, false);
  const channels = leg.channels.flatMap(({ deltaK }, channel) => {
    const rows = finiteRows(deltaK).filter((box) => usesCrossing?.(leg.boxes.crossing[box]) ?? true);
    return rows.length > 0 ? [finish(evidence, channel, rows, fits[channel], scans[channel])] : [];
  });
  return { channels, attitude };
}
