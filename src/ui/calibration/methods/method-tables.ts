import { html, type TemplateResult } from 'lit';
import type { Run } from '../../../science/calibration/run';
import type { ComparedChannel, MethodResult } from '../../../science/analysis/compare-methods';
import { METHODS, methodInfo } from '../../../science/methods/methods';
import { formatSigned, type TableColumn } from '../../kit';
import { channelLabel } from '../choices';

const CHANNEL: TableColumn<ComparedChannel> = {
  header: 'Channel',
  value: ({ name }) => name,
  cell: channelLabel,
};

function methodColumns(current: boolean): TableColumn<ComparedChannel>[] {
  return METHODS.flatMap((method, at): TableColumn<ComparedChannel>[] => {
    if (method.current !== current) return [];
    const bias: TableColumn<ComparedChannel> = {
      header: method.label,
      unit: 'K',
      signed: true,
      value: ({ methods }) => methods[at].deltaK,
    };
    if (current) return [bias];
    const cell = ({ methods }: ComparedChannel): TemplateResult =>
      html`${formatSigned(methods[at].deltaK)}
        <span class="muted">(${formatSigned(methods[at].methodErrorK)})</span>`;
    return [
      { ...bias, cell },
      {
        header: `${method.label}: own error`,
        unit: 'K',
        csvOnly: true,
        value: ({ methods }) => methods[at].methodErrorK,
      },
    ];
  });
}

export function biasesByMethod(channels: ComparedChannel[], run: Run): TemplateResult {
  const columns: TableColumn<ComparedChannel>[] = [
    CHANNEL,
    ...methodColumns(true),
    { header: 'Spread', unit: 'K', digits: 2, value: ({ spreadK }) => spreadK },
    { header: 'Range', unit: 'K', csvOnly: true, value: ({ rangeK }) => rangeK },
    {
      header: 'Run’s uncertainty',
      unit: 'K',
      digits: 2,
      value: ({ name }) => run.channels.find((channel) => channel.name === name)?.uncertaintyK,
    },
    ...methodColumns(false),
  ];
  return html`<div class="card">
    <tp-table label="ΔTb by method" .columns=${columns} .rows=${channels}></tp-table>
    <p class="figure-note">
      The spread is the standard deviation of the four current methods. The two of 2008 are for comparison; in
      brackets is their own error against two runs of the
      model${run.settings.via ? ', from the transfer standard to the target' : ''}.
    </p>
  </div>`;
}

export function singleDifferences(channels: ComparedChannel[], { settings }: Run): TemplateResult {
  const of = ({ methods }: ComparedChannel): MethodResult | undefined =>
    methods.find(({ method }) => method === 'double-difference');
  const kelvin = { unit: 'K', signed: true };
  const columns: TableColumn<ComparedChannel>[] = [
    CHANNEL,
    { header: 'Source', value: (channel) => of(channel)?.sources[0] },
    {
      header: settings.via ? `${settings.via}, corrected` : settings.reference,
      ...kelvin,
      value: (channel) => of(channel)?.singleDifferences?.referenceK,
    },
    { header: settings.target, ...kelvin, value: (channel) => of(channel)?.singleDifferences?.targetK },
    { header: 'Double difference', ...kelvin, value: (channel) => of(channel)?.deltaK },
  ];
  return html`<tp-table
    label="Single differences: observed − simulated"
    .columns=${columns}
    .rows=${channels}
  ></tp-table>`;
}

export function sourcesTable({ name, methods }: ComparedChannel): TemplateResult {
  const columns: TableColumn<MethodResult>[] = [
    { header: 'Method', value: ({ method }) => methodInfo(method).label },
    { header: 'Boxes', value: ({ n }) => n },
    { header: 'ΔTb', unit: 'K', signed: true, value: ({ deltaK }) => deltaK },
    { header: 'Std', unit: 'K', digits: 2, value: ({ stdK }) => stdK },
    { header: 'Sources', value: ({ sources, reason }) => reason ?? sources.join(', ') },
  ];
  return html`<tp-table label="Each method at ${name}" .columns=${columns} .rows=${methods}></tp-table>`;
}
