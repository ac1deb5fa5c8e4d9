import type { Run } from '../../science/calibration/run';
import { activities } from '../../workbench/activity';
import { onChange } from '../../workbench/changes';
import { tiepoint } from '../../workbench/tiepoint';
import { errorMessage, isCancellation } from '../kit';
import { currentRoute, navigate, onRouteChange } from '../kit/route';
import { contents, refreshContents, refreshRuns } from './contents';
import { intakeSettled } from './drops';
import { Observable } from './observable';
import { paramsOf, sameSettings, SETTINGS_EVENT, storedSettings } from './settings';

/** The calibration that the page itself has asked for. */
export const calibrating = new Observable<{ busy: boolean; error?: string }>({ busy: false });

let inFlight: AbortController | undefined;
let settingsChanged = false;

/** The run named in the address, or else the latest. A link to a run that is not here shows none. */
export function shownRun(): Run | undefined {
  const id = currentRoute().params.get('run');
  const { runs } = contents.value;
  return id ? runs.find((run) => run.id === id) : runs[0];
}

/** Shows a run, and puts its settings in the controls. */
export function showRun(run: Run, { replace = false } = {}): void {
  calibrating.update({ error: undefined });
  navigate(currentRoute().view, { ...paramsOf(run.settings), run: run.id }, { replace });
}

/** Calibrates with the settings in the address, once every file has been read. */
export async function calibrateAndShow(): Promise<void> {
  inFlight?.abort();
  const controller = (inFlight = new AbortController());
  settingsChanged = false;
  calibrating.update({ busy: true, error: undefined });
  navigate('calibration');
  let error: string | undefined;
  try {
    await intakeSettled();
    await refreshContents();
    const settings = storedSettings();
    if (!settings.reference || !settings.target) {
      throw new Error('A calibration needs files from two sensors. The Files view says what was read.');
    }
    const run = await tiepoint.calibrate({ ...settings, signal: controller.signal });
    await refreshRuns();
    if (inFlight === controller) navigate(currentRoute().view, { run: run.id }, { replace: true });
  } catch (cause) {
    if (!isCancellation(cause)) error = errorMessage(cause);
  }
  if (inFlight !== controller) return;
  inFlight = undefined;
  calibrating.update({ busy: false, error });
}

/** A changed setting updates the result while it is in view. New sensors wait for the button, as pairing is long. */
function followSettings(): void {
  if (!settingsChanged || currentRoute().view !== 'calibration') return;
  settingsChanged = false;
  const [settings, run] = [storedSettings(), shownRun()];
  const samePair = run?.settings.reference === settings.reference && run.settings.target === settings.target;
  const unfinished = inFlight ?? calibrating.value.error;
  if (unfinished || (samePair && !sameSettings(run.settings, settings))) void calibrateAndShow();
}

addEventListener(SETTINGS_EVENT, () => {
  settingsChanged = true;
  followSettings();
});
onRouteChange(followSettings);

/** Work that a script starts here is shown. Work in another tab only joins the list. */
const OWN_WORK_MS = 200;
let lastActivityMs = -Infinity;
onChange('activity', () => (lastActivityMs = performance.now()));
onChange('runs', async () => {
  const isOwn = activities().length > 0 || performance.now() - lastActivityMs < OWN_WORK_MS;
  if (inFlight || !isOwn) return;
  await refreshRuns();
  const [latest] = contents.value.runs;
  if (latest && !inFlight) showRun(latest, { replace: true });
});
