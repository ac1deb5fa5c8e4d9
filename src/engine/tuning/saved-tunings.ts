import * as v from 'valibot';
import { TiepointError } from '../../science/errors';
import { someText } from '../../science/options/schema';
import type { Tuning } from '../../science/physics/tuning/tuning';
import { makeTuning } from '../../science/physics/tuning/tuning-file';
import { deleteTuning, getTuning, listFiles, listTunings, putTuning } from '../../store/records';
import { argument, defineCall } from '../call';
import { jsonFile } from '../files/json-file';
import { withCurrentLabel } from './tuned-sensor';

const TUNING_ID = argument('id', v.string('an id from tune() or tunings()'));

async function storedTuning(id: string): Promise<Tuning> {
  const tuning = await getTuning(id);
  if (tuning) return tuning;
  throw new TiepointError('not-found', `No tuning has the id "${id}". Take an id from tune() or tunings().`, {
    plain: 'This tuning has been deleted.',
  });
}

/** By name, each with the label that its sensor has now. */
export const tunings = defineCall({
  async handle(): Promise<Tuning[]> {
    const all = (await listTunings()).sort((a, b) => a.name.localeCompare(b.name, 'en'));
    const records = all.length > 0 ? await listFiles() : [];
    return all.map((tuning) => withCurrentLabel(tuning, records));
  },
});

export const renameTuning = defineCall({
  takes: [TUNING_ID, argument('name', someText('some text'))],
  handle: async ({ id, name }): Promise<void> => putTuning(makeTuning({ ...(await storedTuning(id)), name })),
});

/** Runs that used it keep their own copy. */
export const removeTuning = defineCall({
  takes: [TUNING_ID],
  handle: async ({ id }): Promise<void> => deleteTuning((await storedTuning(id)).id),
});

/** `addFiles` opens the result again. */
export const exportTuning = defineCall({
  takes: [TUNING_ID],
  handle: async ({ id }): Promise<Blob> => jsonFile(await storedTuning(id)),
});
