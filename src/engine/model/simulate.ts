import * as v from 'valibot';
import { TiepointError } from '../../science/errors';
import type { Column } from '../../science/numerics/columns';
import { oneOf } from '../../science/options/schema';
import { CHANNELS, requireSceneCount } from '../../science/physics/channel-options';
import { checkScenes, ignoredColumnWarnings, SCENES } from '../../science/physics/check-input';
import { describeFindings, type Finding } from '../../science/physics/findings';
import { MODEL } from '../../science/physics/model';
import { OUTPUTS, type Output } from '../../science/physics/outputs';
import { partLength, takePart } from '../../science/physics/parts';
import { defineCall } from '../call';
import type { Director } from '../director';
import { loadModel } from './load-model';
import type { SimulatedPart } from './simulate-part';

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

/** A tab that asks for much more is ended by the browser. */
const MAX_RESULT_BYTES = 3e9;

function checkResultSize(scenes: number, channels: number, bytesEach: number): void {
  const bytes = scenes * channels * bytesEach;
  if (!(bytes > MAX_RESULT_BYTES)) return;
  throw new TiepointError(
    'too-large',
    `${scenes.toLocaleString('en-US')} scenes × ${channels} channels give ${(bytes / 1e9).toFixed(1)} GB of results, over the limit of ` +
      `${MAX_RESULT_BYTES / 1e9} GB. Simulate fewer at a time, or ask for fewer outputs.`,
  );
}

const SOME_OUTPUTS = `a list with some of ${OUTPUTS.join(', ')}`;

/** Spreads one call over the pool. Parts are cut as workers come free, so the page never copies much at once. */
export const simulate = defineCall({
  options: {
    channels: CHANNELS,
    scenes: SCENES,
    model: v.optional(MODEL),
    /** Leaving some out saves memory; the result then lacks them. */
    outputs: v.optional(v.pipe(v.array(oneOf(OUTPUTS), SOME_OUTPUTS), v.nonEmpty(SOME_OUTPUTS)), [
      ...OUTPUTS,
    ]),
  },
  async handle({ channels, ...options }, director: Director): Promise<Simulated> {
    const [outputs, model] = [[...new Set(options.outputs)], await loadModel(options.model)];
    const Column = model.exact ? Float64Array : Float32Array;
    // Before the scenes are checked, which for so many takes seconds.
    checkResultSize(options.scenes.sstC?.length, channels.length, outputs.length * Column.BYTES_PER_ELEMENT);
    const scenes = checkScenes(options.scenes);
    const count = scenes.sstC.length;
    requireSceneCount('channels', channels, count);
    const length = partLength(channels, scenes, model.exact);
    const allocated = allocateGently(outputs, channels.length, () => new Column(count));
    const findings: Finding[][] = [];
    let [next, done] = [0, 0];

    const feedWorker = async (): Promise<void> => {
      let part: SimulatedPart | undefined;
      while (next < count) {
        const first = next;
        next += length;
        const cut = takePart(channels, scenes, first, next, part?.inputs);
        const given = [...cut.inputs, ...(part ? [part] : [])].map(({ buffer }) => buffer as ArrayBuffer);
        part = await director.aside.run(
          'simulatePart',
          { ...cut, model, outputs, buffer: part?.buffer },
          given,
        );
        const result = await allocated;
        for (const name of outputs)
          part.columns[name].forEach((column, at) => result[name][at].set(column, first));
        findings[first / length] = part.findings;
        director.progress(Math.min(1, (done += length) / count));
      }
    };
    // One more than there are workers, so that none waits while the page copies a result.
    await Promise.all(Array.from({ length: director.host.workers + 1 }, feedWorker));
    const warnings = [...ignoredColumnWarnings(options.scenes), ...describeFindings(findings.flat(), count)];
    return { ...(await allocated), warnings } as Simulated;
  },
});
