import { landTarget, type LandTarget } from '../../science/analysis/scale-ends/land-target';
import type { ResolvedLand } from '../../science/analysis/scale-ends/resolve-land';
import type { Boxes } from '../../science/collocation/boxes';
import { TiepointError } from '../../science/errors';
import { loadModel } from '../model/load-model';
import { loadBoxes } from '../runs/leg-boxes';
import type { RunPlan } from '../runs/run-plan';

export async function fitLand({
  plan,
  region,
}: {
  plan: RunPlan;
  region: ResolvedLand;
}): Promise<LandTarget> {
  const legs: Boxes[] = [];
  for (const leg of plan.legs) {
    const [boxes, { reference, target }] = [await loadBoxes(leg), leg.boxing.sensors];
    if (!boxes)
      throw new TiepointError(
        'no-match-ups',
        `${reference.sensor.label} and ${target.sensor.label} have no match-ups anywhere. Add orbits that cross.`,
      );
    legs.push(boxes);
  }
  const found = landTarget(legs, region, plan.settings, await loadModel(plan.settings.model));
  return { ...found, warnings: [...found.warnings, ...plan.warnings] };
}
