import type { Run } from '../src/science/calibration/run';
import type { CalibrateOptions } from '../src/science/calibration/settings';
import { hasCode, TiepointError } from '../src/science/errors';
import type { LoadedSensor } from '../src/store/sensor-list';
import type { Flags } from './flags';
import type { HeadlessPage } from './headless-page';
import type { Progress } from './progress';

export interface Calibrations {
  runs: Run[];
  /** A sentence or more for each target that has no result. */
  failures: string[];
}

const MISSING_REMEDY = 'For this command, put them back, or give their new place as a PATH.';

/** The label that the page takes a name for, or else the name, which the page will refuse. */
function labelOf(name: string, sensors: LoadedSensor[]): string {
  const alike = sensors.filter(({ label, instrument }) =>
    [label, instrument].some((known) => known?.toLowerCase() === name.toLowerCase()),
  );
  return alike.length === 1 ? alike[0].label : name;
}

/** The flags come first, then the settings file, then the page's ranking. */
export function chooseSensors(
  flags: Pick<Flags, 'reference' | 'targets'>,
  settings: Partial<CalibrateOptions>,
  sensors: LoadedSensor[],
): { reference?: string; targets: string[] } {
  const labels = sensors.map(({ label }) => label);
  const [ofFlag, ofFile, fileTarget] = [flags.reference, settings.reference, settings.target].map(
    (name) => name && labelOf(name, sensors),
  );
  const named = flags.targets.map((name) => labelOf(name, sensors));
  if (named.length === 0 && fileTarget && fileTarget !== ofFlag) named.push(fileTarget);
  const reference = ofFlag ?? [ofFile, ...labels].find((label) => label && !named.includes(label));
  const targets = named.length > 0 ? named : labels.filter((label) => label !== reference);
  return { reference, targets: [...new Set(targets)] };
}

/** Two sensors that never meet are chained through a loaded one that meets both, as the page suggests. */
async function calibrateOne(page: HeadlessPage, options: CalibrateOptions, progress: Progress): Promise<Run> {
  const { reference, target } = options;
  page.onProgress = (fraction, label) => progress.show(`${target}: ${label ?? 'Calibrating'}`, fraction);
  try {
    return await page.call('calibrate', options);
  } catch (error) {
    const via = hasCode(error, 'no-match-ups') && (error.details.suggestedVia as string | undefined);
    if (!via || options.via) throw error;
    progress.say(`${target} never meets ${reference}, so it is calibrated through ${via}.`);
    return page.call('calibrate', { ...options, via });
  }
}

/** One target's failure leaves the others alone. */
export async function calibrateTargets(
  page: HeadlessPage,
  flags: Flags,
  settings: Partial<CalibrateOptions>,
  sensors: LoadedSensor[],
  progress: Progress,
): Promise<Calibrations> {
  const { reference, targets } = chooseSensors(flags, settings, sensors);
  if (!reference || targets.length === 0) {
    const found = sensors.map(({ label }) => label).join(', ') || 'none';
    return { runs: [], failures: [`A calibration needs files from two sensors. Found: ${found}.`] };
  }
  const done: Calibrations = { runs: [], failures: [] };
  const standard = settings.via && labelOf(settings.via, sensors);
  for (const target of targets) {
    const via = standard === target || standard === reference ? undefined : standard;
    try {
      const run = await calibrateOne(page, { ...settings, reference, target, via }, progress);
      if (run.channels.some(({ n }) => n > 0)) {
        run.warnings.forEach((warning) => progress.say(`Warning for ${target}: ${warning}`));
        done.runs.push(run);
      } else {
        const reasons = new Set([...run.warnings, ...run.channels.map(({ reason }) => reason)]);
        done.failures.push(`${target} failed: No channel has a bias. ${[...reasons].join(' ')}`);
      }
    } catch (error) {
      if (!(error instanceof TiepointError)) throw error;
      const remedy = error.code === 'files-needed' ? ` ${MISSING_REMEDY}` : '';
      done.failures.push(`${target} failed: ${error.message}${remedy}`);
    }
  }
  return done;
}

/** Each night's run holds all the boxes of the last, so keeping them all would fill the disk. */
export async function removeSupersededRuns(page: HeadlessPage, current: Run[]): Promise<void> {
  for (const { id, settings } of await page.call('runs')) {
    const later = current.find(
      (run) => run.settings.reference === settings.reference && run.settings.target === settings.target,
    );
    if (later && later.id !== id) await page.call('removeRun', id);
  }
}
