import { html, type TemplateResult } from 'lit';
import type { TimeWindow } from '../../science/options/time-window';
import type { ValueEvent } from './element';

/** The empty texts of an address, as options that are left out. */
export const windowOf = ({ start, end }: TimeWindow): TimeWindow => ({
  start: start || undefined,
  end: end || undefined,
});

export function windowFields(window: TimeWindow, change: (patch: TimeWindow) => void): TemplateResult[] {
  return (['start', 'end'] as const).map(
    (key) =>
      html`<tp-text
        placeholder="YYYY-MM-DD"
        label=${key === 'start' ? 'First day (UTC)' : 'Last day (UTC)'}
        .value=${window[key] ?? ''}
        @value=${({ detail }: ValueEvent<string>) => change({ [key]: detail })}
      ></tp-text>`,
  );
}
