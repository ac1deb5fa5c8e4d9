import { borneOutByBoxes, type FittedLeg } from '../../science/analysis/faults/borne-out';
import { gainLines, type GainLine } from '../../science/analysis/scale-ends/gain-line';
import { legStatistics, type ChannelStatistics } from '../../science/analysis/statistics';
import { tiePointTable, type ChannelTiePoints } from '../../science/analysis/tiepoints';
import { lastLeg } from '../../science/analysis/uncertainty/term';
import { carryOut, withMethod } from '../../science/analysis/uncertainty/trials';
import type { Leg } from '../../science/calibration/leg';
import type { Method } from '../../science/methods/predictor';
import { runBorneOut } from '../faults/run-borne-out';
import { requireCurrent } from '../runs/saved-runs';
import type { LoadedRun } from '../runs/stored-run';
import { landPointsOf } from './land-points';
import { runTerms } from './run-budget';

// Keyed by a run's legs, so that it lasts as long as the worker keeps that run.
const otherMethodLegs = new WeakMap<Leg[], Map<Method, Leg>>();

/** The run's last leg, or the same boxes under another method. */
export async function finalLeg(loaded: LoadedRun, method?: Method): Promise<Leg> {
  if (method === undefined || method === loaded.run.settings.method) return lastLeg(loaded);
  requireCurrent(loaded.run, 'another method');
  const known = otherMethodLegs.get(loaded.legs) ?? new Map<Method, Leg>();
  const leg = known.get(method) ?? lastLeg(await carryOut(withMethod(loaded, method)));
  otherMethodLegs.set(loaded.legs, known.set(method, leg));
  return leg;
}

/** Under another method, the boxes alone are fitted. */
export async function fittedLeg(loaded: LoadedRun, method?: Method): Promise<FittedLeg> {
  const [leg, budget] = [await finalLeg(loaded, method), await runTerms(loaded)];
  const borneOut = leg === lastLeg(loaded) ? await runBorneOut(loaded, budget) : borneOutByBoxes(leg, budget);
  return { leg, budget, borneOut };
}

export async function runStatistics(loaded: LoadedRun, method?: Method): Promise<ChannelStatistics[]> {
  return legStatistics(await fittedLeg(loaded, method), loaded.run.settings.seed);
}

export async function runTiePoints(loaded: LoadedRun): Promise<ChannelTiePoints[]> {
  return tiePointTable(await fittedLeg(loaded), await landPointsOf(loaded.run.id));
}

export async function runGainLines(loaded: LoadedRun, scenesK: number[]): Promise<GainLine[]> {
  const { id, settings } = loaded.run;
  const warmPoints = await landPointsOf(id);
  if (warmPoints.length === 0) return [];
  return gainLines(await fittedLeg(loaded), settings.seed, warmPoints, scenesK);
}
