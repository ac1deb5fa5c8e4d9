import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { variableName } from '../../science/analysis/state-names';
import type { ChannelReport, FileReport } from '../../store/file-record';
import { tiepoint } from '../../workbench/tiepoint';
import { LightElement, Loader, type TableColumn } from '../kit';

const COLUMNS: TableColumn<ChannelReport>[] = [
  { header: 'Channel', value: ({ name }) => name },
  { header: 'Valid pixels', value: ({ valid }) => valid },
  { header: 'Mean Tb', unit: 'K', value: ({ meanK }) => meanK, digits: 2 },
];

function renderReport({ id, name, channels, variables }: FileReport): TemplateResult {
  return html`
    ${channels && html`<tp-table label="Channels of ${name}" .columns=${COLUMNS} .rows=${channels}></tp-table>`}
    ${variables && html`<p>Variables: ${variables.map(variableName).join(', ')}</p>`}
    <p class="muted">Id for scripts: <code>${id}</code></p>
  `;
}

/** Reads a whole file and shows its statistics. */
@customElement('tp-file-inspection')
export class FileInspection extends LightElement {
  @property() fileId = '';
  private readonly report = new Loader(
    this,
    () => this.fileId,
    (id) => tiepoint.inspect(id),
  );

  override render(): unknown {
    return this.report.render(renderReport, 'Reading the whole file…');
  }
}
