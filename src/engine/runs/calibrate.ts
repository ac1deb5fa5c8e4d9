/** The sequence of a run. Each step stores what it makes, so a run that is repeated or resumed skips it. */

import type { Run } from '../../science/calibration/run';
import { RUN_OPTIONS, type RunSettings } from '../../science/calibration/settings';
import { defineCall } from '../call';
import type { Director } from '../director';
import { drawSensorPixels } from '../monitor/draw-pixels';
import type { MatchUps } from './judge-boxes';
import type { RunPlan } from './run-plan';

/** Beyond this, each phase's memory is worth more than the moment that new workers take to start. */
const LONG_CAMPAIGN_GRANULES = 256;

/** A file found damaged is dropped from the plan, and the rest go on. */
async function paired(settings: RunSettings, director: Director): Promise<RunPlan> {
  for (;;) {
    const plan = await director.aside.run('planRun', settings);
    const finished = await director.spread('storePairs', plan.pairJobs);
    if (finished.every(Boolean)) return plan;
    director.host.announce('files');
  }
}

export async function boxed(settings: RunSettings, director: Director): Promise<RunPlan> {
  const plan = await paired(settings, director.part(0, 0.8, 'Pairing pixels'));
  await director.part(0.8, 1, 'Averaging boxes').spread('storeSums', plan.sumJobs);
  return { ...plan, pairJobs: [], sumJobs: [] };
}

async function byState(settings: RunSettings, director: Director): Promise<Run> {
  await drawSensorPixels(settings.target, settings, director.part(0, 0.35, 'Reading pixels'));
  await drawSensorPixels(settings.reference, settings, director.part(0.35, 0.7));
  return director.part(0.7, 1, 'Matching ocean states').run('makeStateRun', settings);
}

export async function calibrated(settings: RunSettings, director: Director): Promise<Run> {
  if (settings.matching === 'state') return byState(settings, director);
  const plan = await boxed(settings, director.part(0, 0.7));
  const isLong = plan.legs.some(({ granules }) => granules.length > LONG_CAMPAIGN_GRANULES);
  if (isLong) director.host.release?.();
  const [run] = await Promise.all([
    director.part(0.7, 1, 'Predicting the target').run('makeRun', plan),
    !isLong && director.aside.run('storePairDoubts', plan),
  ]);
  if (isLong) director.host.release?.();
  return run;
}

export const calibrate = defineCall({ options: RUN_OPTIONS, handle: calibrated });

/** Every box of two sensors with its verdict; or, with no pair, why and how near they came. */
export const matchUps = defineCall({
  options: RUN_OPTIONS,
  async handle(settings, director: Director): Promise<MatchUps> {
    const matching = settings.matching === 'state' ? 'ocean' : settings.matching;
    const plan = await boxed({ ...settings, matching, via: undefined }, director.part(0, 0.85));
    return director.part(0.85, 1, 'Screening boxes').run('judgeBoxes', plan);
  },
});

/** Counts the reference pixels that have a partner, before any screening. */
export const match = defineCall({
  options: RUN_OPTIONS,
  async handle(settings, director: Director): Promise<{ pairs: number }> {
    const { legs } = await paired(settings, director.part(0, 0.9));
    const { granules, window } = legs[legs.length - 1];
    const counts = await director.part(0.9, 1).spread(
      'countPairs',
      granules.map((granule) => ({ granule, window })),
    );
    return { pairs: counts.reduce((sum, count) => sum + count, 0) };
  },
});
