import { BUDGET_KEY, budgetBytes, releaseSpace, usedBytes } from '../../store/budget';
import { deleteWorkspace, listWorkspaces } from '../../store/database';
import { setPreference } from '../../store/records';
import type * as Tasks from '../../tasks/workspaces';
import { track } from '../activity';
import { announce } from '../changes';
import { intakeFinished } from '../intake';
import { taskGroup, type CallOptions } from '../pool';
import { workspaceName } from '../workspace-name';

const tasks = taskGroup<typeof Tasks>('workspaces');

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

/** One zip that `addFiles` opens again. `pixels: false` leaves out the swaths and keeps their match-ups. */
export function exportWorkspace(options?: { pixels?: boolean } & CallOptions): Promise<Blob> {
  return track('Exporting the workspace', options, async (call) => {
    await intakeFinished();
    return tasks.exportZip({ pixels: options?.pixels }, call);
  });
}

export async function storage(): Promise<StorageReport> {
  const estimate = await navigator.storage?.estimate();
  return {
    usedBytes: await usedBytes(),
    budgetBytes: await budgetBytes(),
    totalBytes: estimate?.usage,
    quotaBytes: estimate?.quota,
    persistent: (await navigator.storage?.persisted()) ?? false,
  };
}

/** Applies to files added from now on. */
export async function setStorageBudget(bytes: number): Promise<void> {
  if (!(Number.isFinite(bytes) && bytes >= 0))
    throw new Error('Set the budget to a number of bytes, 0 or more.');
  await setPreference(BUDGET_KEY, bytes);
  announce('files');
}

/** Drops what can be computed again, and with `pixels` the stored copies of swath files. Match-ups and runs stay. */
export async function freeSpace(options?: { pixels?: boolean }): Promise<void> {
  await releaseSpace(options?.pixels === true);
  announce('files');
}

/** The names in this browser. The address chooses one: `?workspace=name`. */
export function workspaces(): Promise<string[]> {
  return listWorkspaces();
}

export async function removeWorkspace(name: string): Promise<void> {
  const known = await listWorkspaces();
  if (!known.includes(name))
    throw new Error(`No workspace is named "${name}". Choose one of: ${known.join(', ')}.`);
  await deleteWorkspace(name);
  for (const topic of name === workspaceName ? (['files', 'runs', 'tunings'] as const) : []) announce(topic);
}
