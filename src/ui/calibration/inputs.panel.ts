import { html } from 'lit';
import type { RunInput, StateCoverage } from '../../science/calibration/run';
import { variableName } from '../../science/analysis/state-names';
import { formatPercent, type TableColumn } from '../kit';
import type { Panel } from './panel';

const COVERAGE: TableColumn<StateCoverage>[] = [
  { header: 'Variable', value: ({ variable }) => variableName(variable) },
  { header: 'Source', value: ({ source }) => source },
  { header: 'Share of kept boxes', value: ({ share }) => share, cell: ({ share }) => formatPercent(share) },
];

const FILES: TableColumn<RunInput>[] = [
  { header: 'Role', value: ({ role }) => role },
  { header: 'File', value: ({ name }) => name },
  {
    header: 'SHA-256',
    value: ({ sha256 }) => sha256,
    cell: ({ sha256 }) => html`<code title=${sha256}>${sha256.slice(0, 16)}…</code>`,
  },
];

export default {
  id: 'inputs',
  label: 'Inputs',
  order: 60,
  render: ({ legs, inputs }) => html`
    ${legs.map(
      ({ reference, target, coverage }) =>
        html`<tp-table
          label="Sources of the ocean state${legs.length > 1 ? `, ${target.label} against ${reference.label}` : ''}"
          .columns=${COVERAGE}
          .rows=${coverage}
        ></tp-table>`,
    )}
    <tp-table label="Files" .columns=${FILES} .rows=${inputs}></tp-table>
  `,
} satisfies Panel;
