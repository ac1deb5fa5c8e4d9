/** A run for two sensors that need not meet: each against the model, over like ocean states. */

import { assessRun } from '../../science/analysis/uncertainty/assess';
import { standIns } from '../../science/calibration/by-state/stand-ins';
import { screenAndEstimate } from '../../science/calibration/estimate';
import type { Estimation } from '../../science/calibration/leg';
import type { Run } from '../../science/calibration/run';
import type { RunSettings } from '../../science/calibration/settings';
import { sourcesFor } from '../../science/calibration/source-changes';
import { hasCode, TiepointError } from '../../science/errors';
import { YEAR_MS } from '../../science/numerics/durations';
import { median } from '../../science/numerics/moments';
import { badOption } from '../../science/options/parse';
import { isLimited } from '../../science/options/time-window';
import { unlikeAnalyses, unlikeClimates } from '../../science/state/climate';
import { keyOf } from '../../store/hash';
import { listFiles, reuseRun } from '../../store/records';
import { storedTableCache } from '../../store/table-cache';
import { ALGORITHM } from '../../store/versions.generated';
import type { Context } from '../call';
import { loadModel } from '../model/load-model';
import { sourcesAmong } from '../results/source-files';
import {
  sampleInputs,
  sampleRequest,
  sensorSample,
  type SampleRequest,
  type SensorSample,
} from '../monitor/sensor-sample';
import { newRun, summariseLeg } from './run-summary';
import { checkRun, leakWarnings } from './run-checks';
import { withFullLabels } from './run-plan';
import { saveRun } from './stored-run';
import { wholeRecordWarning } from './whole-record';
import { requireObserving } from './window-files';

/** With fewer like states, a mean would be that of a few stray pixels. */
const MIN_BOXES = 10;
/** A reference with fewer pixels between `start` and `end` is taken whole. */
const MIN_REFERENCE_PIXELS = 200;
/** How many times larger the analysis's change is taken to be between unlike samples. */
const UNLIKE_CLIMATES = 2;
const UNLIKE_ANALYSES = 3;
const LONG_APART_MS = YEAR_MS / 2;

function checkSettings({ via, state }: RunSettings): void {
  if (via)
    throw badOption(
      'via',
      'Matching by state needs no transfer standard. Choose none, or match over the ocean.',
    );
  if (state === 'retrieval') {
    throw badOption(
      'state',
      'Matching by state needs an analysis, since a state fitted to each sensor would take up its bias. Take the state from an analysis.',
    );
  }
}

/** The reference in the target's own days, where it has enough of them: the analysis's trends then cancel. */
async function timelySample(
  request: SampleRequest,
  estimation: Estimation,
): Promise<SensorSample | undefined> {
  if (request.files.length === 0) return undefined;
  try {
    const sample = await sensorSample(request, estimation);
    return sample.verdicts.kept >= MIN_REFERENCE_PIXELS ? sample : undefined;
  } catch (error) {
    if (hasCode(error, 'unsuitable') || hasCode(error, 'no-state')) return undefined;
    throw error;
  }
}

function timeWarnings(samples: SensorSample[]): string[] {
  const [referenceMs, targetMs] = samples.map(({ pixels }) => median(pixels.boxes.target.timeMs));
  const apartMs = Math.abs(referenceMs - targetMs);
  if (apartMs < LONG_APART_MS) return [];
  return [
    `The two samples lie ${(apartMs / YEAR_MS).toFixed(1)} years apart. An analysis has trends and steps of its own, and what it changed by in that time passes for a bias.`,
  ];
}

export async function makeStateRun(given: RunSettings, context: Context): Promise<Run> {
  checkSettings(given);
  const records = await listFiles();
  const settings = withFullLabels(given, records);
  requireObserving(records, settings.target, { ...settings, maxMinutes: undefined }, 'no-match-ups');
  const model = await loadModel(settings.model);
  const estimation = { settings, model, cache: storedTableCache };
  const [ofTarget, timely, whole] = [
    sampleRequest(records, settings.target, settings),
    sampleRequest(records, settings.reference, settings),
    sampleRequest(records, settings.reference, {}),
  ];
  const chain = [whole.sensor, ofTarget.sensor];
  const warnings = checkRun(chain, records, settings, model);
  const ofWindow = isLimited(settings) ? await timelySample(timely, estimation) : undefined;
  const requests = [ofWindow ? timely : whole, ofTarget];
  const id = await keyOf([ALGORITHM, settings, model, requests.map(sampleInputs)]);
  const madeFrom = sourcesFor(settings, sourcesAmong(records));
  const known = await reuseRun(id, madeFrom);
  if (known) return known;

  const reference = ofWindow ?? (await sensorSample(whole, estimation));
  context.progress(0.3);
  const target = await sensorSample(ofTarget, estimation);
  context.progress(0.6);
  const { input, referenceErrorsK } = standIns(
    { reference: reference.pixels, target: target.pixels },
    estimation,
  );
  const [climates, analyses] = [unlikeClimates, unlikeAnalyses].map((check) =>
    check(reference.climate, target.climate),
  );
  if (input.boxes.length < MIN_BOXES) {
    throw new TiepointError(
      'no-match-ups',
      `${settings.reference} and ${settings.target} have too few ocean states in common (${input.boxes.length} pixels). ${climates[0] ?? 'Add more of their files.'}`,
    );
  }
  const unlikeness = Math.max(1, climates.length * UNLIKE_CLIMATES, analyses.length * UNLIKE_ANALYSES);
  const findings = input.findings && { ...input.findings, byState: { referenceErrorsK, unlikeness } };
  const { inputs, legs } = await screenAndEstimate([{ ...input, findings }], estimation);
  const { whole: assessed } = await assessRun({ inputs, legs, estimation });

  const { kept, state } = target.verdicts;
  const drawn = Object.values(target.verdicts).reduce((sum, count) => sum + count);
  const verdicts = { ...target.verdicts, kept: input.boxes.length, state: state + kept - input.boxes.length };
  const summary = summariseLeg(
    { pairs: drawn, boxes: drawn, verdicts, coverage: target.coverage },
    inputs[0],
    legs[0],
    assessed,
  );
  const coverage = [...reference.coverage, ...target.coverage];
  const used = records.filter((record) => coverage.some(({ fileId }) => fileId === record.id));
  warnings.push(
    ...climates,
    ...analyses,
    ...timeWarnings([reference, target]),
    ...(isLimited(settings) && !ofWindow ? [wholeRecordWarning(settings.reference)] : []),
    ...reference.warnings,
    ...target.warnings,
    ...leakWarnings(chain, used),
    ...legs[0].warnings,
  );
  const files = [...requests.flatMap((request) => request.files), ...used];
  const run = newRun({ id, settings, madeFrom, chain, files, legs: [summary], assessed, warnings });
  await saveRun(
    { run, model, granules: [[]], response: assessed.response, usedMs: Date.now() },
    inputs,
    legs,
  );
  return run;
}
