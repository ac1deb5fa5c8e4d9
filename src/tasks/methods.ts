import { summariseChannels } from '../science/calibration/summary';
import { namedChannels } from '../science/methods/check-channels';
import {
  compareOutcomes,
  type MethodComparison,
  type MethodOutcome,
} from '../science/analysis/compare-methods';
import { METHODS } from '../science/methods/methods';
import type { Method, MethodOptions } from '../science/methods/predictor';
import { predictorFor } from '../science/methods/predictors';
import type { Column } from '../science/numerics/columns';
import { checkScenes, ignoredColumnWarnings } from '../science/physics/check-input';
import type { Model } from '../science/physics/model';
import type { Channel, Scenes } from '../science/physics/scenes';
import { loadModel } from '../engine/model/load-model';
import { finalLeg } from '../engine/results/run-analysis';
import { loadRun } from '../engine/runs/stored-run';
import { checkedOptions } from '../science/simulator/check-numbers';
import { storedTableCache } from '../store/table-cache';
import type { TaskContext } from './context';

export interface PredictOptions {
  method?: Method;
  from: (Channel & { name?: string })[];
  to: (Channel & { name?: string })[];
  /** [from channel][scene] */
  tb: Column[];
  scenes: Scenes;
  model?: Model;
  methodOptions?: MethodOptions;
}

/** Each list follows `to`. */
export interface Predicted {
  tb: Float64Array[];
  sources: string[][];
  frequencyStepK: Float64Array[];
  angleStepK: Float64Array[];
  warnings: string[];
}

/** Above the hottest land, and below any fill value's size. */
const MAX_TB_K = 400;

/** A fill value such as −9999 becomes NaN, with a warning, rather than a prediction. */
function checkedTb(
  tb: Column[],
  channelCount: number,
  sceneCount: number,
): { tb: Float64Array[]; warnings: string[] } {
  if (!Array.isArray(tb) || tb.length !== channelCount) {
    throw new Error(`Set tb to ${channelCount} columns, one for each channel of from, as [channel][scene].`);
  }
  let impossible = 0;
  const columns = tb.map((column, at) => {
    if (typeof column !== 'object' || column?.length !== sceneCount) {
      throw new Error(`Set tb[${at}] to ${sceneCount} values, one for each scene.`);
    }
    return Float64Array.from(column, (value: unknown) => {
      const tbK = value ?? NaN;
      if (typeof tbK !== 'number')
        throw new Error(`tb[${at}] holds ${JSON.stringify(tbK)}. Give numbers, in kelvin.`);
      if (tbK > 0 && tbK < MAX_TB_K) return tbK;
      if (!Number.isNaN(tbK)) impossible++;
      return NaN;
    });
  });
  const warning = `${impossible} values of tb are not between 0 and ${MAX_TB_K} K, and are taken as missing.`;
  return { tb: columns, warnings: impossible > 0 ? [warning] : [] };
}

export async function predict(given: PredictOptions, context: TaskContext): Promise<Predicted> {
  const required = ['from', 'to', 'tb', 'scenes'];
  const options = checkedOptions(
    'the options of predict',
    given,
    {},
    { others: [...required, 'method', 'model', 'methodOptions'], required },
  );
  const predictor = predictorFor(options.method ?? 'taylor');
  const scenes = checkScenes(options.scenes);
  const count = scenes.sstC.length;
  const [from, to] = [namedChannels('from', options.from, count), namedChannels('to', options.to, count)];
  const { tb, warnings } = checkedTb(options.tb, from.length, count);
  const model = await loadModel(options.model);
  const prediction = await predictor.predict({
    from,
    to,
    tb,
    scenes,
    model,
    options: options.methodOptions,
    cache: storedTableCache,
  });

  const { channels } = prediction;
  const reasons = channels.flatMap(({ reason }, at) =>
    reason ? [`${to[at].name} cannot be predicted. ${reason}`] : [],
  );
  if (reasons.length === to.length) throw new Error([...reasons, ...warnings].join(' '));
  context.transfer(
    channels.flatMap(({ tbK, frequencyStepK, angleStepK }) => [tbK, frequencyStepK, angleStepK]),
  );
  return {
    tb: channels.map(({ tbK }) => tbK),
    sources: channels.map(({ sources }) => sources),
    frequencyStepK: channels.map(({ frequencyStepK }) => frequencyStepK),
    angleStepK: channels.map(({ angleStepK }) => angleStepK),
    warnings: [...reasons, ...warnings, ...ignoredColumnWarnings(options.scenes), ...prediction.warnings],
  };
}

export async function compare(runId: string, context: TaskContext): Promise<MethodComparison> {
  const loaded = await loadRun(runId);
  const outcomes: MethodOutcome[] = [];
  for (const { id: method, label } of METHODS) {
    context.progress(outcomes.length / METHODS.length, label);
    const leg = await finalLeg(loaded, method);
    outcomes.push({ method, leg, summary: summariseChannels(leg, { channels: [], warnings: [] }) });
  }
  return compareOutcomes(outcomes);
}
