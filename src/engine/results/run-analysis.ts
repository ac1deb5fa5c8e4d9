import { gainLine } from '../../science/analysis/gain';
import { lineAt } from '../../science/analysis/line-fit';
import { gainLines, type GainLine } from '../../science/analysis/scale-ends/gain-line';
import { legStatistics, type ChannelStatistics } from '../../science/analysis/statistics';
import { tiePointTable, type ChannelTiePoints, type WarmPoint } from '../../science/analysis/tiepoints';
import { budgetTerms } from '../../science/analysis/uncertainty/budget';
import { lastLeg, type Term } from '../../science/analysis/uncertainty/term';
import { carryOut, withMethod } from '../../science/analysis/uncertainty/trials';
import type { Leg } from '../../science/calibration/leg';
import type { Method } from '../../science/methods/predictor';
import { warmPointsKey } from '../../store/keys';
import { getPreference } from '../../store/records';
import { requireCurrent } from '../runs/saved-runs';
import type { LoadedRun } from '../runs/stored-run';

// Keyed by a run's legs, so that these last as long as the worker keeps that run.
const otherMethodLegs = new WeakMap<Leg[], Map<Method, Leg>>();
const termsOfRuns = new WeakMap<Leg[], Term[]>();

/** The run's last leg, or the same boxes under another method. */
export async function finalLeg(loaded: LoadedRun, method?: Method): Promise<Leg> {
  if (method === undefined || method === loaded.run.settings.method) return lastLeg(loaded);
  requireCurrent(loaded.run, 'another method');
  const known = otherMethodLegs.get(loaded.legs) ?? new Map<Method, Leg>();
  const leg = known.get(method) ?? lastLeg(await carryOut(withMethod(loaded, method)));
  otherMethodLegs.set(loaded.legs, known.set(method, leg));
  return leg;
}

/** The budget as it was stored. Only the sampling error varies with the scene, since the run's own boxes tell how. */
function storedTerms(loaded: LoadedRun): Term[] {
  const { channels, settings } = loaded.run;
  const lineErrorK = (channel: number, sceneTbK?: number): number =>
    sceneTbK === undefined
      ? 0
      : lineAt(gainLine(lastLeg(loaded), channel, settings.seed), sceneTbK).error || 0;
  const terms = channels.find(({ budget }) => budget?.length)?.budget ?? [];
  return terms.map(({ id, label }, at) => ({
    id,
    label,
    sigmaK: (channel, sceneTbK) =>
      Math.max(
        channels[channel].budget?.[at].sigmaK ?? NaN,
        id === 'sampling' ? lineErrorK(channel, sceneTbK) : 0,
      ),
  }));
}

export async function runTerms(loaded: LoadedRun): Promise<Term[]> {
  if (loaded.run.earlierVersion) return storedTerms(loaded);
  if (!loaded.run.channels.some(({ n }) => n > 0)) return [];
  const tolerances = loaded.run.legs.map((leg) => leg.tolerances);
  const terms = termsOfRuns.get(loaded.legs) ?? budgetTerms({ ...loaded, tolerances });
  termsOfRuns.set(loaded.legs, terms);
  return terms;
}

export async function runStatistics(loaded: LoadedRun, method?: Method): Promise<ChannelStatistics[]> {
  return legStatistics(await finalLeg(loaded, method), loaded.run.settings.seed, await runTerms(loaded));
}

export async function landPointsOf(runId: string): Promise<WarmPoint[]> {
  return (await getPreference<WarmPoint[]>(warmPointsKey(runId))) ?? [];
}

export async function runTiePoints(loaded: LoadedRun): Promise<ChannelTiePoints[]> {
  return tiePointTable(lastLeg(loaded), await runTerms(loaded), await landPointsOf(loaded.run.id));
}

export async function runGainLines(loaded: LoadedRun, scenesK: number[]): Promise<GainLine[]> {
  const { id, settings } = loaded.run;
  const warmPoints = await landPointsOf(id);
  if (warmPoints.length === 0) return [];
  return gainLines(lastLeg(loaded), await runTerms(loaded), settings.seed, warmPoints, scenesK);
}
