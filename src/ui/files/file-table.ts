import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { ReadOptions } from '../../formats/read-options';
import { variableName } from '../../science/analysis/state-names';
import type { FileReport } from '../../store/file-record';
import { tiepoint } from '../../workbench/tiepoint';
import '../file-questions/file-question';
import {
  attempt,
  formatBytes,
  formatCountOf,
  formatSpan,
  LightElement,
  paged,
  simulatedBadge,
  warningList,
} from '../kit';
import { askToRelabel, askToRemove } from './actions';
import { describeGroup, notesOf, sharedNotes } from './file-notes';
import type { FileRow } from './file-rows';
import './inspection';

const PAGE_SIZE = 50;
const COLUMN_WIDTHS = { File: 25, Sensor: 18, Level: 5, 'Time (UTC)': 16, Channels: 20, Actions: 16 };

function statusBadge({ status, question, stored }: FileReport): TemplateResult | typeof nothing {
  if (question && status !== 'ok') return html`<span class="badge warning">needs an answer</span>`;
  if (status !== 'ok')
    return html`<span class="badge ${status === 'refused' ? 'error' : 'warning'}">${status}</span>`;
  return stored === false ? html`<span class="badge warning">not stored</span>` : nothing;
}

@customElement('tp-file-table')
export class FileTable extends LightElement {
  @property({ attribute: false }) rows: FileRow[] = [];
  @state() private filter = '';
  @state() private page = 0;
  @state() private inspected?: string;

  private shared = new Map<string, FileReport[]>();

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('rows')) this.shared = sharedNotes(this.rows.map(({ file }) => file));
  }

  private matching(): FileRow[] {
    const wanted = this.filter.trim().toLowerCase();
    return this.rows.filter(({ file }) =>
      [file.name, file.sensor, file.status, file.format].some((text) => text?.toLowerCase().includes(wanted)),
    );
  }

  private renderActions(file: FileReport): TemplateResult {
    const open = this.inspected === file.id;
    const inspect = (): unknown => (this.inspected = open ? undefined : file.id);
    return html`
      ${file.status === 'ok' ? html`<button class="small quiet" aria-expanded=${open} @click=${inspect}>Inspect</button>` : nothing}
      ${
        file.status === 'ok' && file.kind === 'swath'
          ? html`<button class="small quiet" @click=${() => askToRelabel([file])}>Relabel</button>`
          : nothing
      }
      <button class="small quiet" @click=${() => askToRemove([file])}>Remove</button>
    `;
  }

  private renderNotes({ file, isListed }: FileRow): TemplateResult | typeof nothing {
    const notes = notesOf(file).filter((note) => !this.shared.has(note));
    const open = isListed && this.inspected === file.id;
    const question = isListed ? file.question : undefined;
    if (notes.length === 0 && !open && !question) return nothing;
    const answer = ({ detail }: CustomEvent<ReadOptions>): unknown =>
      attempt(() => tiepoint.answerQuestion(file.id, detail));
    return html`<tr class="file-notes">
      <td colspan="6">
        <div class="stack tight">
          <ul>
            ${notes.map((note) => html`<li>${note}</li>`)}
          </ul>
          ${question && html`<tp-file-question .question=${question} .fileName=${file.name} @answer=${answer}></tp-file-question>`}
          ${open ? html`<tp-file-inspection .fileId=${file.id}></tp-file-inspection>` : nothing}
        </div>
      </td>
    </tr>`;
  }

  private renderRow(row: FileRow): TemplateResult {
    const { file, isListed } = row;
    const held =
      file.channels?.map(({ name }) => name).join(' ') ?? file.variables?.map(variableName).join(', ');
    return html`
      <tr>
        <td>
          ${file.name} ${statusBadge(file)}
          <div class="field-note">${[file.format, formatBytes(file.bytes)].filter(Boolean).join(' · ')}</div>
        </td>
        <td>
          ${file.sensor ?? html`<span class="muted">${file.kind}</span>`}
          ${simulatedBadge(file.simulated, file.sensor)}
        </td>
        <td>${file.level}</td>
        <td>${file.start && formatSpan(file.start, file.end)}</td>
        <td class="field-note">${held}</td>
        <td class="file-actions">${isListed ? this.renderActions(file) : nothing}</td>
      </tr>
      ${this.renderNotes(row)}
    `;
  }

  private onFilter(event: Event): void {
    this.filter = (event.target as HTMLInputElement).value;
    this.page = 0;
  }

  override render(): TemplateResult {
    const matching = this.matching();
    const listed = matching.filter(({ isListed }) => isListed).map(({ file }) => file);
    const { rows, controls } = paged(matching, PAGE_SIZE, this.page, (page) => (this.page = page));
    const columns = Object.entries(COLUMN_WIDTHS);
    return html`
      <div class="row">
        <h2 class="figure-title">${formatCountOf(matching.length, 'file')}</h2>
        ${controls}
        <input
          type="search"
          aria-label="Filter files"
          placeholder="Name, sensor or status"
          @input=${this.onFilter}
        />
        <button ?disabled=${listed.length === 0} @click=${() => askToRemove(listed)}>
          Remove ${this.filter ? 'these' : 'all'}
        </button>
      </div>
      ${warningList([...this.shared].map(([note, files]) => `${describeGroup(files)}: ${note}`))}
      <table class="file-table" aria-label="Files">
        <thead>
          <tr>
            ${columns.map(
              ([name, width]) =>
                html`<th scope="col" style="width: ${width}%">
                  <span class=${name === 'Actions' ? 'visually-hidden' : ''}>${name}</span>
                </th>`,
            )}
          </tr>
        </thead>
        <tbody>
          ${repeat(
            rows,
            ({ file }, i) => `${i} ${file.id}`,
            (row) => this.renderRow(row),
          )}
        </tbody>
      </table>
    `;
  }
}
