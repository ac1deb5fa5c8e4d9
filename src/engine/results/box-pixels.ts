import { SIDES } from '../../science/collocation/boxes';
import { OVERPASS_MS } from '../../science/collocation/overpasses';
import { cellsOf } from '../../science/collocation/overpasses';
import type { Pairs } from '../../science/collocation/pairs';
import { rowsWhere, type Table } from '../../science/numerics/columns';
import { concatenateTables, gatherTable } from '../../science/numerics/tables';
import { getRunRecord, listFiles } from '../../store/records';
import { granulePairs } from '../runs/pair-chunks';
import { loadRun } from '../runs/stored-run';

function flatten(pairs: Pairs): Table {
  const table: Table = { distance_km: pairs.distanceKm };
  for (const side of SIDES) {
    const { timeMs, latDeg, lonDeg, scanPosition, tbK } = pairs[side];
    const columns = { time_ms: timeMs, lat_deg: latDeg, lon_deg: lonDeg, scan_position: scanPosition };
    for (const [name, column] of Object.entries(columns)) table[`${side}_${name}`] = column;
    for (const [name, column] of Object.entries(tbK)) table[`${side}_tb_${name}_k`] = column;
  }
  return table;
}

/** The pairs behind one kept box, before the pixel screens. Empty once their files have been removed. */
export async function boxPixels(runId: string, leg: number, row: number): Promise<Table> {
  const { run, granules } = await getRunRecord(runId);
  const { boxes } = (await loadRun(runId)).legs[leg];
  const { boxDeg } = run.settings.screens;
  const cell = cellsOf(boxes.latDeg, boxes.lonDeg, boxDeg)[row];
  const timeMs = boxes.reference.timeMs[row];
  const spans = new Map(
    (await listFiles()).map(({ dataKey, start = '', end = '' }) => [
      dataKey,
      [Date.parse(start), Date.parse(end)],
    ]),
  );
  const parts: Table[] = [];
  for (const granule of granules[leg]) {
    const isStored = (key: string): boolean =>
      key
        .split('/')
        .slice(1, 3)
        .every((dataKey) => spans.has(dataKey));
    const [startMs, endMs] = spans.get(granule.keys[0].split('/')[1]) ?? [];
    if (!(startMs <= timeMs + OVERPASS_MS && endMs >= timeMs - OVERPASS_MS)) continue;
    for (const pairs of await granulePairs({
      keys: granule.keys.filter(isStored),
      earlierKeys: granule.earlierKeys.filter(isStored),
    })) {
      const cells = cellsOf(pairs.reference.latDeg, pairs.reference.lonDeg, boxDeg);
      const isInside = (pair: number): boolean =>
        cells[pair] === cell &&
        SIDES.every((side) => Math.abs(pairs[side].timeMs[pair] - boxes[side].timeMs[row]) <= OVERPASS_MS);
      parts.push(gatherTable(flatten(pairs), rowsWhere(pairs.distanceKm.length, isInside)));
    }
  }
  return concatenateTables(parts);
}
