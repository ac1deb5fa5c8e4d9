import type { Run } from '../../science/calibration/run';
import type { TimeWindow } from '../../science/options/time-window';
import { listFiles } from '../../store/records';
import { filesOfSensor } from '../../store/sensor-list';
import type { Context } from '../call';
import { filePixels } from '../monitor/file-pixels';
import { loadBoxes } from '../runs/leg-boxes';
import { makeRun } from '../runs/make-run';
import type { RunPlan } from '../runs/run-plan';
import { ancillaryFor, filesInWindow } from '../runs/window-files';

/** Undefined for sensors that do not meet. That is usual in a network, and their closest miss is not worth a search. */
export async function makeLinkRun(plan: RunPlan, context: Context): Promise<Run | undefined> {
  for (const leg of plan.legs) if (!(await loadBoxes(leg))) return undefined;
  return makeRun(plan, context);
}

/** Spares reading all of a sensor's files to find that none has a state. The first and last of each format stand for the rest. */
export async function mayHaveState({
  label,
  window,
}: {
  label: string;
  window: TimeWindow;
}): Promise<boolean> {
  const records = await listFiles();
  const files = filesInWindow(filesOfSensor(records, label), window);
  if (ancillaryFor(files, records).length > 0) return true;
  for (const format of new Set(files.map((file) => file.format))) {
    const alike = files.filter((file) => file.format === format);
    for (const file of [alike[0], alike[alike.length - 1]]) {
      const pixels = await filePixels(file);
      if (!pixels || pixels.fields.vapourMm) return true;
    }
  }
  return false;
}
