import type { Corrections, Tuning } from '../../science/physics/tuning/tuning';
import * as records from '../../store/records';
import type * as Tasks from '../../tasks/tuning';
import { track } from '../activity';
import { announce } from '../changes';
import { intakeFinished } from '../intake';
import { taskGroup, type CallOptions } from '../pool';

const tasks = taskGroup<typeof Tasks>('tuning');

/** The options that go to the worker. */
function sensorOptions<T extends { sensor: string }>(
  call: string,
  given: T & CallOptions,
  names: string[],
): T {
  if (typeof given?.sensor !== 'string')
    throw new Error(`Pass ${call} a sensor's label, as in { sensor: 'AMSR2' }.`);
  const known = ['sensor', 'model', ...names];
  const entries = Object.entries(given).filter(([name]) => name !== 'signal' && name !== 'onProgress');
  const stray = entries.find(([name]) => !known.includes(name));
  if (stray) throw new Error(`${call} has no option "${stray[0]}". It takes ${known.join(', ')}.`);
  return Object.fromEntries(entries) as T;
}

async function storedTuning(id: string): Promise<Tuning> {
  const tuning = await records.getTuning(String(id));
  if (!tuning) throw new Error(`No tuning has the id "${id}". Take an id from tune() or tunings().`);
  return tuning;
}

/** Fits the model's corrections to a sensor whose pixels have a known state, and stores them. */
export async function tune(options: Tasks.TuneOptions & CallOptions): Promise<Tasks.Tuned> {
  const input = sensorOptions('tune', options, ['name']);
  await intakeFinished();
  const tuned = await track(`Tuning the model on ${input.sensor}`, options, (call) =>
    tasks.tune(input, call),
  );
  announce('tunings');
  return tuned;
}

/** Observed minus simulated Tb, without and with a tuning. Quick after the first call for a sensor and model. */
export async function evaluateTuning(
  options: Tasks.EvaluateOptions & CallOptions,
): Promise<Tasks.Evaluation> {
  const input = sensorOptions('evaluateTuning', options, ['corrections', 'pixels', 'classes', 'channel']);
  return tasks.evaluate(input, { signal: options.signal, onProgress: options.onProgress, urgent: true });
}

/** Stores corrections that were set by hand. */
export async function saveTuning(options: Tasks.TuneOptions & { corrections: Corrections }): Promise<Tuning> {
  const tuning = await tasks.save(sensorOptions('saveTuning', options, ['name', 'corrections']));
  announce('tunings');
  return tuning;
}

/** By name. */
export async function tunings(): Promise<Tuning[]> {
  return (await records.listTunings()).sort((a, b) => a.name.localeCompare(b.name, 'en'));
}

export async function renameTuning(id: string, name: string): Promise<void> {
  await tasks.rename({ tuning: await storedTuning(id), name });
  announce('tunings');
}

/** Runs that used it keep their own copy. */
export async function removeTuning(id: string): Promise<void> {
  await records.deleteTuning((await storedTuning(id)).id);
  announce('tunings');
}

/** `addFiles` opens the result again. */
export async function exportTuning(id: string): Promise<Blob> {
  return new Blob([`${JSON.stringify(await storedTuning(id), undefined, 2)}\n`], {
    type: 'application/json',
  });
}
