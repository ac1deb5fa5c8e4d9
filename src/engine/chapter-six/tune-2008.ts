import { viewsOf } from '../../science/calibration/views';
import { hasCode } from '../../science/errors';
import { resolveModel } from '../../science/physics/model';
import { fitCorrections } from '../../science/physics/tuning/fit';
import { buildResponse } from '../../science/physics/tuning/response';
import { seesSea } from '../../science/sensors/bands';
import type { Context } from '../call';
import { loadRun, type LoadedRun } from '../runs/stored-run';
import { keepTuning, tune } from '../tuning/tune';

const MODEL_2008 = { preset: 'radtb-2008' } as const;

interface Tuned2008 {
  tuning?: string;
  warnings: string[];
}

/** With no analysis, the state that today's model fitted to the reference in this run's boxes stands in for one. */
async function onFittedState({
  inputs: [input],
  legs: [{ boxes, state, scenes }],
}: LoadedRun): Promise<Tuned2008> {
  const { sensor, channels } = boxes.reference;
  const isTuned = (_: unknown, at: number): boolean => seesSea(channels[at]) && !channels[at].scanAltitudeKm;
  const pixels = {
    channels: viewsOf(input, 'reference')
      .filter(isTuned)
      .map(({ name, ghz, pol, eiaDeg }) => ({ name, ghz, pol, eiaDeg })),
    tbK: channels.filter(isTuned).map(({ tbK }) => tbK),
    scenes: { ...state, latDeg: scenes.latDeg, month: scenes.month },
  };
  const model = resolveModel(MODEL_2008);
  const { corrections, warnings } = fitCorrections(pixels, buildResponse(pixels, model), model.preset);
  const { id } = await keepTuning(corrections, sensor, model);
  const why = `${sensor.label} has no weather analysis, so the 2008 model is tuned on the states that today’s model fits to its Tb in the match-ups. The dissertation used an analysis: add one to follow it.`;
  return { tuning: id, warnings: [why, ...warnings] };
}

/** Tunes the dissertation's model on the reference of a run that was made with today's defaults. */
export async function tuneAsIn2008(runId: string, context: Context): Promise<Tuned2008> {
  const loaded = await loadRun(runId);
  const sensor = loaded.run.settings.reference;
  const onAnalysis = async (): Promise<Tuned2008> => {
    const { id, warnings } = await tune.run(context, { sensor, model: MODEL_2008 });
    return { tuning: id, warnings };
  };
  try {
    return await onAnalysis().catch((error: unknown) =>
      hasCode(error, 'no-state') ? onFittedState(loaded) : Promise.reject(error),
    );
  } catch (error) {
    if (!hasCode(error, 'unsuitable')) throw error;
    return {
      warnings: [
        `The 2008 model could not be tuned on ${sensor}, and untuned it errs by many kelvin near the vapour line. ${error.message}`,
      ],
    };
  }
}
