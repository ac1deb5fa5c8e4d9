import { version } from '../../../package.json';
import { assessRun, type Assessed } from '../../science/analysis/uncertainty/assess';
import { screenAndEstimate } from '../../science/calibration/estimate';
import { takeInput, type Leg, type LegInput } from '../../science/calibration/leg';
import type { LegSummary, Run, RunInput } from '../../science/calibration/run';
import { stateCoverage } from '../../science/calibration/summary';
import { countVerdicts } from '../../science/collocation/box-screen';
import { VERDICT_LABELS, type Verdict } from '../../science/collocation/screen-settings';
import type { PairedSensor } from '../../science/collocation/usable-pairs';
import { TiepointError } from '../../science/errors';
import { identityOfChannel } from '../../science/sensors/channel';
import type { FileRecord } from '../../store/file-record';
import { keyOf } from '../../store/hash';
import { listFiles, reuseRun } from '../../store/records';
import { ancillaryFiles, filesOfSensor } from '../../store/sensor-list';
import { storedTableCache } from '../../store/table-cache';
import { ALGORITHM } from '../../store/versions.generated';
import type { Context } from '../call';
import { loadModel } from '../model/load-model';
import { anySurfaceWouldWork } from './any-surface';
import type { RunSettings } from '../../science/calibration/settings';
import { loadBoxes, type BoxPlan } from './leg-boxes';
import { explainNoMatchUps } from './no-match-ups';
import { checkRun, leakWarnings } from './run-checks';
import type { RunPlan } from './run-plan';
import { screenedBoxes, type ScreenedBoxes } from './screened-boxes';
import { saveRun } from './stored-run';

function summariseLeg(
  all: ScreenedBoxes,
  input: LegInput,
  leg: Leg,
  { channels, tolerances }: Assessed,
): LegSummary {
  const { reference, target, crossing, length: kept } = leg.boxes;
  return {
    reference: reference.sensor,
    target: target.sensor,
    referenceChannels: reference.channels.map(identityOfChannel),
    pairs: all.boxes.pairs.reduce((sum, pairs) => sum + pairs, 0),
    boxes: all.boxes.length,
    kept,
    crossings: new Set(crossing).size,
    verdicts: { ...countVerdicts(all.verdicts), kept, state: all.keptRows.length - kept },
    coverage: stateCoverage(leg, input.ancillary.values, all.ancillary.coverage),
    tolerances,
    channels,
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
    ? "Their like channels can be compared over any surface instead (matching: 'any-surface')."
    : 'Add orbits, or loosen the screens in the Match-ups view.';
  return [
    `Every box of ${reference.label} and ${target.label} was dropped (${reasons.join('; ')}). ${remedy}`,
  ];
}

function listInputs(chain: PairedSensor[], records: FileRecord[], ancillary: FileRecord[]): RunInput[] {
  const as = (role: RunInput['role'], files: FileRecord[]): RunInput[] =>
    files.map(({ id, name, sha256 }) => ({ id, name, sha256, role }));
  const roles =
    chain.length > 2 ? (['reference', 'via', 'target'] as const) : (['reference', 'target'] as const);
  return [
    ...roles.flatMap((role, index) => as(role, filesOfSensor(records, chain[index].sensor.label))),
    ...as('ancillary', ancillary),
  ];
}

export const sensorsOf = ({ legs }: RunPlan): PairedSensor[] => [
  legs[0].boxing.sensors.reference,
  ...legs.map(({ boxing }) => boxing.sensors.target),
];

/** From stored pairs to a stored run. The same inputs and settings give the run that is already there. */
export async function makeRun(plan: RunPlan, context: Context): Promise<Run> {
  const records = await listFiles();
  const { settings } = plan;
  const [chain, model] = [sensorsOf(plan), await loadModel(settings.model)];
  const warnings = [...plan.warnings, ...checkRun(chain, records, settings, model)];
  const id = await keyOf([
    ALGORITHM,
    settings,
    model,
    plan.legs,
    listInputs(chain, records, []).map((file) => file.id),
    ancillaryFiles(records).map(({ dataKey }) => dataKey),
  ]);
  const known = await reuseRun(id);
  if (known) return known;

  const screened: ScreenedBoxes[] = [];
  for (const leg of plan.legs) {
    const boxes = await loadBoxes(leg);
    if (!boxes) {
      const { message, ...details } = await explainNoMatchUps(records, leg.boxing.sensors, settings);
      throw new TiepointError('no-match-ups', message, details);
    }
    screened.push(await screenedBoxes(boxes, records, settings));
  }
  context.progress(0.3);
  const estimation = { settings, model, cache: storedTableCache };
  const { inputs, legs } = await screenAndEstimate(
    screened.map((all) => takeInput(all, all.keptRows)),
    estimation,
  );
  context.progress(0.6);
  const { whole, alone } = await assessRun({ inputs, legs, estimation });
  const summaries = legs.map((leg, index) => summariseLeg(screened[index], inputs[index], leg, alone[index]));

  const usedIds = new Set(
    screened.flatMap(({ ancillary }) => ancillary.coverage.map(({ fileId }) => fileId)),
  );
  const used = records.filter((record) => usedIds.has(record.id));
  warnings.push(
    ...(await Promise.all(summaries.map((leg, at) => noneKeptWarnings(leg, plan.legs[at], settings)))).flat(),
    ...screened.flatMap(({ ancillary }) => ancillary.warnings),
    ...(settings.state !== 'retrieval' ? leakWarnings(chain, used) : []),
    ...legs.flatMap((leg) => leg.warnings),
    ...whole.warnings,
  );
  const { pairs, boxes, kept } = summaries[summaries.length - 1];
  const run: Run = {
    id,
    created: new Date().toISOString(),
    appVersion: version,
    algorithm: ALGORITHM,
    settings,
    inputs: listInputs(chain, records, used),
    simulated: chain.some(({ sensor }) => sensor.simulated),
    ...{ pairs, boxes, kept },
    channels: whole.channels,
    covarianceK2: whole.covarianceK2,
    legs: summaries,
    warnings: [...new Set(warnings)],
  };
  await saveRun(
    { run, model, granules: plan.legs.map(({ granules }) => granules), usedMs: Date.now() },
    inputs,
    legs,
  );
  return run;
}
