import { oneOf } from '../science/analysis/check-options';
import { coefficientsToArrow, coefficientsToCsv } from '../formats/writers/taylor-coefficients';
import { fixedChannels } from '../science/methods/check-channels';
import { bandOf, BANDS_TEXT } from '../science/methods/coverage';
import { addScenes, emptySums, randomBlocks, type CategorySums } from '../science/methods/lab/category-sums';
import {
  coefficientNotes,
  coefficientTable,
  nodesOf,
  planSeries,
} from '../science/methods/lab/coefficient-table';
import { explainStep, type StepExplanation } from '../science/methods/lab/explain-step';
import * as lab from '../science/methods/lab/lab-options';
import {
  sensorSteps,
  stepSurfaces,
  type ChannelStep,
  type StepSurfaces,
} from '../science/methods/lab/sensor-steps';
import type { OneState, Study } from '../science/methods/lab/study';
import {
  errorsByOffset,
  PRINTED_CENTRES_GHZ,
  validate,
  type ErrorsByOffset,
  type Validation,
} from '../science/methods/lab/validation';
import { randomStates } from '../science/methods/random-scenes';
import { gridOf } from '../science/methods/taylor/categories';
import { segmentName, SEGMENTS, type Segment } from '../science/methods/taylor/segments';
import { buildTable, tableKey } from '../science/methods/taylor/tables';
import { totalLength } from '../science/numerics/tables';
import type { Model } from '../science/physics/model';
import type { Channel, Scenes } from '../science/physics/scenes';
import { loadModel } from '../engine/model/load-model';
import { oceanScenes } from '../engine/files/pixel-scenes';
import { loadRun } from '../engine/runs/stored-run';
import type { Polarisation } from '../science/sensors/channel';
import { checkedOptions } from '../science/simulator/check-numbers';
import type { Limit } from '../science/simulator/limits';
import { arrowParts } from '../formats/arrow';
import { cacheKey, storedTableCache } from '../store/table-cache';
import { putTableBytes } from '../store/tables';
import type { TaskContext } from './context';

export type AtState = lab.StudyOptions & { state?: Partial<OneState> };
export type OnCases = lab.StudyOptions & lab.RandomScenes;
export type ByOffset = Partial<Omit<OnCases, 'to'>> & { pol: Polarisation; centresGhz?: number[] };
export type CategoryOptions = Pick<lab.StudyOptions, 'method' | 'model'> &
  lab.SceneChoice & { channels?: lab.SensorChoice };
export type ExportOptions = lab.StudyOptions & lab.SceneChoice & { format?: 'csv' | 'arrow' };
export type TableOptions = Partial<Pick<lab.StudyOptions, 'from' | 'to' | 'model'>>;

const CASE_LIMITS = { count: lab.CASE_COUNT, seed: lab.SEED };
const SCENE_LIMITS = { count: lab.SCENE_COUNT, seed: lab.SEED };

async function studyOf(
  given: lab.StudyOptions,
  extras: string[],
  limits: Record<string, Limit> = {},
): Promise<Study> {
  const others = ['method', 'from', 'to', 'model', 'methodOptions', ...extras];
  const {
    method = 'taylor',
    from,
    to,
    model,
    methodOptions,
  } = checkedOptions('the options', given, limits, { others });
  return {
    method: oneOf('method', method, lab.TAYLOR_VARIANTS),
    from: fixedChannels('from', from),
    to: fixedChannels('to', to),
    model: await loadModel(model),
    options: methodOptions,
    cache: storedTableCache,
  };
}

function stateOf({ state = {} }: AtState): OneState {
  return { ...lab.DEFAULT_STATE, ...checkedOptions('state', state, lab.STATE_LIMITS) };
}

function casesOf({ count = lab.VALIDATION_CASES, seed = 1 }: lab.RandomScenes): Scenes {
  return randomStates(count, seed);
}

