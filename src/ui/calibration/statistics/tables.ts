import { html, type TemplateResult } from 'lit';
import type { ChannelStatistics } from '../../../analysis/statistics';
import { MIN_DRIFT_DAYS, standsOut, type Estimate } from '../../../analysis/estimate';
import { formatBias, formatNumber, MISSING, type TableColumn } from '../../kit';
import { channelLabel } from '../choices';

type Column = TableColumn<ChannelStatistics>;

const CHANNEL: Column = { header: 'Channel', value: ({ name }) => name, cell: channelLabel };

/** One cell on the page, and two in the CSV. */
function withError(
  header: string,
  unit: string,
  digits: number,
  of: (row: ChannelStatistics) => Estimate | undefined,
  mark = true,
): Column[] {
  const cell = (row: ChannelStatistics): unknown => {
    const estimate = of(row);
    if (!estimate) return MISSING;
    const text = formatBias(estimate.value, estimate.error, digits);
    return mark && standsOut(estimate) ? html`<mark>${text}</mark>` : text;
  };
  return [
    { header, unit, value: (row) => of(row)?.value, cell, numeric: true },
    { header: `${header} error`, unit, value: (row) => of(row)?.error, csvOnly: true },
  ];
}

const DISTRIBUTION: Column[] = [
  CHANNEL,
  { header: 'Boxes', value: ({ n }) => n },
  ...withError('Mean', 'K', 2, ({ deltaK, errorK }) => ({ value: deltaK, error: errorK }), false),
  { header: 'Median', unit: 'K', value: ({ medianK }) => medianK, signed: true },
  { header: 'Std', unit: 'K', value: ({ stdK }) => stdK, digits: 2 },
  { header: 'Gaussian mean', unit: 'K', value: ({ gaussian }) => gaussian?.mean ?? NaN, signed: true },
  { header: 'Gaussian σ', unit: 'K', value: ({ gaussian }) => gaussian?.std ?? NaN, digits: 2 },
  { header: 'V–H correlation', value: ({ correlation }) => correlation?.r ?? NaN, digits: 2 },
];

const TRENDS: Column[] = [
  CHANNEL,
  ...withError('Slope with Tb', 'K/K', 4, ({ gain }) => ({
    value: gain.slope,
    error: Math.sqrt(gain.slopeVariance),
  })),
  ...withError('Ramp across the scan', 'K/pixel', 4, ({ scanRamp }) => scanRamp),
  ...withError('Ascending − descending', 'K', 2, ({ passOffset }) => passOffset),
  ...withError('Drift', 'K/year', 2, ({ drift }) => drift),
];

export function statisticsTables(rows: ChannelStatistics[]): TemplateResult {
  const spanDays = Math.max(...rows.map((row) => row.spanDays));
  return html`
    <section class="card">
      <tp-table label="Distribution of ΔTb" .columns=${DISTRIBUTION} .rows=${rows}></tp-table>
      <p class="figure-note">
        Errors in these two tables are those of sampling alone (1σ). The Uncertainty tab has the whole budget.
      </p>
    </section>
    <section class="card">
      <tp-table label="Signs of an instrument fault" .columns=${TRENDS} .rows=${rows}></tp-table>
      <p class="figure-note">
        <mark>Marked</mark> values lie over 3σ from zero. Near 22 GHz an error of the model can do that too,
        so look at the breakdowns.
        ${spanDays < MIN_DRIFT_DAYS ? `A drift needs ${MIN_DRIFT_DAYS} days of match-ups, and these span ${formatNumber(spanDays, 1)}.` : ''}
      </p>
    </section>
  `;
}
