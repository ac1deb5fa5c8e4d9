import { assessRun } from '../../science/analysis/uncertainty/assess';
import { screenAndEstimate, type ScreenedChain } from '../../science/calibration/estimate';
import type { Estimation } from '../../science/calibration/leg';
import type { LegSummary, Run } from '../../science/calibration/run';
import { sourcesFor } from '../../science/calibration/source-changes';
import { countVerdicts } from '../../science/collocation/box-screen';
import { VERDICT_LABELS, type Verdict } from '../../science/collocation/screen-settings';
import type { PairedSensor } from '../../science/collocation/usable-pairs';
import { TiepointError } from '../../science/errors';
import type { FileRecord } from '../../store/file-record';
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
import { keptBoxes, legPoints, shrinkBoxes, type Screening } from './kept-boxes';
import type { BoxPlan } from './leg-boxes';
import { explainNoMatchUps } from './no-match-ups';
import { checkRun, leakWarnings } from './run-checks';
import type { RunPlan } from './run-plan';
import { listInputs, newRun, summariseLeg } from './run-summary';
import { ancillaryOfLegs } from './screened-boxes';
import { saveRun } from './stored-run';
import { filesInWindow } from './window-files';

function countsOf(
  { verdicts, pairs, coverage }: Screening,
  kept: number,
): Parameters<typeof summariseLeg>[0] {
  const counts = countVerdicts(verdicts);
  return {
    pairs,
    boxes: verdicts.length,
    verdicts: { ...counts, kept, state: counts.kept - kept },
    coverage,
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

/** The kept boxes are most of a long run's memory, so the estimate takes them over and makes no copy. */
async function estimateLegs(
  plan: RunPlan,
  records: FileRecord[],
  estimation: Estimation,
  context: Context,
): Promise<ScreenedChain & { screened: Screening[] }> {
  const { settings } = plan;
  const pointsOfLegs = [];
  for (const leg of plan.legs) {
    const points = await legPoints(leg);
    if (!points) {
      const { message, ...details } = await explainNoMatchUps(records, leg.boxing.sensors, settings);
      throw new TiepointError('no-match-ups', message, details);
    }
    pointsOfLegs.push(points);
  }
  const samples = await ancillaryOfLegs(pointsOfLegs, records, settings);
  const kept = await Promise.all(plan.legs.map((leg, at) => keptBoxes(leg, samples[at], settings)));
  context.progress(0.3);
  const chain = await screenAndEstimate(
    kept.map(({ input }) => input),
    estimation,
    shrinkBoxes,
  );
  return { ...chain, screened: kept.map(({ screening }) => screening) };
}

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

  const estimation = { settings, model, cache: storedTableCache };
  const { inputs, legs, screened } = await estimateLegs(plan, records, estimation, context);
  context.progress(0.6);
  const { whole, alone } = await assessRun({ inputs, legs, estimation });
  const summaries = legs.map((leg, index) =>
    summariseLeg(countsOf(screened[index], leg.boxes.length), inputs[index], leg, alone[index]),
  );

  const usedIds = new Set(screened.flatMap(({ coverage }) => coverage.map(({ fileId }) => fileId)));
  const used = records.filter((record) => usedIds.has(record.id));
  warnings.push(
    ...(await Promise.all(summaries.map((leg, at) => noneKeptWarnings(leg, plan.legs[at], settings)))).flat(),
    ...screened.flatMap((leg) => leg.warnings),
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
