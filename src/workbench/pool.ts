import { proxy, wrap, type Remote } from 'comlink';
import type * as Runner from '../pipeline/run-task';
import { heldFiles } from './held-files';
import { workspaceName } from './workspace-name';

export interface CallOptions {
  signal?: AbortSignal;
  onProgress?: (fraction: number, label?: string) => void;
}

export interface TaskOptions extends CallOptions {
  /** Goes to the front of the queue: someone is watching. */
  urgent?: boolean;
}

interface Job {
  id: number;
  group: string;
  name: string;
  input: unknown;
  options: TaskOptions;
  resolve(value: unknown): void;
  reject(error: Error): void;
}

interface Slot {
  worker: Worker;
  runner: Remote<typeof Runner>;
  job?: Job;
  /** The groups it has run, whose code and caches it holds. */
  groups: Set<string>;
}

const MAX_WORKERS = 8;
const slots = new Set<Slot>();
const queue: Job[] = [];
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

function startWorker(): Slot {
  const worker = new Worker(new URL('../../workers/task-worker.ts', import.meta.url), {
    type: 'module',
    /* @vite-ignore */ name: workspaceName,
  });
  const slot: Slot = { worker, runner: wrap(worker), groups: new Set() };
  const host: Runner.TaskHost = {
    progress: (jobId, fraction, label) =>
      void (slot.job?.id === jobId && slot.job.options.onProgress?.(fraction, label)),
    heldFile: (id) => heldFiles.get(id),
  };
  void slot.runner.connect(proxy(host));
  const fail = (event: Event): void => {
    event.preventDefault();
    const cause = (event as ErrorEvent).message ?? 'it could not start or answer';
    retire(
      slot,
      new Error(`A worker failed (${cause}) and was replaced. Nothing stored is lost: try again.`),
    );
  };
  worker.addEventListener('error', fail);
  worker.addEventListener('messageerror', fail);
  slots.add(slot);
  return slot;
}

async function work(slot: Slot, job: Job): Promise<void> {
  slot.job = job;
  slot.groups.add(job.group);
  try {
    const outcome = await slot.runner.runTask(job.group, job.name, job.input, job.id);
    if ('value' in outcome) job.resolve(outcome.value);
    else if (outcome.broken) retire(slot, new Error(outcome.message));
    else job.reject(new Error(outcome.message));
  } catch (error) {
    job.reject(new Error(`The call's options must be plain data: ${(error as Error).message}`));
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
      void work(idle.find((slot) => slot.groups.has(job.group)) ?? idle[0] ?? startWorker(), job);
    } catch (error) {
      job.reject(new Error(`A worker could not start (${(error as Error).message}). Reload the page.`));
    }
  }
}

function submit(group: string, name: string, input: unknown, options: TaskOptions = {}): Promise<unknown> {
  const { signal } = options;
  if (signal?.aborted) return Promise.reject(cancelled());
  const finished = new AbortController();
  return new Promise((resolve, reject) => {
    const job: Job = { id: ++submitted, group, name, input, options, resolve, reject };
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

export type TaskGroup<Tasks> = {
  [Name in keyof Tasks]: Tasks[Name] extends (input: infer Input, ...rest: never[]) => infer Output
    ? (input: Input, options?: TaskOptions) => Promise<Awaited<Output>>
    : never;
};

/** The exports of src/tasks/<group>.ts, as calls that run in the pool. */
export function taskGroup<Tasks>(group: string): TaskGroup<Tasks> {
  return new Proxy({} as TaskGroup<Tasks>, {
    get: (_, name: string) => (input: unknown, options?: TaskOptions) => submit(group, name, input, options),
  });
}