export async function explain(options: AtState): Promise<StepExplanation> {
  return explainStep(await studyOf(options, ['state']), stateOf(options));
}

export async function steps(
  options: AtState,
): Promise<StepSurfaces & { steps: ChannelStep[]; warnings: string[] }> {
  const [study, state] = [await studyOf(options, ['state']), stateOf(options)];
  return { ...(await sensorSteps(study, state)), ...(await stepSurfaces(study, state)) };
}

export async function validation(options: OnCases): Promise<Validation> {
  return validate(await studyOf(options, [], CASE_LIMITS), casesOf(options));
}

export async function offsets(options: ByOffset, context: TaskContext): Promise<ErrorsByOffset> {
  const { pol, centresGhz = PRINTED_CENTRES_GHZ, from = 'WindSat' } = options;
  const study = await studyOf({ ...options, from, to: from }, ['pol', 'centresGhz'], CASE_LIMITS);
  oneOf('pol', pol, ['V', 'H']);
  if (!Array.isArray(centresGhz) || !centresGhz.every((ghz) => typeof ghz === 'number' && bandOf(ghz))) {
    throw new Error(`Set centresGhz to a list of frequencies within ${BANDS_TEXT}.`);
  }
  return errorsByOffset(study, { pol, centresGhz }, casesOf(options), context.progress);
}

async function sumScenes(
  { count, seed = 1, runId, sensor }: lab.SceneChoice,
  { method, model }: Study,
  channels: Channel[],
  { progress }: TaskContext,
  share: [part: number, parts: number] = [0, 1],
): Promise<CategorySums & { filledFrom?: string }> {
  if ([count, runId, sensor].filter((choice) => choice !== undefined).length > 1) {
    throw new Error('Set only one of count, runId and sensor.');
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
  context: TaskContext,
): Promise<CategorySums & { channels: string[] }> {
  const { channels = 'WindSat', ...rest } = options;
  const from = fixedChannels('channels', channels);
  const study = await studyOf({ ...rest, from, to: from }, ['runId', 'sensor'], SCENE_LIMITS);
  const { filledFrom, ...sums } = await sumScenes(options, study, from, context, share);
  if (!filledFrom) throw new Error('Say which scenes to sort: set count, runId or sensor.');
  context.transfer([sums.counts, ...sums.sumsK]);
  return { ...sums, channels: from.map(({ name }) => name) };
}

export async function coefficients(options: ExportOptions, context: TaskContext): Promise<Blob> {
  const study = await studyOf(options, ['runId', 'sensor', 'format'], SCENE_LIMITS);
  const write =
    oneOf('format', options.format ?? 'csv', ['csv', 'arrow']) === 'csv'
      ? coefficientsToCsv
      : coefficientsToArrow;
  const plan = await planSeries(study);
  const sums = await sumScenes(options, study, nodesOf(plan), context);
  return write(coefficientTable(study, plan, sums), coefficientNotes(study, plan, sums.filledFrom));
}

/** Those that two sensors need, or else the whole of both bands. */
export async function tableSegments(options: TableOptions): Promise<Segment[]> {
  const { from, to } = checkedOptions('the options', options, {}, { others: ['from', 'to', 'model'] });
  if (from === undefined && to === undefined) return SEGMENTS;
  const { series } = await planSeries(await studyOf(options as lab.StudyOptions, []));
  return [
    ...new Map(
      series.map(({ lowGhz, highGhz }) => [segmentName({ lowGhz, highGhz }), { lowGhz, highGhz }]),
    ).values(),
  ];
}

/** Builds and stores one table, whether or not it is stored already. Gives its size in bytes. */
export async function rebuildTable(input: { segment: Segment; model?: Model }): Promise<number> {
  const model = await loadModel(input.model);
  const parts = arrowParts(buildTable(input.segment, model));
  await putTableBytes(await cacheKey(tableKey(input.segment, model)), ...parts);
  return totalLength(parts);
}
