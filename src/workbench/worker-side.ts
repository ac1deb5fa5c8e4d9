import { transfer } from 'comlink';
import type { Context } from '../engine/call';
import { findHeldFilesWith, type HeldFile } from '../engine/files/held-files';
import type { Job } from '../engine/host';
import { runJob } from '../engine/run-job';
import { asTiepointError, TiepointError } from '../science/errors';
import { explainStoreError } from '../store/database';

/** What the page offers to a worker. */
export interface PageSide {
  /** It names the job, since a report can arrive after the job's result. */
  progress(jobId: number, fraction: number, label?: string): void;
  heldFile(id: string): HeldFile | undefined;
}

/** An error loses its class and fields on the way to the page, so it travels as plain data. */
export type JobOutcome =
  { value: unknown } | { failure: Pick<TiepointError, 'code' | 'message' | 'details' | 'stack'> };

const PROGRESS_EVERY_MS = 100;

function explain(error: unknown): TiepointError {
  if (!(error instanceof RangeError)) return asTiepointError(explainStoreError(error));
  // Browsers report a failed allocation as a RangeError, each in its own words.
  const message = `A worker ran out of memory (${error.message}). Close other tabs, or work on less at once. If the work was small, please report this.`;
  return Object.assign(new TiepointError('out-of-memory', message), { stack: error.stack });
}

let page: PageSide | undefined;

/** Called once, before any job: opening a channel to the page takes longer than a short job. */
export function connect(offered: PageSide): void {
  page = offered;
  findHeldFilesWith(async (id) => offered.heldFile(id));
}

export async function work(job: Job, jobId: number): Promise<JobOutcome> {
  const buffers = new Set<ArrayBufferLike>();
  let reportedMs = 0;
  const context: Context = {
    progress(fraction, label) {
      if (performance.now() - reportedMs < PROGRESS_EVERY_MS) return;
      reportedMs = performance.now();
      page?.progress(jobId, fraction, label);
    },
    transfer: (arrays) => arrays.forEach((array) => buffers.add(array.buffer)),
  };
  try {
    const value = await runJob(job, context);
    return transfer({ value }, [...buffers] as ArrayBuffer[]);
  } catch (error) {
    const { code, message, details, stack } = explain(error);
    return { failure: { code, message, details, stack } };
  }
}
