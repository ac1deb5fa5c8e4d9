import * as v from 'valibot';
import { coefficientsToArrow, coefficientsToCsv } from '../../formats/writers/taylor-coefficients';
import { TiepointError } from '../../science/errors';
import { fixedChannels } from '../../science/methods/check-channels';
import {
  addScenes,
  emptySums,
  randomBlocks,
  type CategorySums,
} from '../../science/methods/lab/category-sums';
import {
  coefficientNotes,
  coefficientTable,
  nodesOf,
  planSeries,
} from '../../science/methods/lab/coefficient-table';
import type { SceneChoice, SensorChoice, StudyOptions } from '../../science/methods/lab/lab-options';
import type { Study } from '../../science/methods/lab/study';
import { gridOf } from '../../science/methods/taylor/categories';
import { keyIn } from '../../science/options/schema';
import type { Channel, Scenes } from '../../science/physics/scenes';
import { defineCall, type Context } from '../call';
import { oceanScenes } from '../files/pixel-scenes';
import { loadRun } from '../runs/stored-run';
import { loadStudy } from './load-study';
import { SCENE_CHOICE, STUDY } from './study-options';

export type CategoryOptions = Omit<StudyOptions, 'from' | 'to'> & SceneChoice & { channels: SensorChoice };

async function sumScenes(
  { count, seed = 1, runId, sensor }: SceneChoice,
  { method, model }: Study,
  channels: Channel[],
  { progress }: Context,
  share: [part: number, parts: number] = [0, 1],
): Promise<CategorySums & { filledFrom?: string }> {
  if ([count, runId, sensor].filter((choice) => choice !== undefined).length > 1) {
    throw new TiepointError('bad-option', 'Set only one of count, runId and sensor.');
  }
  const sums = emptySums(channels.length);
  const fill = async (
    filledFrom: string,
    blocks: Iterable<Scenes> | AsyncIterable<Scenes>,
  ): ReturnType<typeof sumScenes> => {
    for await (const scenes of blocks) addScenes(sums, scenes, { channels, grid: gridOf(method), model });
    return { ...sums, filledFrom };
  };
  if (count)
    return fill(`${count} simulated scenes (seed ${seed})`, randomBlocks({ count, seed }, share, progress));
  if (sensor !== undefined)
    return fill(`the ocean pixels of ${sensor}`, oceanScenes(sensor, model, progress));
  if (runId === undefined) return sums;
  const { run, legs } = await loadRun(runId);
  const label = `the ${run.simulated ? 'simulated ' : ''}match-ups of ${run.settings.target} against ${run.settings.reference}`;
  return fill(
    label,
    legs.map(({ scenes }) => scenes),
  );
}

export async function categorySums(
  { options, share }: { options: CategoryOptions; share: [number, number] },
  context: Context,
): Promise<CategorySums & { channels: string[] }> {
  const from = fixedChannels('channels', options.channels);
  const study = await loadStudy({ ...options, from, to: from });
  const { filledFrom, ...sums } = await sumScenes(options, study, from, context, share);
  if (!filledFrom)
    throw new TiepointError('bad-option', 'Say which scenes to sort: set count, runId or sensor.');
  context.transfer([sums.counts, ...sums.sumsK]);
  return { ...sums, channels: from.map(({ name }) => name) };
}

const WRITERS = { csv: coefficientsToCsv, arrow: coefficientsToArrow };

/** A variant's coefficients for two sensors, in every category, with a description of how to apply them. */
export const exportTaylorCoefficients = defineCall({
  options: { ...STUDY, ...SCENE_CHOICE, format: v.optional(keyIn(WRITERS), 'csv') },
  async handle(options, context: Context): Promise<Blob> {
    const study = await loadStudy(options);
    const plan = await planSeries(study);
    const sums = await sumScenes(options, study, nodesOf(plan), context);
    return WRITERS[options.format](
      coefficientTable(study, plan, sums),
      coefficientNotes(study, plan, sums.filledFrom),
    );
  },
});
