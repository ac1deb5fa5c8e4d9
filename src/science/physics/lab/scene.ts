import { passbandOf, type Passband, type Polarisation } from '../../sensors/channel';
import { ATMOSPHERES } from '../atmosphere/atmospheres';
import type { ResolvedModel } from '../model';
import type { Channel, Scenes } from '../scenes';
import { LAB_BAND_GHZ, type LabValues } from './inputs';

/** One scene and the model to see it with. */
export interface LabScene {
  values: Required<LabValues>;
  model: ResolvedModel;
}

export interface LabChannel extends Passband {
  pol: Polarisation;
}

/** A scene for each set of values, and the channels at each one's angle. */
export function labCall(channels: LabChannel[], rows: Required<LabValues>[]): [Channel[], Scenes] {
  const names = Object.keys(rows[0]) as (keyof LabValues)[];
  const given = names.filter((name) => rows.some((row) => !Number.isNaN(row[name])));
  const { eiaDeg, ...scenes } = Object.fromEntries(given.map((name) => [name, rows.map((row) => row[name])]));
  return [
    channels.map((channel) => ({ ...passbandOf(channel), pol: channel.pol, eiaDeg })),
    scenes as unknown as Scenes,
  ];
}

function steps(from: number, to: number, step: number): number[] {
  return Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) =>
    Number((from + i * step).toFixed(3)),
  );
}

/** Closer together around the lines. */
export const SPECTRUM_GHZ = [
  ...new Set([
    ...steps(LAB_BAND_GHZ[0], 100, 1),
    ...steps(100, LAB_BAND_GHZ[1], 2),
    118.75,
    ...steps(179, 187, 1),
    183.31,
    ...steps(1, 4, 0.5),
    ...steps(19, 26, 0.25),
    22.235,
    ...steps(50, 70, 0.5),
  ]),
].sort((a, b) => a - b);

export function spectrumGhz(model: ResolvedModel): number[] {
  return ATMOSPHERES[model.atmosphere].frequenciesGhz ?? SPECTRUM_GHZ;
}
