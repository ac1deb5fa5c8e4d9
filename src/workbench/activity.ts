import pMap from 'p-map';
import { announce } from './changes';
import type { CallOptions } from './pool';

export interface Activity {
  label: string;
  /** The step now running. */
  detail?: string;
  fraction: number;
  /** Absent until there is enough progress to tell. */
  secondsLeft?: number;
  cancel(): void;
}

const running = new Set<Activity>();

/** Each redraw takes time from the workers. */
const REDRAW_EVERY_MS = 200;
let redraw: ReturnType<typeof setTimeout> | undefined;

function announceSoon(): void {
  redraw ??= setTimeout(() => {
    redraw = undefined;
    announce('activity');
  }, REDRAW_EVERY_MS);
}

export function activities(): Activity[] {
  return [...running];
}

/** Shows `work` on the page while it runs, whether a button or a script started it. */
export async function track<T>(
  label: string,
  options: CallOptions | undefined,
  work: (options: Required<CallOptions>) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const activity: Activity = { label, fraction: 0, cancel: () => controller.abort() };
  const startMs = performance.now();
  const onProgress = (fraction: number, detail?: string): void => {
    const seconds = (performance.now() - startMs) / 1000;
    activity.fraction = fraction;
    activity.detail = detail ?? activity.detail;
    if (seconds > 1 && fraction > 0) activity.secondsLeft = (seconds * (1 - fraction)) / fraction;
    options?.onProgress?.(fraction, detail);
    announceSoon();
  };
  const signal = AbortSignal.any([controller.signal, ...(options?.signal ? [options.signal] : [])]);
  running.add(activity);
  announce('activity');
  try {
    return await work({ signal, onProgress });
  } catch (error) {
    // Tasks that were queued beside the failed one have no reader left.
    controller.abort();
    throw error;
  } finally {
    running.delete(activity);
    announce('activity');
  }
}

/** Reports a step's progress as the part `from` to `to` of the whole. */
export function partOf(options: CallOptions, from: number, to: number, label: string): CallOptions {
  options.onProgress?.(from, label);
  return {
    signal: options.signal,
    onProgress: (fraction) => options.onProgress?.(from + fraction * (to - from), label),
  };
}

/** Enough to keep any pool busy. Queuing a month's files in one go would hold up the page. */
const QUEUED_AT_ONCE = 32;

/** Shares the items among the workers, and reports the share that has finished. */
export function allWithProgress<Item, Result>(
  items: Item[],
  { signal, onProgress }: CallOptions,
  work: (item: Item, options: CallOptions) => Promise<Result>,
): Promise<Result[]> {
  let finished = 0;
  const workOn = async (item: Item): Promise<Result> => {
    const result = await work(item, { signal });
    onProgress?.(++finished / items.length);
    return result;
  };
  return pMap(items, workOn, { concurrency: QUEUED_AT_ONCE }) as Promise<Result[]>;
}
