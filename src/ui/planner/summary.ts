import { html, type TemplateResult } from 'lit';
import type { Plan } from '../../engine/planner/search';
import { DAY_MS } from '../../science/numerics/durations';
import type { TrackCrossing } from '../../science/planner/crossings';
import { estimateSampling } from '../../science/planner/estimate';
import type { Meeting } from '../../science/planner/meetings';
import type { Sampling } from '../../science/planner/options';
import {
  download,
  formatCount,
  formatNumber,
  formatPercent,
  formatTime,
  notice,
  type TableColumn,
} from '../kit';

const PLACE_COLUMNS: TableColumn<Meeting | TrackCrossing>[] = [
  { header: 'Latitude', unit: '°', digits: 1, value: ({ latDeg }) => latDeg },
  { header: 'Longitude', unit: '°', digits: 1, value: ({ lonDeg }) => lonDeg },
  { header: 'Apart', unit: 'min', digits: 1, value: ({ minutesApart }) => minutesApart },
];

export const CROSSING_COLUMNS: TableColumn<TrackCrossing>[] = [
  {
    header: 'Time',
    unit: 'UTC',
    value: ({ time }) => time,
    cell: ({ time }) => time.slice(0, 19).replace('T', ' '),
  },
  ...PLACE_COLUMNS,
];

export function meetingColumns(goTo: (timeMs: number) => void): TableColumn<Meeting>[] {
  return [
    {
      header: 'Time',
      unit: 'UTC',
      value: ({ timeMs }) => new Date(timeMs).toISOString(),
      cell: ({ timeMs }) =>
        html`<button class="link" @click=${() => goTo(timeMs)}>${formatTime(timeMs)}</button>`,
    },
    ...PLACE_COLUMNS,
    { header: 'Shared 1° boxes', value: ({ boxes }) => boxes },
    {
      header: 'Open ocean',
      unit: '%',
      digits: 0,
      value: ({ boxes, oceanBoxes }) => (100 * oceanBoxes) / boxes,
    },
  ];
}

export const meetsOverOcean = ({ meetings }: Plan): boolean =>
  meetings.some(({ oceanBoxes }) => oceanBoxes > 0);

function neverOverOcean({ labels, meetings }: Plan): TemplateResult {
  const lowestDeg = meetings.reduce((lowest, { latDeg }) => Math.min(lowest, Math.abs(latDeg)), 90);
  const detail =
    meetings.length > 0
      ? `Their ${formatCount(meetings.length)} overlaps are on land or ice, none nearer the equator than ${Math.floor(lowestDeg)}°.`
      : 'Their swaths never share ground within the time window.';
  return notice(
    'warning',
    `${labels.join(' and ')} do not meet over open ocean in this period. ${detail} Calibrate through a transfer standard, or try a longer period.`,
  );
}

export function summary(plan: Plan, sampling: Sampling): TemplateResult {
  if (!meetsOverOcean(plan)) return neverOverOcean(plan);
  const { span, meetings, crossings } = plan;
  const { oceanShare, boxesPerDay, errorK, daysNeeded } = estimateSampling(
    meetings,
    (span.endMs - span.startMs) / DAY_MS,
    sampling,
  );
  const figures = [
    ['Track crossings', formatCount(crossings.length)],
    ['Swath overlaps', formatCount(meetings.length)],
    ['Open ocean', formatPercent(oceanShare)],
    ['Kept boxes a day', formatCount(boxesPerDay)],
    ['Sampling error', `${formatNumber(errorK, 3)} K`],
    [`Days for ${sampling.wantedK} K`, formatNumber(daysNeeded, daysNeeded < 10 ? 1 : 0)],
  ];
  return html`<div class="card row spread">
    <dl class="stats">
      ${figures.map(
        ([name, value]) =>
          html`<div>
            <dt>${name}</dt>
            <dd>${value}</dd>
          </div>`,
      )}
    </dl>
    <button @click=${() => download(plan.windowsCsv, 'time-windows.csv')}>Save time windows</button>
  </div>`;
}
