import type { WarmPoint } from '../../science/analysis/tiepoints';
import { warmPointsKey } from '../../store/keys';
import { getPreference } from '../../store/records';

/** Those that the user added to a run. */
export async function landPointsOf(runId: string): Promise<WarmPoint[]> {
  return (await getPreference<WarmPoint[]>(warmPointsKey(runId))) ?? [];
}
