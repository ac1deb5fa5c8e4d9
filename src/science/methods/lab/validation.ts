import { moments } from '../../numerics/moments';
import type { Scenes } from '../../physics/scenes';
import { simulateTb } from '../../physics/simulate';
import { channelName, type Polarisation } from '../../sensors/channel';
import { PIVOT_EIA_DEG, seriesBandOf } from '../taylor/coverage';
import { predictSimulated, type FixedChannel, type Study } from './study';

/** The rows and columns of Tables 5.4–5.7 of Hong (2008). */
export const PRINTED_CENTRES_GHZ = [10.65, 10.7, 18.7, 19.35, 21.3, 37];
const OFFSETS_GHZ = [-4, -2, -1, -0.5, -0.25, -0.1, 0, 0.1, 0.25, 0.5, 1, 2, 4];

/** Errors are predicted − simulated, in K. */
export interface ChannelErrors {
  target: string;
  pol: Polarisation;
  source?: string;
  meanK: number;
  stdK: number;
  rmsK: number;
  worstK: number;
  errorK: Float64Array;
  reason?: string;
}

export interface Validation {
  channels: ChannelErrors[];
  warnings: string[];
}

export interface ErrorsByOffset {
  offsetsGhz: number[];
  /** `meanK` and `stdK` follow the offsets, and are NaN where the method does not reach. */
  rows: { centreGhz: number; meanK: number[]; stdK: number[] }[];
}

/** Figures 5.4–5.5: the method against the model, scene by scene. */
export async function validate(study: Study, scenes: Scenes): Promise<Validation> {
  const { channels, warnings } = await predictSimulated(study, scenes);
  const simulatedK = simulateTb(study.to, scenes, study.model);
  const errors = channels.map(({ tbK, sources, reason }, at): ChannelErrors => {
    const errorK = tbK.map((predictedK, row) => predictedK - simulatedK[at][row]);
    const { mean: meanK, std: stdK } = moments(errorK);
    const rmsK = Math.sqrt(moments(errorK.map((error) => error ** 2)).mean);
    const worstK = errorK.reduce((worst, error) => Math.max(worst, Math.abs(error)), 0);
    const { name: target, pol } = study.to[at];
    return { target, pol, source: sources.at(0), meanK, stdK, rmsK, worstK, errorK, reason };
  });
  return { channels: errors, warnings };
}

/** Tables 5.4–5.7: steps in frequency alone, at 53.2°. The reference's frequencies are nodes for `taylor-2008`. */
export async function errorsByOffset(
  study: Omit<Study, 'to'>,
  { pol, centresGhz }: { pol: Polarisation; centresGhz: number[] },
  scenes: Scenes,
  progress?: (fraction: number) => void,
): Promise<ErrorsByOffset> {
  const channelAt = (ghz: number): FixedChannel => ({
    name: channelName(ghz, pol),
    ghz,
    pol,
    eiaDeg: PIVOT_EIA_DEG,
  });
  const rows: ErrorsByOffset['rows'] = [];
  for (const centreGhz of centresGhz) {
    progress?.(rows.length / centresGhz.length);
    const from = [...new Set([centreGhz, ...study.from.map(({ ghz }) => ghz)])].map(channelAt);
    const all = OFFSETS_GHZ.map((offsetGhz) => channelAt(Number((centreGhz + offsetGhz).toFixed(6))));
    const to = all.filter(({ ghz }) => seriesBandOf(ghz) && seriesBandOf(ghz) === seriesBandOf(centreGhz));
    const sources = Object.fromEntries(to.map(({ name }) => [name, from[0].name]));
    const { channels } = await validate(
      { ...study, from, to, options: { ...study.options, sources } },
      scenes,
    );
    const found = all.map((channel): ChannelErrors | undefined => channels[to.indexOf(channel)]);
    rows.push({
      centreGhz,
      meanK: found.map((errors) => errors?.meanK ?? NaN),
      stdK: found.map((errors) => errors?.stdK ?? NaN),
    });
  }
  return { offsetsGhz: OFFSETS_GHZ, rows };
}
