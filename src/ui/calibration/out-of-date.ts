import { html, nothing, type TemplateResult } from 'lit';
import { versionOf, type Run } from '../../science/calibration/run';
import { notice } from '../kit';
import { showRun } from '../shell/calibrating';
import { contents } from '../shell/contents';
import { sameSettings, storedSettings } from '../shell/settings';

/** Says so when the result on the page is not what Calibrate would give now. */
export function outOfDateNotice(run: Run): TemplateResult | typeof nothing {
  if (run.earlierVersion) {
    return notice(
      'warning',
      `This run was made by an earlier version of Tiepoint, ${versionOf(run)}, and is shown as it was. Press Calibrate for today’s result.`,
    );
  }
  const roles = (['reference', 'via', 'target'] as const).filter((role) => run.settings[role]);
  const loaded = roles.map((role) =>
    contents.value.sensors.find(({ label }) => label === run.settings[role]),
  );
  if (loaded.includes(undefined)) {
    return notice(
      'info',
      'The files behind this saved run are no longer all loaded. It can still be explored and exported.',
    );
  }
  if (!sameSettings(run.settings, storedSettings())) {
    return notice(
      'info',
      html`This result was made with other sensors or settings than the controls show. Press Calibrate, or
        <button class="link" @click=${() => showRun(run)}>restore its settings</button>.`,
    );
  }
  const used = (role: string): number => run.inputs.filter((input) => input.role === role).length;
  return roles.some((role, index) => loaded[index]?.files !== used(role))
    ? notice(
        'info',
        'Orbits have been added or removed since this run. Press Calibrate to bring it up to date.',
      )
    : nothing;
}
