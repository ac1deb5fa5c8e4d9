import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { BoxStep } from '../../../science/analysis/box-detail';
import type { Method } from '../../../science/methods/predictor';
import type { Table } from '../../../science/numerics/columns';
import { tiepoint } from '../../../workbench/tiepoint';
import { formatCount, formatNumber, formatTime, LightElement, Loader, type TableColumn } from '../../kit';
import { figure } from '../heading';

type Box = Awaited<ReturnType<typeof tiepoint.inspectBox>>;

const stepColumns = (via?: string): TableColumn<BoxStep>[] => [
  { header: 'Channel', value: (step) => step.channel },
  { header: via ? `Source in ${via}` : 'Source', value: (step) => step.source },
  { header: via ? 'Source Tb, corrected' : 'Source Tb', unit: 'K', value: (step) => step.sourceK },
  { header: 'Frequency step', unit: 'K', value: (step) => step.frequencyStepK, signed: true },
  { header: 'Angle step', unit: 'K', value: (step) => step.angleStepK, signed: true },
  { header: 'Predicted', unit: 'K', value: (step) => step.predictedK },
  { header: 'Observed', unit: 'K', value: (step) => step.observedK },
  { header: 'ΔTb', unit: 'K', value: (step) => step.deltaK, signed: true },
];

/** `target_tb_37V_k` is headed `target tb 37V (K)`. */
function pixelColumn(name: string, values: Table[string], via?: string): TableColumn<number> {
  const [, words, unit] = /^(.*?)(?:_(k|km|deg|ms))?$/.exec(name) ?? [];
  const header = words
    .replaceAll('_', ' ')
    .replace(' tb ', ' ')
    .replace(/^reference/, (role) => via ?? role);
  if (unit === 'ms') {
    const time = (row: number): string => new Date(values[row]).toISOString();
    return { header, unit: 'UTC', value: time, cell: (row) => time(row).slice(11, 19) };
  }
  return { header, unit: { k: 'K', km: 'km', deg: '°' }[unit], value: (row) => values[row] };
}

function renderPixels({ row, pixels }: Box, via?: string): TemplateResult {
  const rows = Array.from(Object.values(pixels)[0]?.keys() ?? []);
  if (rows.length === 0)
    return html`<p class="muted">Its pixels are gone, since their files have been removed.</p>`;
  const columns = Object.entries(pixels).map(([name, values]) => pixelColumn(name, values, via));
  return html`<tp-table
    label="Pairs in box ${row}, before screening"
    page-size="8"
    .columns=${columns}
    .rows=${rows}
  ></tp-table>`;
}

function renderBox(box: Box, via?: string): TemplateResult {
  const { sstC, windMs, vapourMm, cloudMm } = box.state;
  return html`
    <dl class="stats">
      ${figure('Time (UTC)', formatTime(box.time))}
      ${figure('Position (°N, °E)', `${formatNumber(box.latDeg, 1)}, ${formatNumber(box.lonDeg, 1)}`)}
      ${figure('Pairs', formatCount(box.pairs))} ${figure('Sea (°C)', formatNumber(sstC, 1))}
      ${figure('Wind (m/s)', formatNumber(windMs, 1))} ${figure('Vapour (mm)', formatNumber(vapourMm, 1))}
      ${figure('Cloud (mm)', formatNumber(cloudMm, 3))}
    </dl>
    <tp-table label="Steps in box ${box.row}" .columns=${stepColumns(via)} .rows=${box.steps}></tp-table>
    ${via && html`<p class="figure-note">The source is ${via}, the transfer standard, with the first leg’s biases added. Its pixels below are as observed.</p>`}
    ${renderPixels(box, via)}
  `;
}

/** One box, from its pixels to its biases. */
@customElement('tp-box-inspector')
export class BoxInspector extends LightElement {
  @property() runId = '';
  /** The transfer standard, if the run is a chain. */
  @property({ attribute: false }) via?: string;
  @property() method?: Method;
  @property({ type: Number }) row = 0;

  private readonly box = new Loader(
    this,
    () => ({ runId: this.runId, method: this.method, row: this.row }),
    ({ runId, ...request }, options) => tiepoint.inspectBox(runId, { ...request, ...options }),
  );

  override render(): unknown {
    return this.box.render((box) => renderBox(box, this.via));
  }
}
