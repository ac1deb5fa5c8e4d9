import { transfer } from 'comlink';
import type { Column } from '../science/numerics/columns';
import { checkChannels, checkScenes, ignoredColumnWarnings } from '../science/physics/check-input';
import { describeFindings, type Finding } from '../science/physics/findings';
import type { Model } from '../science/physics/model';
import { checkOutputs, type Output } from '../science/physics/outputs';
import { partLength, takePart } from '../science/physics/parts';
import type { Channel, Scenes } from '../science/physics/scenes';
import type * as Tasks from '../tasks/model';
import { poolSize, taskGroup, type CallOptions } from './pool';

const tasks = taskGroup<typeof Tasks>('model');

export interface SimulateOptions {
  channels: Channel[];
  scenes: Scenes;
  model?: Model;
  /** Leaving some out saves memory; the result then lacks them. */
  outputs?: Output[];
}

/** Columns are [channel][scene]. */
export type Simulated = Record<Output, Column[]> & { warnings: string[] };

const LONGEST_TASK_MS = 20;

/** Clearing hundreds of megabytes at once would freeze the page. */
async function allocateGently<T>(
  outputs: Output[],
  channelCount: number,
  allocate: () => T,
): Promise<Record<string, T[]>> {
  const columns = Object.fromEntries(outputs.map((name): [string, T[]] => [name, []]));
  let sinceMs = performance.now();
  for (const list of Object.values(columns)) {
    while (list.push(allocate()) < channelCount) {
      if (performance.now() - sinceMs < LONGEST_TASK_MS) continue;
      await new Promise((resolve) => setTimeout(resolve));
      sinceMs = performance.now();
    }
  }
  return columns;
}

/** Spreads one call over the pool. Parts are cut as workers come free, so the page never copies much at once. */
export async function simulateInParts(
  options: SimulateOptions,
  { signal, onProgress }: CallOptions,
): Promise<Simulated> {
  const scenes = checkScenes(options.scenes);
  const count = scenes.sstC.length;
  const channels = checkChannels(options.channels, count);
  const outputs = checkOutputs(options.outputs);
  const model = await tasks.resolve(options.model, { signal });
  const length = partLength(channels, scenes, model.exact);
  const Column = model.exact ? Float64Array : Float32Array;
  const allocated = allocateGently(outputs, channels.length, () => new Column(count));
  const findings: Finding[][] = [];
  let [next, done] = [0, 0];

  const feedWorker = async (): Promise<void> => {
    let part: Tasks.SimulatedPart | undefined;
    while (next < count) {
      const first = next;
      next += length;
      const cut = takePart(channels, scenes, first, next, part?.inputs);
      const given = [...cut.inputs, ...(part ? [part] : [])].map(({ buffer }) => buffer as ArrayBuffer);
      const input = transfer({ ...cut, model, outputs, buffer: part?.buffer }, given);
      part = await tasks.simulatePart(input, { signal });
      const result = await allocated;
      for (const name of outputs)
        part.columns[name].forEach((column, at) => result[name][at].set(column, first));
      findings[first / length] = part.findings;
      onProgress?.(Math.min(1, (done += length) / count));
    }
  };
  // One more than there are workers, so that none waits while the page copies a result.
  await Promise.all(Array.from({ length: poolSize() + 1 }, feedWorker));
  const warnings = [...ignoredColumnWarnings(options.scenes), ...describeFindings(findings.flat(), count)];
  return { ...(await allocated), warnings } as Simulated;
}
