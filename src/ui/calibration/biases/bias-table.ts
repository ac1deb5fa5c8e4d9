import { html, nothing, type TemplateResult } from 'lit';
import type { RunChannel } from '../../../science/calibration/run';
import { formatBias, type TableColumn } from '../../kit';
import { channelLabel } from '../choices';

type Column = TableColumn<RunChannel>;

const kelvin = (header: string, value: Column['value'], signed = true): Column => ({
  header,
  unit: 'K',
  value,
  signed,
  digits: 2,
});

/** A column that the method leaves empty is not shown. */
function columnsFor(channels: RunChannel[], extra: Column[], via?: string): Column[] {
  const optional = [
    kelvin('Frequency step', (channel) => channel.frequencyStepK),
    kelvin('Angle step', (channel) => channel.angleStepK),
    kelvin(
      `${via ? 'Transfer standard' : 'Reference'} obs. − sim.`,
      (channel) => channel.singleDifferences?.referenceK,
    ),
    kelvin('Target obs. − sim.', (channel) => channel.singleDifferences?.targetK),
    kelvin('Method’s own error', (channel) => channel.methodErrorK),
  ];
  return [
    { header: 'Channel', value: ({ name }) => name, cell: channelLabel },
    {
      header: 'ΔTb ± 1σ',
      unit: 'K',
      numeric: true,
      cell: ({ deltaK, uncertaintyK }) => html`<b class="bias">${formatBias(deltaK, uncertaintyK)}</b>`,
    },
    { ...kelvin('ΔTb', (channel) => channel.deltaK), csvOnly: true },
    { ...kelvin('Uncertainty', (channel) => channel.uncertaintyK), csvOnly: true },
    ...extra,
    kelvin('Std', (channel) => channel.stdK, false),
    { header: 'Boxes', value: ({ n }) => n },
    { header: 'At Tb', unit: 'K', value: ({ meanTbK }) => meanTbK, digits: 1 },
    {
      header: 'Source',
      value: ({ sources }) => sources.join(' '),
      cell: ({ sources }) =>
        sources.length > 2
          ? html`<details class="rest">
              <summary>${sources[0]}, of ${sources.length}</summary>
              ${sources.join(', ')}
            </details>`
          : sources.join(', '),
    },
    ...optional.filter(({ value }) => channels.some((channel) => Number.isFinite(value?.(channel)))),
  ];
}

function renderUnusable(channels: RunChannel[]): TemplateResult | typeof nothing {
  if (channels.length === 0) return nothing;
  const namesFor = (reason?: string): string =>
    channels
      .filter((channel) => channel.reason === reason)
      .map(({ name }) => name)
      .join(', ');
  return html`<ul class="unusable" aria-label="Channels with no result">
    ${[...new Set(channels.map(({ reason }) => reason))].map(
      (reason) =>
        html`<li><span class="badge warning">no result</span> <b>${namesFor(reason)}</b> ${reason}</li>`,
    )}
  </ul>`;
}

/** A row for each channel that has a bias, and the reason for each that has none. */
export function biasTable(
  label: string,
  channels: RunChannel[],
  note: unknown,
  extra: Column[] = [],
  via?: string,
): TemplateResult {
  const usable = channels.filter(({ n }) => n > 0);
  return html`<section class="card stack tight">
    ${usable.length > 0 ? html`<tp-table label=${label} .columns=${columnsFor(usable, extra, via)} .rows=${usable}></tp-table>` : nothing}
    ${renderUnusable(channels.filter(({ n }) => n === 0))}
    <p class="figure-note">${note}</p>
  </section>`;
}
