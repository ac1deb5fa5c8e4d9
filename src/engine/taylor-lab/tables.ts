import { arrowParts } from '../../formats/arrow';
import { planSeries } from '../../science/methods/lab/coefficient-table';
import type { StudyOptions } from '../../science/methods/lab/lab-options';
import { segmentName, SEGMENTS, type Segment } from '../../science/methods/taylor/segments';
import { buildTable, tableKey } from '../../science/methods/taylor/tables';
import { totalLength } from '../../science/numerics/tables';
import type { Model } from '../../science/physics/model';
import { cacheKey } from '../../store/table-cache';
import { putTableBytes } from '../../store/tables';
import { loadModel } from '../model/load-model';
import { loadStudy } from './load-study';

/** Those that two sensors need, or else the whole of both bands. */
export async function tableSegments({ from, to, model }: Partial<StudyOptions>): Promise<Segment[]> {
  if (from === undefined && to === undefined) return SEGMENTS;
  const { series } = await planSeries(await loadStudy({ from: from ?? '', to: to ?? '', model }));
  return [
    ...new Map(
      series.map(({ lowGhz, highGhz }) => [segmentName({ lowGhz, highGhz }), { lowGhz, highGhz }]),
    ).values(),
  ];
}

/** Builds and stores one table, whether or not it is stored already. Gives its size in bytes. */
export async function rebuildTable(input: { segment: Segment; model?: Model }): Promise<number> {
  const model = await loadModel(input.model);
  const parts = arrowParts(buildTable(input.segment, model));
  await putTableBytes(await cacheKey(tableKey(input.segment, model)), ...parts);
  return totalLength(parts);
}
