import { proxy, transfer, wrap, type Remote } from 'comlink';
import { heldFiles } from '../engine/files/held-files';
import type { Job, JobOptions } from '../engine/host';
import { TiepointError } from '../science/errors';
import type * as Runner from './worker-side';
import { workspaceName } from './workspace-name';

interface Submitted {
  id: number;
  work: Job;
  options: JobOptions;
  resolve(value: unknown): void;
  reject(error: Error): void;
}

interface Slot {
  worker: Worker;
  runner: Remote<typeof Runner>;
  job?: Submitted;
  /** The calls and steps it has run, whose code and caches it holds. */
  names: Set<string>;
}

const MAX_WORKERS = 8;
/** More would hold memory that a visit may never need. */
const EARLY_WORKERS = 2;
const slots = new Set<Slot>();
const queue: Submitted[] = [];
let submitted = 0;

export function poolSize(): number {
  const chosen = Number(new URLSearchParams(location.search).get('workers'));
  return Math.max(
    1,
    Math.min(MAX_WORKERS, Math.floor(chosen) || Math.max(2, navigator.hardwareConcurrency || 2)),
  );
}

function cancelled(): Error {
  return new DOMException('Cancelled. Finished steps are kept.', 'AbortError');
}

/** Ends a worker at once. The store's transactions are atomic, so this is safe at any moment. */
function retire(slot: Slot, error: Error): void {
  slot.worker.terminate();
  slots.delete(slot);
  slot.job?.reject(error);
  slot.job = undefined;
  // Later, so that jobs cancelled by the same signal have left the queue.
  setTimeout(dispatch);
}

/** A worker's WebAssembly memory never shrinks, and an idle one collects no garbage. */
export function retireIdle(): void {
  for (const slot of slots) if (!slot.job) retire(slot, cancelled());
}

function startWorker(): Slot {
  const worker = new Worker(new URL('../../workers/task-worker.ts', import.meta.url), {
    type: 'module',
    /* @vite-ignore */ name: workspaceName,
  });
  const slot: Slot = { worker, runner: wrap(worker), names: new Set() };
  const page: Runner.PageSide = {
    progress: (jobId, fraction, label) =>
      void (slot.job?.id === jobId && slot.job.options.onProgress?.(fraction, label)),
    heldFile: (id) => heldFiles.get(id),
  };
  void slot.runner.connect(proxy(page));
  const fail = (event: Event): void => {
    event.preventDefault();
    const cause = (event as ErrorEvent).message ?? 'it could not start or answer';
    retire(
      slot,
      new TiepointError(
        'worker-failed',
        `A worker failed (${cause}) and was replaced. Nothing stored is lost: try again.`,
      ),
    );
  };
  worker.addEventListener('error', fail);
  worker.addEventListener('messageerror', fail);
  slots.add(slot);
  return slot;
}

const nameOf = ({ work }: Submitted): string => ('call' in work ? work.call : work.step);

async function assign(slot: Slot, job: Submitted): Promise<void> {
  slot.job = job;
  slot.names.add(nameOf(job));
  try {
    const outcome = await slot.runner.work(transfer(job.work, job.options.transfer ?? []), job.id);
    if ('value' in outcome) job.resolve(outcome.value);
    else {
      const { code, message, details, stack } = outcome.failure;
      const error = Object.assign(new TiepointError(code, message, details), { stack });
      // What such a worker holds in memory can no longer be trusted.
      if (code === 'bug' || code === 'out-of-memory') retire(slot, error);
      else job.reject(error);
    }
  } catch (error) {
    job.reject(
      new TiepointError('bad-option', `The call's options must be plain data: ${(error as Error).message}`),
    );
  }
  slot.job = undefined;
  dispatch();
}

function dispatch(): void {
  while (queue.length > 0) {
    const [job] = queue;
    const idle = [...slots].filter((slot) => !slot.job);
    if (idle.length === 0 && slots.size >= poolSize()) return;
    queue.shift();
    try {
      void assign(idle.find((slot) => slot.names.has(nameOf(job))) ?? idle[0] ?? startWorker(), job);
    } catch (error) {
      job.reject(
        new TiepointError(
          'worker-failed',
          `A worker could not start (${(error as Error).message}). Reload the page.`,
        ),
      );
    }
  }
}

export function submit(work: Job, options: JobOptions): Promise<unknown> {
  const { signal } = options;
  if (signal?.aborted) return Promise.reject(cancelled());
  const finished = new AbortController();
  return new Promise((resolve, reject) => {
    const job: Submitted = { id: ++submitted, work, options, resolve, reject };
    const cancel = (): void => {
      const slot = [...slots].find((candidate) => candidate.job === job);
      if (slot) retire(slot, cancelled());
      else if (queue.includes(job)) queue.splice(queue.indexOf(job), 1)[0].reject(cancelled());
    };
    signal?.addEventListener('abort', cancel, { signal: finished.signal });
    if (options.urgent) queue.unshift(job);
    else queue.push(job);
    dispatch();
  }).finally(() => finished.abort());
}

/** While the user is still choosing files. A failure here is met again, and reported, by the first real job. */
export function startWorkersEarly(): void {
  for (let count = slots.size; count < Math.min(EARLY_WORKERS, poolSize()); count++)
    submit({ step: 'loadReaders', input: undefined }, {}).catch(() => undefined);
}
