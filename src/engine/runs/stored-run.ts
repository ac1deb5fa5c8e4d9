import { arrowParts, arrowToTable } from '../../formats/arrow';
import type { Outcome } from '../../science/analysis/uncertainty/term';
import type { Leg, LegInput } from '../../science/calibration/leg';
import type { Run } from '../../science/calibration/run';
import { totalLength } from '../../science/numerics/tables';
import { resolveModel } from '../../science/physics/model';
import { write, type RunRecord, type StoredTable } from '../../store/database';
import { runTableKey } from '../../store/keys';
import { nestedArrowParts, nestedFromArrow } from '../../store/nested-table';
import { profilesFromTable, profilesToTable } from '../../store/profile-table';
import { getRunRecord } from '../../store/records';
import { storedTableCache } from '../../store/table-cache';
import { requireTableBytes, toStored } from '../../store/tables';

const STREAMED_ABOVE_BYTES = 2 ** 20;

interface StoredLeg {
  input: LegInput;
  leg: Leg;
}

/** A run with all that is needed to estimate it again. It needs none of its files. */
export interface LoadedRun extends Outcome {
  run: Run;
}

/** `new Blob` would copy all the parts at once, and a long run's boxes are most of its memory. */
function streamedBlob(parts: Uint8Array[]): Promise<Blob> {
  const stream = new ReadableStream({
    start(controller) {
      parts.forEach((part) => controller.enqueue(part));
      controller.close();
    },
  });
  return new Response(stream).blob();
}

export async function saveRun(record: RunRecord, inputs: LegInput[], legs: Leg[]): Promise<void> {
  const { id } = record.run;
  const tables = new Map<string, StoredTable>();
  for (const [index, { boxes, ancillary, findings }] of inputs.entries()) {
    const leg = { ...legs[index], scenes: { ...legs[index].scenes, profiles: undefined } };
    const stored: StoredLeg = { input: { boxes, ancillary: { values: ancillary.values }, findings }, leg };
    const files = {
      leg: nestedArrowParts(stored),
      profiles: arrowParts(profilesToTable(ancillary.profiles)),
    };
    for (const [name, parts] of Object.entries(files)) {
      const table =
        totalLength(parts) > STREAMED_ABOVE_BYTES ? await streamedBlob(parts) : toStored(...parts);
      tables.set(runTableKey(id, `${name}-${index}`), table);
    }
  }
  await write(async (transaction) => {
    for (const [key, table] of tables) await transaction.objectStore('tables').put(table, key);
    await transaction.objectStore('runs').put(record, id);
  });
}

async function readLeg({ id, settings, algorithm }: Run, index: number): Promise<StoredLeg> {
  const { input, leg } = nestedFromArrow<StoredLeg>(await requireTableBytes(runTableKey(id, `leg-${index}`)));
  const levels = arrowToTable(await requireTableBytes(runTableKey(id, `profiles-${index}`)));
  input.ancillary.profiles = profilesFromTable(levels, input.boxes.length);
  if (settings.state !== 'retrieval') leg.scenes.profiles = input.ancillary.profiles;
  if (algorithm === undefined) leg.keepsEverySlope = true;
  return { input, leg };
}

let latest: LoadedRun | undefined;

/** The worker keeps the last one, since a view asks many things of one run. */
export async function loadRun(id: string): Promise<LoadedRun> {
  const { run, model } = await getRunRecord(id);
  if (latest?.run.id === id) return latest;
  const stored = await Promise.all(run.legs.map((_, index) => readLeg(run, index)));
  return (latest = {
    run,
    inputs: stored.map(({ input }) => input),
    legs: stored.map(({ leg }) => leg),
    // An earlier version's model lacks the coefficients that came later.
    estimation: { settings: run.settings, model: { ...resolveModel(), ...model }, cache: storedTableCache },
  });
}
