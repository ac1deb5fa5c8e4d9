import type { MethodComparison } from '../../science/analysis/compare-methods';
import { categoryMeans, type CategoryMeans } from '../../science/methods/lab/category-means';
import type * as Tasks from '../../tasks/methods';
import type * as Lab from '../../tasks/taylor-lab';
import { allWithProgress, track } from '../activity';
import { intakeFinished } from '../intake';
import { poolSize, taskGroup, type CallOptions } from '../pool';
import { tracked } from '../tracked';

const tasks = taskGroup<typeof Tasks>('methods');
const lab = taskGroup<typeof Lab>('taylor-lab');

/** Turns Tb seen by the `from` channels into Tb for the `to` channels. */
export function predict(options: Tasks.PredictOptions & CallOptions): Promise<Tasks.Predicted> {
  return tracked('Predicting', options, tasks.predict);
}

/** Every method's biases on the boxes of one run. */
export function compareMethods(runId: string, options?: CallOptions): Promise<MethodComparison> {
  return track('Comparing methods', options, (call) => tasks.compare(runId, call));
}

/** The spectrum, fit and series behind the step from the first of `from` to the first of `to`. */
export function taylorSeries(given: Lab.AtState & CallOptions): ReturnType<typeof Lab.explain> {
  const { signal, onProgress, ...options } = given ?? {};
  return lab.explain(options, { signal, onProgress, urgent: true });
}

/** The steps between two sensors at one state, and their surfaces over SST and vapour. */
export function taylorSteps(given: Lab.AtState & CallOptions): ReturnType<typeof Lab.steps> {
  const { signal, onProgress, ...options } = given ?? {};
  return lab.steps(options, { signal, onProgress, urgent: true });
}

/** A variant's errors against the model, on random states. */
export function validateTaylor(options: Lab.OnCases & CallOptions): ReturnType<typeof Lab.validation> {
  return tracked('Validating the series', options, lab.validation);
}

/** The same by centre frequency and offset. */
export function taylorErrorsByOffset(options: Lab.ByOffset & CallOptions): ReturnType<typeof Lab.offsets> {
  return tracked('Validating by frequency offset', options, lab.offsets);
}

/** Simulates scenes and averages their Tb in the categories. Random scenes are shared among all workers. */
export function simulateCategories(given: Lab.CategoryOptions & CallOptions): Promise<CategoryMeans> {
  return tracked('Filling the categories', given, async (options, { signal, onProgress }) => {
    if (options.sensor) await intakeFinished();
    const parts = options.count ? poolSize() : 1;
    const shares = Array.from({ length: parts }, (_, part) =>
      lab.categorySums(
        { options, share: [part, parts] },
        { signal, onProgress: part === 0 ? onProgress : undefined },
      ),
    );
    return categoryMeans(await Promise.all(shares), options.method);
  });
}

/** A variant's coefficients for two sensors, in every category, with a description of how to apply them. */
export function exportTaylorCoefficients(options: Lab.ExportOptions & CallOptions): Promise<Blob> {
  return tracked('Fitting the coefficients', options, lab.coefficients);
}

/** Builds and stores a model's tables anew: those that `from` and `to` need, or else all. */
export function buildTaylorTables(
  given: Lab.TableOptions & CallOptions = {},
): Promise<{ tables: number; bytes: number }> {
  return tracked('Building the Taylor tables', given, async (options, call) => {
    const segments = await lab.tableSegments(options, { signal: call.signal });
    const sizes = await allWithProgress(segments, call, (segment, ofOne) =>
      lab.rebuildTable({ segment, model: options.model }, ofOne),
    );
    return { tables: sizes.length, bytes: sizes.reduce((sum, size) => sum + size, 0) };
  });
}
