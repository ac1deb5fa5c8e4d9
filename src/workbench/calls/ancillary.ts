import type * as Tasks from '../../tasks/ancillary';
import { track } from '../activity';
import { taskGroup, type CallOptions } from '../pool';

const tasks = taskGroup<typeof Tasks>('ancillary');

/** The loaded ancillary fields at these points; NaN where none applies. */
export function stateAt(given: Tasks.StatePoints & CallOptions): Promise<Tasks.State> {
  const { signal, onProgress, ...points } = given ?? {};
  return track('Reading ancillary fields', { signal, onProgress }, (call) => tasks.stateAt(points, call));
}
