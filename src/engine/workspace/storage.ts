import * as v from 'valibot';
import { TiepointError } from '../../science/errors';
import { finiteNumber, FLAG } from '../../science/options/schema';
import { BUDGET_KEY, budgetBytes, releaseSpace, usedBytes } from '../../store/budget';
import { deleteWorkspace, listWorkspaces, selectedWorkspace } from '../../store/database';
import { setPreference } from '../../store/records';
import { argument, defineCall } from '../call';
import type { Director } from '../director';

export interface StorageReport {
  /** The stored copies of files, which the budget limits. */
  usedBytes: number;
  budgetBytes: number;
  /** All workspaces at this address, as the browser counts them. */
  totalBytes?: number;
  quotaBytes?: number;
  /** Whether the browser has promised not to clear the store when the disk runs low. */
  persistent: boolean;
}

export const storage = defineCall({
  async handle(): Promise<StorageReport> {
    const estimate = await navigator.storage?.estimate();
    return {
      usedBytes: await usedBytes(),
      budgetBytes: await budgetBytes(),
      totalBytes: estimate?.usage,
      quotaBytes: estimate?.quota,
      persistent: (await navigator.storage?.persisted()) ?? false,
    };
  },
});

/** Applies to files added from now on. */
export const setStorageBudget = defineCall({
  takes: [
    argument(
      'bytes',
      finiteNumber('a number of bytes, 0 or more', (bytes) => bytes >= 0),
    ),
  ],
  handle: ({ bytes }): Promise<void> => setPreference(BUDGET_KEY, bytes),
});

/** Drops what can be computed again, and with `pixels` the stored copies of swath files. Match-ups and runs stay. */
export const freeSpace = defineCall({
  options: { pixels: v.optional(FLAG, false) },
  handle: ({ pixels }): Promise<void> => releaseSpace(pixels),
});

/** The names in this browser. The address chooses one: `?workspace=name`. */
export const workspaces = defineCall({ handle: listWorkspaces });

export const removeWorkspace = defineCall({
  takes: [argument('name', v.string('a name from workspaces()'))],
  async handle({ name }, { host }: Director): Promise<void> {
    const known = await listWorkspaces();
    if (!known.includes(name))
      throw new TiepointError(
        'not-found',
        `No workspace is named "${name}". Choose one of: ${known.join(', ')}.`,
      );
    await deleteWorkspace(name);
    if (name === selectedWorkspace())
      for (const topic of ['files', 'runs', 'tunings'] as const) host.announce(topic);
  },
});
