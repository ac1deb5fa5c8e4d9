import { html, nothing, type TemplateResult } from 'lit';
import type { Run } from '../../science/calibration/run';
import { methodInfo } from '../../science/methods/methods';
import { formatCount, simulatedBadge, viewHref } from '../kit';
import { askToRename, runName } from '../shell/run-names';

/** One entry of a `dl.stats`. */
export function figure(name: string, value: unknown): TemplateResult {
  return html`<div>
    <dt>${name}</dt>
    <dd>${value}</dd>
  </div>`;
}

export function runHeading(run: Run): TemplateResult {
  const { crossings } = run.legs[run.legs.length - 1];
  const { method, matching, maxKm, maxMinutes } = run.settings;
  const isByState = matching === 'state';
  const kept = `${formatCount(run.kept)} of ${formatCount(run.boxes)}`;
  return html`<section class="run-heading">
    <div class="stack tight">
      <h2>${runName(run)} ${simulatedBadge(run.simulated)}</h2>
      <p class="muted">
        ${run.name ? `${runName({ ...run, name: undefined })}.` : nothing} ${methodInfo(method).label},
        ${isByState ? 'over like ocean states' : `within ${maxKm} km and ${maxMinutes} minutes`}.
        ${run.simulated ? 'Not an on-orbit calibration.' : nothing}
        ${run.settings.via ? `The counts are of ${run.settings.target} against ${run.settings.via}.` : nothing}
        <button class="link" aria-label="Rename this run" @click=${() => askToRename(run)}>Rename</button>
      </p>
    </div>
    <dl class="stats">
      ${isByState ? figure('Target’s pixels kept', kept) : [figure('Pairs', formatCount(run.pairs)), figure('Boxes kept', html`<a href=${viewHref('match-ups')}>${kept}</a>`)]}
      ${figure(isByState ? 'Stretches of time' : 'Crossings', formatCount(crossings))}
    </dl>
  </section>`;
}
