import { errorMessage, isCancellation } from './notices';

/** Fired on `window` with a message, which the shell shows. An empty one withdraws it. */
export const FAULT_EVENT = 'tp-fault';

export function reportFault(error: unknown): void {
  if (!isCancellation(error)) dispatchEvent(new CustomEvent(FAULT_EVENT, { detail: errorMessage(error) }));
}

/** Runs what a button asks for. A failure shows at the top of the page, and gives `undefined`. */
export async function attempt<T>(action: () => Promise<T> | T): Promise<T | undefined> {
  dispatchEvent(new CustomEvent(FAULT_EVENT, { detail: '' }));
  try {
    return await action();
  } catch (error) {
    reportFault(error);
    return undefined;
  }
}
