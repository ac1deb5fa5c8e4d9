import type { CallOptions } from './call';
import type { Topic } from './listing';

/** Work for one worker: a whole call from worker-calls.ts, or a step from steps.ts. */
export type Job = { call: string; args: unknown[] } | { step: string; input: unknown };

export interface JobOptions extends CallOptions {
  /** Goes to the front of the queue: someone is watching. */
  urgent?: boolean;
  /** Buffers of the input that are moved instead of copied. */
  transfer?: ArrayBuffer[];
}

/** What the engine needs of its surroundings. The page gives it a pool of workers, and unit tests their own thread. */
export interface Host {
  workers: number;
  /** Has `runJob` called with this job. */
  run(job: Job, options: JobOptions): Promise<unknown>;
  /** Shows `work` to the user while it runs. */
  show<T>(doing: string, options: CallOptions, work: (options: CallOptions) => Promise<T>): Promise<T>;
  /** Gives back the memory that idle workers hold. */
  release?(): void;
  announce(topic: Topic): void;
}
