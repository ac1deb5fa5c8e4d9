import { hasCode } from '../../science/errors';
import { nestedFromArrow, nestedToArrow } from '../../store/nested-table';
import { storedArrowCache } from '../../store/table-cache';

/** What `read` finds in a run's files, kept in the store so that it outlives them. Undefined if they went first. */
export async function keptWithRun<Found extends object>(
  inputs: unknown,
  read: () => Promise<Found>,
): Promise<Found | undefined> {
  try {
    return nestedFromArrow<Found>(await storedArrowCache(inputs, async () => nestedToArrow(await read())));
  } catch (error) {
    if (hasCode(error, 'files-needed')) return undefined;
    throw error;
  }
}
