import { oneOf } from '../science/analysis/check-options';
import { PERIODS, type Period } from '../science/analysis/periods';
import { differenceOfCold, type ColdDifference } from '../science/analysis/scale-ends/cold-difference';
import type { ColdReference } from '../science/analysis/scale-ends/cold-reference';
import type { LandOptions } from '../science/analysis/scale-ends/land-options';
import { landTarget, type LandTarget } from '../science/analysis/scale-ends/land-target';
import { resolveLand, type ResolvedLand } from '../science/analysis/scale-ends/resolve-land';
import type { Boxes } from '../science/collocation/boxes';
import { recentValues } from '../science/numerics/recent-values';
import type { Model } from '../science/physics/model';
import { readColdReference } from '../engine/scale-ends/read-cold-reference';
import { loadBoxes } from '../engine/runs/leg-boxes';
import { loadModel } from '../engine/model/load-model';
import type { RunPlan } from '../engine/runs/run-plan';
import { ancillaryFiles } from '../engine/runs/screened-boxes';
import { checkedOptions } from '../science/simulator/check-numbers';
import { listFiles } from '../store/records';
import { filesOfSensor } from '../store/sensor-list';
import type { TaskContext } from './context';

export interface ColdOptions {
  sensor: string;
  period?: Period;
  model?: Model;
}

/** Reading a sensor's every pixel is slow, and a view asks for the same one again and again. */
const remembered = recentValues<Promise<ColdReference>>(8);

export async function cold(given: ColdOptions, context: TaskContext): Promise<ColdReference> {
  const options = checkedOptions(
    'the options',
    given,
    {},
    { others: ['sensor', 'period', 'model'], required: ['sensor'] },
  );
  const period = options.period && oneOf('period', options.period, PERIODS);
  const [records, model] = [await listFiles(), await loadModel(options.model)];
  const files = filesOfSensor(records, options.sensor);
  const key = [
    files[0].swath.sensor,
    [...files, ...ancillaryFiles(records)].map(({ id }) => id),
    period,
    model,
  ];
  return remembered(JSON.stringify(key), () => readColdReference(files, period, model, context.progress));
}

export function difference([reference, target]: ColdReference[]): ColdDifference {
  return differenceOfCold(reference, target);
}

export function region(options: LandOptions): ResolvedLand {
  return resolveLand(options);
}

export async function land({ plan, region }: { plan: RunPlan; region: ResolvedLand }): Promise<LandTarget> {
  const legs: Boxes[] = [];
  for (const leg of plan.legs) {
    const [boxes, { reference, target }] = [await loadBoxes(leg), leg.boxing.sensors];
    if (!boxes)
      throw new Error(
        `${reference.sensor.label} and ${target.sensor.label} have no match-ups anywhere. Add orbits that cross.`,
      );
    legs.push(boxes);
  }
  const found = landTarget(legs, region, plan.settings, await loadModel(plan.settings.model));
  return { ...found, warnings: [...found.warnings, ...plan.warnings] };
}
