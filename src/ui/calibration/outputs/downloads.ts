import { html, type TemplateResult } from 'lit';
import type { CsvTable } from '../../../engine/results/export-run';
import type { Period } from '../../../science/analysis/periods';
import type { Run } from '../../../science/calibration/run';
import { tiepoint } from '../../../workbench/tiepoint';
import { attempt, download } from '../../kit';
import { runFileName } from '../../shell/run-names';

interface Output {
  name: string;
  extension: string;
  about: string;
  make(runId: string): Promise<Blob>;
}

function csv(table: CsvTable, name: string, about: string): Output {
  return { name, extension: 'csv', about, make: (runId) => tiepoint.exportCsv(runId, table) };
}

function correction(period: Period): Output {
  return {
    name: `By ${period}`,
    extension: 'nc',
    about: 'The correction in the GSICS layout. Its sign is the opposite of ΔTb’s.',
    make: (runId) => tiepoint.exportNetcdf(runId, 'correction', { period }),
  };
}

const LEGS = csv('legs', 'Legs', 'The biases of each leg of the chain on its own.');

const OUTPUTS: Output[] = [
  {
    name: 'Report',
    extension: 'html',
    about: 'Printable and self-contained: inputs, settings, tables, charts.',
    make: (runId) => tiepoint.exportReport(runId),
  },
  {
    name: 'Settings',
    extension: 'json',
    about: 'Drop it on the page with the same files to repeat this run.',
    make: (runId) => tiepoint.exportSettings(runId),
  },
  csv('biases', 'Biases', 'One row per channel, with every setting.'),
  csv('faults', 'Fault tables', 'The correction by Tb, scan, orbit and time.'),
  csv('tiepoints', 'Tie points', 'A correction by Tb alone.'),
  csv('budget', 'Budget', 'Every term of each channel’s uncertainty.'),
  csv('covariance', 'Covariance', 'Between the errors of every two channels.'),
  csv('statistics', 'Statistics', 'Fits, slopes, covariances and drift.'),
  csv('tolerances', 'Tolerances', 'Bias and count under tighter match-ups.'),
  csv('boxes', 'Boxes', 'One row per kept box: Tb, state, steps, ΔTb.'),
  {
    name: 'Boxes',
    extension: 'arrow',
    about: 'The same at full precision, for pandas or DuckDB.',
    make: (runId) => tiepoint.exportArrow(runId),
  },
  {
    name: 'Boxes',
    extension: 'nc',
    about: 'The same as netCDF, following CF.',
    make: (runId) => tiepoint.exportNetcdf(runId, 'boxes'),
  },
  ...(['day', 'week', 'month', 'year'] as const).map(correction),
];

export function downloads(run: Run): TemplateResult {
  const save = async ({ name, extension, make }: Output): Promise<void> =>
    download(await make(run.id), runFileName(name, run, extension));
  return html`<section class="card stack tight">
    <h3>Save</h3>
    <ul class="downloads">
      ${[...OUTPUTS, ...(run.legs.length > 1 ? [LEGS] : [])].map(
        (output) =>
          html`<li>
            <button @click=${() => attempt(() => save(output))}>
              ${output.name} <span class="muted">.${output.extension}</span>
            </button>
            <span class="field-note">${output.about}</span>
          </li>`,
      )}
    </ul>
  </section>`;
}
