import { errorMessage, isCancellation } from './notices';

/** Fired on `window` with a message, which the shell shows until it is dismissed. */
export const FAULT_EVENT = 'tp-fault';

/** Runs what a button asks for. A failure shows at the top of the page, and gives `undefined`. */
export async function attempt<T>(action: () => Promise<T> | T): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    if (!isCancellation(error)) dispatchEvent(new CustomEvent(FAULT_EVENT, { detail: errorMessage(error) }));
    return undefined;
  }
}
