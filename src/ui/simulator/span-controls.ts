import { html, nothing, type TemplateResult } from 'lit';
import { REGION_LIMITS } from '../../science/orbits/region';
import type { Campaign } from '../../science/simulator/campaign';
import { CAMPAIGN_LIMITS, SESSION_LIMITS } from '../../science/simulator/limits';
import { AMAZON } from '../../science/simulator/surface';
import type { ValueEvent } from '../kit';
import { limitFields } from '../kit/limit-field';

const SESSIONS = { hours: 12, everyDays: 28 };
const KEEP = [
  { value: 'crossings', label: 'Near crossings only' },
  { value: 'all', label: 'Whole orbits' },
];

export function spanControls(
  campaign: Campaign,
  defaults: Campaign,
  change: (patch: Partial<Campaign>) => void,
): TemplateResult {
  const { sessions, region } = campaign;
  return html`
    <tp-text
      label="Start (UTC)"
      .value=${campaign.start}
      @value=${(event: ValueEvent<string>) => change({ start: event.detail })}
    ></tp-text>
    ${limitFields(CAMPAIGN_LIMITS, campaign, defaults, change)}
    <tp-select
      label="Scans to make"
      .options=${KEEP}
      .value=${campaign.keep}
      @value=${(event: ValueEvent<Campaign['keep']>) => change({ keep: event.detail })}
    ></tp-select>
    <tp-checkbox
      label="Observe in sessions"
      hint="Spans months at little cost."
      .value=${Boolean(sessions)}
      @value=${(event: ValueEvent<boolean>) => change({ sessions: event.detail ? SESSIONS : undefined })}
    ></tp-checkbox>
    ${sessions ? limitFields(SESSION_LIMITS, sessions, SESSIONS, (patch) => change({ sessions: { ...sessions, ...patch } })) : nothing}
    <tp-checkbox
      label="Only over a region"
      hint="It starts as the Amazon forest."
      .value=${Boolean(region)}
      @value=${(event: ValueEvent<boolean>) => change({ region: event.detail ? AMAZON : undefined })}
    ></tp-checkbox>
    ${region ? limitFields(REGION_LIMITS, region, AMAZON, (patch) => change({ region: { ...region, ...patch } })) : nothing}
    <tp-checkbox
      label="A world that is not the model’s"
      hint="The seed draws its physics, humidity profiles, wind directions and thin ice cloud."
      .value=${Boolean(campaign.otherWorld)}
      @value=${(event: ValueEvent<boolean>) => change({ otherWorld: event.detail || undefined })}
    ></tp-checkbox>
    <tp-checkbox
      label=${campaign.otherWorld ? 'Give a weather analysis' : 'Give the true ocean state'}
      hint=${campaign.otherWorld ? 'As columns, with errors like a real one’s.' : 'As columns of each orbit.'}
      .value=${campaign.withState}
      @value=${(event: ValueEvent<boolean>) => change({ withState: event.detail })}
    ></tp-checkbox>
  `;
}
