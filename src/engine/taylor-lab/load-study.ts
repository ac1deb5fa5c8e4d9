import { fixedChannels } from '../../science/methods/check-channels';
import type { StudyOptions } from '../../science/methods/lab/lab-options';
import type { Study } from '../../science/methods/lab/study';
import { storedTableCache } from '../../store/table-cache';
import { loadModel } from '../model/load-model';

export async function loadStudy({
  method = 'taylor',
  from,
  to,
  model,
  methodOptions,
}: StudyOptions): Promise<Study> {
  return {
    method,
    from: fixedChannels('from', from),
    to: fixedChannels('to', to),
    model: await loadModel(model),
    options: methodOptions,
    cache: storedTableCache,
  };
}
