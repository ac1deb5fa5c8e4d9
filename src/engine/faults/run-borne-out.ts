import {
  borneOutBy,
  borneOutByBoxes,
  showsSign,
  type BorneOut,
} from '../../science/analysis/faults/borne-out';
import { lastLeg, type Term } from '../../science/analysis/uncertainty/term';
import { getBorneOut, putBorneOut } from '../../store/borne-out';
import type { LoadedRun } from '../runs/stored-run';
import { runFaults } from './run-faults';

/**
 * What the diagnosis's fit bears out. That fit reads the pairs and the coasts, so it is made only where the boxes
 * show some sign. Its verdict is stored with the run, whose tie points must not change when its files or version go.
 */
export async function runBorneOut(loaded: LoadedRun, budget: Term[]): Promise<BorneOut[]> {
  const { id, earlierVersion } = loaded.run;
  const stored = await getBorneOut(id);
  if (stored) return stored;
  const byBoxes = borneOutByBoxes(lastLeg(loaded), budget);
  if (earlierVersion || !byBoxes.some(showsSign)) return byBoxes;
  const { fit, lacksPairs, feeds } = await runFaults(loaded);
  const borneOut = byBoxes.map((_, at) =>
    borneOutBy(fit.channels.find(({ channel }) => channel === at)?.boxes),
  );
  // Files that are added again may still change it.
  if (feeds && !lacksPairs) await putBorneOut(id, borneOut);
  return borneOut;
}
