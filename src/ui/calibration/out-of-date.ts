import { html, nothing, type TemplateResult } from 'lit';
import { versionOf, type Run } from '../../science/calibration/run';
import { outOfDate } from '../kit';
import { calibrateAndShow, showRun } from '../shell/calibrating';
import { contents } from '../shell/contents';
import { filesChangedSince, settingsChangedSince } from '../shell/currency';

/** Says so when the result on the page is not what Calibrate would give now. */
export function outOfDateNotice(run: Run): TemplateResult | typeof nothing {
  const labels = contents.value.sensors.map(({ label }) => label);
  const { reference, via, target } = run.settings;
  const isLoaded = [reference, via ?? target, target].every((label) => labels.includes(label));
  const settings = isLoaded ? settingsChangedSince(run) : [];
  const version = `Tiepoint has changed. This run was made by an earlier version, ${versionOf(run)}, and is shown as it was.`;
  const changes = [
    ...(run.earlierVersion ? [version] : []),
    ...(isLoaded
      ? []
      : ['The files behind this saved run are no longer all loaded. Outputs still saves it.']),
    ...settings,
    ...filesChangedSince(run),
  ];
  return outOfDate(
    changes,
    html`${isLoaded ? html`<button class="small" @click=${calibrateAndShow}>Bring up to date</button>` : nothing}
    ${settings.length > 0 ? html`<button class="small" @click=${() => showRun(run)}>Restore its settings</button>` : nothing}`,
  );
}
