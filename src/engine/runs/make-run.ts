import { assessRun } from '../../science/analysis/uncertainty/assess';
import { screenAndEstimate } from '../../science/calibration/estimate';
import { takeInput } from '../../science/calibration/leg';
import type { LegSummary, Run } from '../../science/calibration/run';
import { sourcesFor } from '../../science/calibration/source-changes';
import { countVerdicts } from '../../science/collocation/box-screen';
import { VERDICT_LABELS, type Verdict } from '../../science/collocation/screen-settings';
import type { PairedSensor } from '../../science/collocation/usable-pairs';
import { TiepointError } from '../../science/errors';
import { keyOf } from '../../store/hash';
import { listFiles, reuseRun } from '../../store/records';
import { ancillaryFiles, joinInputs, readingsOf } from '../../store/sensor-list';
import { storedTableCache } from '../../store/table-cache';
import { ALGORITHM } from '../../store/versions.generated';
import type { Context } from '../call';
import { loadModel } from '../model/load-model';
import { sourcesAmong } from '../results/source-files';
import { anySurfaceWouldWork } from './any-surface';
import type { RunSettings } from '../../science/calibration/settings';
import { fileDoubtWarnings, pairDoubtWarnings } from './input-doubts';
import { loadBoxes, type BoxPlan } from './leg-boxes';
import { explainNoMatchUps } from './no-match-ups';
import { checkRun, leakWarnings } from './run-checks';
import type { RunPlan } from './run-plan';
import { listInputs, newRun, summariseLeg } from './run-summary';
import { screenedLegs, type ScreenedBoxes } from './screened-boxes';
import { saveRun } from './stored-run';
import { filesInWindow } from './window-files';

function countsOf(
  { boxes, verdicts, keptRows, ancillary }: ScreenedBoxes,
  kept: number,
): Parameters<typeof summariseLeg>[0] {
  return {
    pairs: boxes.pairs.reduce((sum, pairs) => sum + pairs, 0),
    boxes: boxes.length,
    verdicts: { ...countVerdicts(verdicts), kept, state: keptRows.length - kept },
    coverage: ancillary.coverage,
  };
}

async function noneKeptWarnings(
  { reference, target, kept, verdicts }: LegSummary,
  leg: BoxPlan,
  settings: RunSettings,
): Promise<string[]> {
  if (kept > 0) return [];
  const counts = Object.entries(verdicts).filter(([, count]) => count > 0);
  const reasons = counts.map(
    ([verdict, count]) => `${VERDICT_LABELS[verdict as Verdict].toLowerCase()}: ${count}`,
  );
  const remedy = (await anySurfaceWouldWork(leg, settings))
    ? 'Their like channels can be compared over any surface instead.'
    : 'Add orbits, or loosen the screens in the Match-ups view.';
  return [
    `Every box of ${reference.label} and ${target.label} was dropped (${reasons.join('; ')}). ${remedy}`,
  ];
}

export const sensorsOf = ({ legs }: RunPlan): PairedSensor[] => [
  legs[0].boxing.sensors.reference,
  ...legs.map(({ boxing }) => boxing.sensors.target),
];

/** From stored pairs to a stored run. The same inputs and settings give the run that is already there. */
export async function makeRun(plan: RunPlan, context: Context): Promise<Run> {
  const { settings } = plan;
  const loaded = await listFiles();
  const records = filesInWindow(loaded, settings);
  const [chain, model] = [sensorsOf(plan), await loadModel(settings.model)];
  const warnings = [...plan.warnings, ...checkRun(chain, records, settings, model)];
  const swaths = records.filter(({ swath }) => swath);
  const id = await keyOf([
    ALGORITHM,
    settings,
    model,
    plan.legs,
    listInputs(chain, swaths).map((file) => file.id),
    readingsOf(ancillaryFiles(records)),
    joinInputs(records),
    chain.flatMap(({ sensor }) => fileDoubtWarnings(sensor.label, records)),
  ]);
  const madeFrom = sourcesFor(settings, sourcesAmong(loaded));
  const known = await reuseRun(id, madeFrom);
  if (known) return known;

  const boxesOfLegs = [];
  for (const leg of plan.legs) {
    const boxes = await loadBoxes(leg);
    if (!boxes) {
      const { message, ...details } = await explainNoMatchUps(records, leg.boxing.sensors, settings);
      throw new TiepointError('no-match-ups', message, details);
    }
    boxesOfLegs.push(boxes);
  }
  const screened = await screenedLegs(boxesOfLegs, records, settings);
  context.progress(0.3);
  const estimation = { settings, model, cache: storedTableCache };
  const { inputs, legs } = await screenAndEstimate(
    screened.map((all) => takeInput(all, all.keptRows)),
    estimation,
  );
  context.progress(0.6);
  const { whole, alone } = await assessRun({ inputs, legs, estimation });
  const summaries = legs.map((leg, index) =>
    summariseLeg(countsOf(screened[index], leg.boxes.length), inputs[index], leg, alone[index]),
  );

  const usedIds = new Set(
    screened.flatMap(({ ancillary }) => ancillary.coverage.map(({ fileId }) => fileId)),
  );
  const used = records.filter((record) => usedIds.has(record.id));
  warnings.push(
    ...(await Promise.all(summaries.map((leg, at) => noneKeptWarnings(leg, plan.legs[at], settings)))).flat(),
    ...screened.flatMap(({ ancillary }) => ancillary.warnings),
    ...(settings.state !== 'retrieval' ? leakWarnings(chain, used) : []),
    ...legs.flatMap((leg) => leg.warnings),
  );
  for (const leg of plan.legs) warnings.unshift(...(await pairDoubtWarnings(leg, records)));
  const run = newRun({
    id,
    settings,
    madeFrom,
    chain,
    files: [...swaths, ...used],
    legs: summaries,
    assessed: whole,
    warnings,
  });
  await saveRun(
    {
      run,
      model,
      granules: plan.legs.map(({ granules }) => granules),
      response: whole.response,
      usedMs: Date.now(),
    },
    inputs,
    legs,
  );
  return run;
}
