import { departures, listChanges, modelChanges } from '../../science/analysis/setting-changes';
import type { Run } from '../../science/calibration/run';
import type { RunSettings } from '../../science/calibration/settings';
import type { Model } from '../../science/physics/model';
import { tiepoint } from '../../workbench/tiepoint';
import { askForText, attempt, caption, fileStem, formatCountOf, SIMULATED_MARK } from '../kit';
import { contents, tuningNames } from './contents';

export const shortId = ({ id }: Run): string => id.slice(0, 6);

export function pairTitle({ reference, via, target }: RunSettings): string {
  return `${target} against ${reference}${via ? `, through ${via}` : ''}`;
}

export const describeSettings = (settings: RunSettings): string =>
  listChanges(departures(settings, tuningNames()));

export const describeModel = (model: Model): string =>
  listChanges(modelChanges({}, model, tuningNames())) || 'Default model';

/** For a caption, if any of these sensors is simulated. */
export function simulatedMark(...labels: (string | undefined)[]): string | undefined {
  return contents.value.sensors.some(({ label, simulated }) => simulated && labels.includes(label))
    ? SIMULATED_MARK
    : undefined;
}

/** What sets a run apart from a default one of the same sensors. Empty if nothing does. */
export function runVariant({ settings, inputs }: Run): string {
  const ancillary = inputs.filter(({ role }) => role === 'ancillary').length;
  const fields = ancillary > 0 ? `with ${formatCountOf(ancillary, 'weather file')}` : '';
  return [describeSettings(settings), fields].filter(Boolean).join('; ');
}

export function runName(run: Run): string {
  return run.name ?? [pairTitle(run.settings), runVariant(run)].filter(Boolean).join(' · ');
}

/** For a saved figure or table, which must explain itself. */
export function runCaption(run: Run): string {
  const origin = `Run ${shortId(run)}${run.name ? `, ${run.name}` : ''}`;
  return caption(
    run.simulated && SIMULATED_MARK,
    pairTitle(run.settings),
    runVariant(run) || 'Default settings',
    origin,
  );
}

/** The id keeps two names apart even where they are cut short. */
export function runFileName(what: string, run: Run, extension: string): string {
  return `${fileStem(`${what} ${runName(run)}`)}-${shortId(run)}.${extension}`;
}

export async function askToRename(run: Run): Promise<void> {
  const request = {
    title: 'Rename the run',
    message: 'Its settings and results stay the same.',
    action: 'Rename',
  };
  const name = await askForText(request, 'Name', runName(run));
  if (name) await attempt(() => tiepoint.renameRun(run.id, name));
}
