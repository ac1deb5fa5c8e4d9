import { frequencyGap } from './atmosphere/atmospheres';
import type { ResolvedModel } from './model';
import { OUTPUTS, type Output } from './outputs';
import type { Channel, Scenes } from './scenes';
import { transfer } from './transfer';
import { modelWarnings } from './warnings';

/** Columns are [channel][scene]. A scene that lacks a needed input is NaN. */
export interface Simulation extends Record<Output, Float64Array[]> {
  warnings: string[];
}

/** The chosen outputs, in columns that `allocate` makes. */
export function simulateOutputs<Name extends Output, T extends Float64Array | Float32Array>(
  { channels, scenes, model }: { channels: Channel[]; scenes: Scenes; model: ResolvedModel },
  outputs: readonly Name[],
  allocate: (length: number) => T,
): Record<Name, T[]> {
  const columns = outputs.map(() => channels.map(() => allocate(scenes.sstC.length)));
  transfer(channels, scenes, model, (channel, first, terms) =>
    outputs.forEach((name, output) => columns[output][channel].set(terms[name], first)),
  );
  return Object.fromEntries(outputs.map((name, output) => [name, columns[output]])) as Record<Name, T[]>;
}

const doubles = (length: number): Float64Array => new Float64Array(length);

export function simulate(channels: Channel[], scenes: Scenes, model: ResolvedModel): Simulation {
  const outputs = simulateOutputs({ channels, scenes, model }, OUTPUTS, doubles);
  return { ...outputs, warnings: modelWarnings(channels, scenes, model) };
}

/**
 * Tb alone, as [channel][scene]; `modelWarnings` gives the warnings. It refuses to mix two atmospheres, since its
 * callers take differences between channels.
 */
export function simulateTb(channels: Channel[], scenes: Scenes, model: ResolvedModel): Float64Array[] {
  const gap = frequencyGap(
    channels.map(({ ghz }) => ghz),
    model,
  );
  if (gap) throw new Error(`${gap} Use the layered atmosphere.`);
  return simulateOutputs({ channels, scenes, model }, ['tb'], doubles).tb;
}
