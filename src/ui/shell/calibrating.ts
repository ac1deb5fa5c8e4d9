import type { Run } from '../../science/calibration/run';
import { SCRIPT_RUN_EVENT, tiepoint } from '../../workbench/tiepoint';
import { isCancellation } from '../kit';
import { currentRoute, navigate, onRouteChange } from '../kit/route';
import { parseRoute } from '../kit/url-codec';
import { carryLand, wantLand } from './carry-land';
import { contents, refreshContents, refreshRuns } from './contents';
import { requestKey, shownRun } from './currency';
import { intakeSettled } from './drops';
import { Observable } from './observable';
import {
  changeSettings,
  paramsOf,
  sameSettings,
  SETTINGS_EVENT,
  storedSettings,
  triedModel,
} from './settings';

interface Calibrating {
  busy: boolean;
  /** `request` is the `requestKey` that failed. */
  failed?: { request: string; error: unknown };
}

/** The calibration that the page itself has asked for. */
export const calibrating = new Observable<Calibrating>({ busy: false });

let inFlight: AbortController | undefined;
let settingsChanged = false;

/** Why the sensors, settings and files now in the controls gave no run. */
export function currentFailure(): unknown {
  const { failed } = calibrating.value;
  return failed && failed.request === requestKey() ? failed.error : undefined;
}

/** Shows a run, and puts its settings in the controls. */
export function showRun(run: Run, { replace = false } = {}): void {
  calibrating.update({ failed: undefined });
  navigate(currentRoute().view, { ...paramsOf(run.settings), run: run.id }, { replace });
}

/** Calibrates with the settings in the address, once every file has been read. */
export async function calibrateAndShow(): Promise<void> {
  inFlight?.abort();
  const controller = (inFlight = new AbortController());
  const { signal } = controller;
  settingsChanged = false;
  calibrating.update({ busy: true, failed: undefined });
  navigate('calibration');
  let [request, stopWatching] = ['', (): void => undefined];
  let failed: Calibrating['failed'];
  try {
    await intakeSettled();
    await refreshContents();
    const [settings, before] = [storedSettings(), shownRun()];
    request = requestKey();
    if (!settings.reference || !settings.target) {
      throw new Error('A calibration needs files from two sensors. The Files view says what was read.');
    }
    // Back, for one, leaves nobody waiting for this run.
    stopWatching = onRouteChange(() => sameSettings(settings, storedSettings()) || controller.abort());
    const run = await tiepoint.calibrate({ ...settings, signal });
    await carryLand(before, run, signal);
    await refreshRuns();
    if (!signal.aborted) navigate(currentRoute().view, { run: run.id, ...wantLand() }, { replace: true });
  } catch (error) {
    if (!isCancellation(error)) failed = { request, error };
  }
  stopWatching();
  if (inFlight !== controller) return;
  inFlight = undefined;
  calibrating.update({ busy: false, failed });
}

/** Calibrates with all that the controls show, a model on trial included. */
export function keepAndCalibrate(): Promise<void> {
  const model = triedModel();
  if (model) changeSettings({ model });
  return calibrateAndShow();
}

/** A changed setting updates the result while it is in view. New sensors wait for the button, as pairing is long. */
function followSettings(): void {
  if (!settingsChanged || currentRoute().view !== 'calibration') return;
  settingsChanged = false;
  const [settings, run] = [storedSettings(), shownRun()];
  const samePair = run?.settings.reference === settings.reference && run.settings.target === settings.target;
  const unfinished = inFlight ?? calibrating.value.failed;
  if (unfinished || (samePair && !sameSettings(run.settings, settings))) void calibrateAndShow();
}

addEventListener(SETTINGS_EVENT, () => {
  settingsChanged = true;
  followSettings();
});
onRouteChange(followSettings);

/** Read from the address itself, whose event may still be queued. */
const addressParams = (): URLSearchParams => parseRoute(location.hash).params;

let latestOfScript: Event | undefined;

// Work in another tab only joins the list.
addEventListener(SCRIPT_RUN_EVENT, async (event) => {
  latestOfScript = event;
  const before = addressParams();
  await refreshRuns();
  const run = contents.value.runs.find(({ id }) => id === (event as CustomEvent<string>).detail);
  if (!run || inFlight || latestOfScript !== event) return;
  // The script has gone on meanwhile, and may have chosen other settings.
  const shown = { ...paramsOf(run.settings), run: run.id };
  const isChosen = [...addressParams()].some(([key, value]) => key in shown && value !== before.get(key));
  if (!isChosen) showRun(run, { replace: true });
});
