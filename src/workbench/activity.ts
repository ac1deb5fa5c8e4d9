import type { CallOptions } from '../engine/call';
import { announce } from './changes';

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
  options: CallOptions,
  work: (options: CallOptions) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const activity: Activity = { label, fraction: 0, cancel: () => controller.abort() };
  const startMs = performance.now();
  const onProgress = (fraction: number, detail?: string): void => {
    const seconds = (performance.now() - startMs) / 1000;
    activity.fraction = fraction;
    activity.detail = detail ?? activity.detail;
    if (seconds > 1 && fraction > 0) activity.secondsLeft = (seconds * (1 - fraction)) / fraction;
    options.onProgress?.(fraction, detail);
    announceSoon();
  };
  const signal = AbortSignal.any([controller.signal, ...(options.signal ? [options.signal] : [])]);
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
