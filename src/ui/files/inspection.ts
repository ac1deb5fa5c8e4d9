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

function renderReport({ id, name, status, message, channels, variables }: FileReport): TemplateResult {
  return html`
    ${
      channels &&
      html`<div class="file-inspection">
        <tp-table label="Channels of ${name}" .columns=${COLUMNS} .rows=${channels}></tp-table>
        ${status === 'ok' ? html`<tp-swath-map class="stack tight" .fileId=${id} .channels=${channels.map((channel) => channel.name)}></tp-swath-map>` : message}
      </div>`
    }
    ${variables && html`<p>Variables: ${variables.map(variableName).join(', ')}</p>`}
    <p class="muted">Id for scripts: <code>${id}</code></p>
  `;
}

/** Reads a whole file and shows its statistics, and a swath on a map. */
@customElement('tp-file-inspection')
export class FileInspection extends LightElement {
  @property() fileId = '';
  private readonly report = new Loader(
    this,
    () => this.fileId,
    // The charts' code loads only when a file is opened.
    async (id) => (await Promise.all([tiepoint.inspect(id), import('./swath-map')]))[0],
    { topics: ['files'] },
  );

  override render(): unknown {
    return this.report.render(renderReport, 'Reading the whole file…');
  }
}
