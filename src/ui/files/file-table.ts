import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { FileDoubt, FileReport } from '../../store/file-record';
import { askQuestions } from '../file-questions/question-dialog';
import { attempt, foldedText, formatCountOf, LightElement, paged, simulatedBadge, warningList } from '../kit';
import { applyFix, askToRelabel, askToRemove } from './actions';
import { describeGroup, notesOf, sharedNotes } from './file-notes';
import type { FileRow } from './file-rows';
import { badgesOf, factsOf, formatAndSize, heldIn, matchesFilter, timeSpan } from './file-words';
import './inspection';
import { showReading } from './reading-dialog';

const PAGE_SIZE = 50;
const COLUMN_WIDTHS = { File: 23, Sensor: 15, Level: 5, 'Time (UTC)': 16, Channels: 18, Actions: 23 };

function renderDoubt(file: FileReport, doubt: FileDoubt): TemplateResult {
  const mend = (): unknown => attempt(() => (doubt.fix ? applyFix(file, doubt) : showReading(file)));
  return html`<li class="file-doubt">
    ${doubt.text} <button class="small" @click=${mend}>${doubt.fix?.label ?? 'Check how it is read'}</button>
  </li>`;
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

  private renderActions(file: FileReport): TemplateResult {
    const open = this.inspected === file.id;
    const inspect = (): unknown => (this.inspected = open ? undefined : file.id);
    return html`
      ${file.status === 'ok' ? html`<button class="small quiet" aria-expanded=${open} @click=${inspect}>Inspect</button>` : nothing}
      ${file.status === 'ok' && file.kind !== 'elements' ? html`<button class="small quiet" aria-haspopup="dialog" @click=${() => attempt(() => showReading(file))}>Reading</button>` : nothing}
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
    const [question, doubts, facts] = isListed
      ? [file.question, file.doubts ?? [], factsOf(file)]
      : [undefined, [], []];
    if (notes.length + doubts.length + facts.length === 0 && !open && !question) return nothing;
    return html`<tr class="file-notes">
      <td colspan="6">
        <div class="stack tight">
          <ul>
            ${doubts.map((doubt) => renderDoubt(file, doubt))}
            ${facts.map((fact) => html`<li class=${file.coverage?.fetch ? '' : 'file-fact'}>${fact}</li>`)}
            ${notes.map((note) => html`<li>${foldedText(note)}</li>`)}
          </ul>
          ${question && html`<div><button class="small primary" aria-haspopup="dialog" @click=${() => askQuestions(file)}>Answer…</button></div>`}
          ${open ? html`<tp-file-inspection .fileId=${file.id}></tp-file-inspection>` : nothing}
        </div>
      </td>
    </tr>`;
  }

  private renderRow(row: FileRow): TemplateResult {
    const { file, isListed } = row;
    return html`
      <tr>
        <td>
          ${file.name}
          ${badgesOf(file).map(({ text, kind }) => html`<span class="badge ${kind}">${text}</span> `)}
          <div class="field-note">${formatAndSize(file)}</div>
        </td>
        <td>
          ${file.sensor ?? html`<span class="muted">${file.kind}</span>`}
          ${simulatedBadge(file.simulated, file.sensor)}
        </td>
        <td>${file.level}</td>
        <td>${timeSpan(file)}</td>
        <td class="field-note">${heldIn(file)}</td>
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
    const matching = this.rows.filter(({ file }) => matchesFilter(file, this.filter));
    const listed = matching.filter(({ isListed }) => isListed).map(({ file }) => file);
    const { rows, controls } = paged(matching, PAGE_SIZE, this.page, (page) => (this.page = page));
    const columns = Object.entries(COLUMN_WIDTHS);
    return html`
      <div class="row">
        <h2 class="figure-title">${formatCountOf(matching.length, 'file')}</h2>
        ${controls}
        <input type="search" aria-label="Filter files" placeholder="Any word shown" @input=${this.onFilter} />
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
