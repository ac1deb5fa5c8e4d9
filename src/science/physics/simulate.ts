import { TiepointError } from '../errors';
import { frequencyGap } from './atmosphere/atmospheres';
import type { ResolvedModel } from './model';
import { OUTPUTS, type Output } from './outputs';
import { blockColumn } from './scene-block';
import type { Channel, Scenes } from './scenes';
import { transfer, type Take } from './transfer';
import { modelWarnings } from './warnings';

/** Columns are [channel][scene]. A scene that lacks a needed input is NaN. */
export interface Simulation extends Record<Output, Float64Array[]> {
  warnings: string[];
}

interface Simulating {
  channels: Channel[];
  scenes: Scenes;
  model: ResolvedModel;
}

/** The chosen outputs, in columns that `allocate` makes. */
export function simulateOutputs<Name extends Output, T extends Float64Array | Float32Array>(
  { channels, scenes, model }: Simulating,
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

/** Callers that want Tb alone take differences between channels. */
function requireOneAtmosphere(channels: Channel[], model: ResolvedModel): void {
  const gap = frequencyGap(
    channels.map(({ ghz }) => ghz),
    model,
  );
  if (gap) throw new TiepointError('unsuitable', `${gap} Use the layered atmosphere.`);
}

/** Tb alone, as [channel][scene]; `modelWarnings` gives the warnings. */
export function simulateTb(channels: Channel[], scenes: Scenes, model: ResolvedModel): Float64Array[] {
  requireOneAtmosphere(channels, model);
  return simulateOutputs({ channels, scenes, model }, ['tb'], doubles).tb;
}

/** The same for every scene at each wind in turn, handed over a block at a time in scratch columns. */
export function simulateTbAtWinds(
  { channels, scenes, model }: Simulating,
  windsMs: number[],
  take: (first: number, tb: Float64Array[]) => void,
): void {
  requireOneAtmosphere(channels, model);
  const tb: Float64Array[] = [];
  let taken = 0;
  const collect: Take = (channel, first, terms) => {
    tb[channel] = blockColumn(terms.tb, 0, terms.tb.length);
    if (++taken % channels.length === 0) take(first, tb);
  };
  transfer(channels, scenes, model, collect, windsMs);
}
