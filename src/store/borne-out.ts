import type { BorneOut } from '../science/analysis/faults/borne-out';
import { runTableKey } from './keys';
import { nestedFromArrow, nestedToArrow } from './nested-table';
import { putIfRoom } from './table-cache';
import { getTableBytes } from './tables';

/** Among the run's tables, so that it is exported and removed with them. It ends in its format's version. */
const keyOf = (runId: string): string => runTableKey(runId, 'borne-out/1');

export async function getBorneOut(runId: string): Promise<BorneOut[] | undefined> {
  const stored = await getTableBytes(keyOf(runId));
  return stored && nestedFromArrow<{ channels: BorneOut[] }>(stored).channels;
}

export function putBorneOut(runId: string, channels: BorneOut[]): Promise<void> {
  return putIfRoom(keyOf(runId), nestedToArrow({ channels }));
}
