import { html, type TemplateResult } from 'lit';
import type { ChannelStatistics } from '../../../science/analysis/statistics';
import { MIN_DRIFT_DAYS } from '../../../science/analysis/periods';
import type { Trend } from '../../../science/analysis/trends';
import { formatBias, formatNumber, MISSING, type TableColumn } from '../../kit';
import { channelLabel } from '../choices';

type Column = TableColumn<ChannelStatistics>;

const CHANNEL: Column = { header: 'Channel', value: ({ name }) => name, cell: channelLabel };

/** One cell on the page, and two in the CSV. */
function withUncertainty(
  header: string,
  unit: string,
  digits: number,
  of: (row: ChannelStatistics) => Omit<Trend, 'error'> | undefined,
): Column[] {
  const cell = (row: ChannelStatistics): unknown => {
    const trend = of(row);
    if (!trend) return MISSING;
    const text = formatBias(trend.value, trend.uncertainty, digits);
    return trend.standsOut ? html`<mark>${text}</mark>` : text;
  };
  return [
    { header, unit, value: (row) => of(row)?.value, cell, numeric: true },
    { header: `${header}, 1σ`, unit, value: (row) => of(row)?.uncertainty, csvOnly: true },
  ];
}

const DISTRIBUTION: Column[] = [
  CHANNEL,
  { header: 'Boxes', value: ({ n }) => n },
  ...withUncertainty('Mean', 'K', 2, ({ deltaK, errorK }) => ({
    value: deltaK,
    uncertainty: errorK,
    standsOut: false,
  })),
  { header: 'Median', unit: 'K', value: ({ medianK }) => medianK, signed: true },
  { header: 'Std', unit: 'K', value: ({ stdK }) => stdK, digits: 2 },
  { header: 'Gaussian mean', unit: 'K', value: ({ gaussian }) => gaussian?.mean ?? NaN, signed: true },
  { header: 'Gaussian σ', unit: 'K', value: ({ gaussian }) => gaussian?.std ?? NaN, digits: 2 },
  { header: 'V–H correlation', value: ({ correlation }) => correlation?.r ?? NaN, digits: 2 },
];

const TRENDS: Column[] = [
  CHANNEL,
  ...withUncertainty('Slope with Tb', 'K/K', 4, ({ gainSlope }) => gainSlope),
  ...withUncertainty('Ramp across the scan', 'K/pixel', 4, ({ scanRamp }) => scanRamp),
  ...withUncertainty('Ascending − descending', 'K', 2, ({ passOffset }) => passOffset),
  ...withUncertainty('Drift', 'K/year', 2, ({ drift }) => drift),
];

export function statisticsTables(rows: ChannelStatistics[]): TemplateResult {
  const spanDays = Math.max(...rows.map((row) => row.spanDays));
  return html`
    <section class="card">
      <tp-table label="Distribution of ΔTb" .columns=${DISTRIBUTION} .rows=${rows}></tp-table>
      <p class="figure-note">
        The mean’s ± is its sampling error (1σ). The Uncertainty tab has the whole budget.
      </p>
    </section>
    <section class="card">
      <tp-table label="Signs of an instrument fault" .columns=${TRENDS} .rows=${rows}></tp-table>
      <p class="figure-note">
        Each ± is 1σ: sampling, and what errors of the model and the state could mimic.
        <mark>Marked</mark> values lie over 3σ from zero, or more where crossings are few.
        ${spanDays < MIN_DRIFT_DAYS ? `A drift needs ${MIN_DRIFT_DAYS} days of match-ups, and these span ${formatNumber(spanDays, 1)}.` : ''}
      </p>
    </section>
  `;
}
