import { TiepointError } from '../../science/errors';
import { resolveModel, type Model, type ResolvedModel } from '../../science/physics/model';
import { getTuning, listFiles } from '../../store/records';
import { withCurrentLabel } from '../tuning/tuned-sensor';

/** Resolves a model, with the stored tuning that it names. */
export async function loadModel(model?: Model): Promise<ResolvedModel> {
  if (!model?.tuning) return resolveModel(model);
  const tuning = await getTuning(String(model.tuning));
  if (!tuning)
    throw new TiepointError(
      'not-found',
      `No tuning has the id "${model.tuning}". Take an id from tune(), or drop the tuning's file on the page.`,
      {
        tuning: model.tuning,
        plain: 'The chosen tuning is not in this workspace. Drop its file on the page, or choose another.',
      },
    );
  return resolveModel(model, tuning.fileIds ? withCurrentLabel(tuning, await listFiles()) : tuning);
}
