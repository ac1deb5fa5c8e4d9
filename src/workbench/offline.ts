/** The offline copy holds the parts that load on demand too, so it waits until the first screen is drawn. */
const AFTER_LOAD_MS = 1000;

/** Calls `onStart` once the copy is there or on its way. */
export function keepOfflineCopy(onStart: () => void): void {
  if (import.meta.env.DEV) return;
  const register = async (): Promise<void> => {
    if (await navigator.serviceWorker.register('./service-worker.js')) onStart();
  };
  // Where service workers are not allowed the page still works online, and the Workspace view says so.
  addEventListener('load', () => setTimeout(() => register().catch(() => undefined), AFTER_LOAD_MS));
}

export async function worksOffline(): Promise<boolean> {
  return Boolean((await navigator.serviceWorker?.getRegistration().catch(() => undefined))?.active);
}
