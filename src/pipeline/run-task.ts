import { transfer } from 'comlink';
import { explainStoreError } from '../store/database';
import type { TaskContext } from '../tasks/context';
import { findHeldFilesWith, type HeldFile } from '../engine/files/held-files';

/** What the page offers to a worker. */
export interface TaskHost {
  /** It names the job, since a report can arrive after the job's result. */
  progress(jobId: number, fraction: number, label?: string): void;
  heldFile(id: string): HeldFile | undefined;
}

/** `broken` asks the pool to replace the worker. */
export type TaskOutcome = { value: unknown } | { message: string; broken: boolean };

type Task = (input: unknown, context: TaskContext) => unknown;

const groups = import.meta.glob<Record<string, Task>>(['../tasks/*.ts', '!../tasks/context.ts']);
const PROGRESS_EVERY_MS = 100;

function describeFailure(error: unknown): TaskOutcome {
  const { message } = explainStoreError(error);
  if (/allocat|out of memory/i.test(message) && error instanceof RangeError) {
    return {
      message: 'A worker ran out of memory. Close other tabs, or work on less at once.',
      broken: true,
    };
  }
  return { message, broken: error instanceof TypeError || error instanceof WebAssembly.RuntimeError };
}

let host: TaskHost | undefined;

/** Called once, before any task: opening a channel to the page takes longer than a short task. */
export function connect(offered: TaskHost): void {
  host = offered;
  findHeldFilesWith(async (id) => offered.heldFile(id));
}

export async function runTask(
  group: string,
  name: string,
  input: unknown,
  jobId: number,
): Promise<TaskOutcome> {
  const buffers = new Set<ArrayBufferLike>();
  let reportedMs = 0;
  const context: TaskContext = {
    progress(fraction, label) {
      if (performance.now() - reportedMs < PROGRESS_EVERY_MS) return;
      reportedMs = performance.now();
      host?.progress(jobId, fraction, label);
    },
    transfer: (arrays) => arrays.forEach((array) => buffers.add(array.buffer)),
  };
  try {
    const tasks = await groups[`../tasks/${group}.ts`]();
    const value = await tasks[name](input, context);
    return transfer({ value }, [...buffers] as ArrayBuffer[]);
  } catch (error) {
    return describeFailure(error);
  }
}
