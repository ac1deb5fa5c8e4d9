import { filled } from '../../numerics/columns';
import type { Polarisation } from '../../sensors/channel';
import { predictSimulated, sceneOf, type OneState, type Study } from './study';

/** Target minus source, in K: by the method, and from two runs of the model. */
export interface ChannelStep {
  target: string;
  pol: Polarisation;
  source?: string;
  frequencyStepK: number;
  angleStepK: number;
  modelFrequencyStepK: number;
  modelAngleStepK: number;
  /** The method's whole step less the model's. */
  errorK: number;
  reason?: string;
}

export interface StepSurfaces {
  sstC: number[];
  vapourMm: number[];
  /** For each target channel that has a source: the whole step as [vapour][SST]. */
  surfaces: { target: string; source: string; stepK: number[][] }[];
}

const SURFACE_SST_C = Array.from({ length: 19 }, (_, at) => -2 + 2 * at);
const SURFACE_VAPOUR_MM = Array.from({ length: 36 }, (_, at) => 2 * at);

/** Tables 5.2–5.3 of Hong (2008), for any sensors and state. */
export async function sensorSteps(
  study: Study,
  state: OneState,
): Promise<{ steps: ChannelStep[]; warnings: string[] }> {
  const { channels, warnings } = await predictSimulated(study, sceneOf(state));
  const byModel = await predictSimulated(study, sceneOf(state), 'double-difference');
  const steps = channels.map(({ tbK, sources, frequencyStepK, angleStepK, reason }, at) => ({
    target: study.to[at].name,
    pol: study.to[at].pol,
    source: sources.at(0),
    frequencyStepK: frequencyStepK[0],
    angleStepK: angleStepK[0],
    modelFrequencyStepK: byModel.channels[at].frequencyStepK[0],
    modelAngleStepK: byModel.channels[at].angleStepK[0],
    errorK: tbK[0] - byModel.channels[at].tbK[0],
    reason,
  }));
  return { steps, warnings };
}

/** Figures 5.2–5.3, at the state's wind and cloud. */
export async function stepSurfaces(study: Study, { windMs, cloudMm }: OneState): Promise<StepSurfaces> {
  const width = SURFACE_SST_C.length;
  const count = width * SURFACE_VAPOUR_MM.length;
  const { channels } = await predictSimulated(study, {
    sstC: SURFACE_VAPOUR_MM.flatMap(() => SURFACE_SST_C),
    vapourMm: SURFACE_VAPOUR_MM.flatMap((mm) => SURFACE_SST_C.map(() => mm)),
    windMs: filled(count, windMs),
    cloudMm: filled(count, cloudMm),
  });
  const surfaces = channels.flatMap(({ sources, frequencyStepK, angleStepK, reason }, at) => {
    const stepK = SURFACE_VAPOUR_MM.map((_, line) =>
      SURFACE_SST_C.map((_, cell) => frequencyStepK[line * width + cell] + angleStepK[line * width + cell]),
    );
    return reason ? [] : [{ target: study.to[at].name, source: sources[0], stepK }];
  });
  return { sstC: SURFACE_SST_C, vapourMm: SURFACE_VAPOUR_MM, surfaces };
}
