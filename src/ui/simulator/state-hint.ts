import { html, nothing, type TemplateResult } from 'lit';
import type { ErrorCode } from '../../science/errors';
import { viewHref } from '../kit/route';
import { contents } from '../shell/contents';

/** The way on from the example, which has no ocean state, in a view that has failed for want of one. */
export function simulatedStateHint(code: ErrorCode | undefined): TemplateResult | typeof nothing {
  if (code !== 'no-state' || !contents.value.sensors.every(({ simulated }) => simulated)) return nothing;
  return html`<p class="muted">
    To try this with no data,
    <a href=${viewHref('simulator', { 'sim.withState': 'true' })}
      >simulate orbits that carry their ocean state</a
    >, then come back and choose the new sensors.
  </p>`;
}
