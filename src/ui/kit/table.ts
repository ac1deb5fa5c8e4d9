import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { CsvValue } from '../../formats/writers/csv';
import { attempt } from './attempt';
import { untilCurrent } from './caption';
import { downloadFigureCsv } from './download';
import { LightElement } from './element';
import { formatCount, formatNumber, formatSigned, MISSING } from './format';
import { paged } from './pager';

export interface TableColumn<Row> {
  header: string;
  unit?: string;
  /** What the CSV holds, and what is shown unless there is a `cell`. Without it, the CSV has no such column. */
  value?(row: Row): CsvValue;
  cell?(row: Row): unknown;
  /** Decimals shown. Without it, a column of whole numbers has none and any other has two. */
  digits?: number;
  signed?: boolean;
  /** Aligns right. A column whose `value` is a number does so anyway. */
  numeric?: boolean;
  csvOnly?: boolean;
}

const titleOf = ({ header, unit }: TableColumn<unknown>): string => (unit ? `${header} (${unit})` : header);

/** A captioned table that pages when it is long and saves all its rows as CSV. */
@customElement('tp-table')
export class DataTable<Row = unknown> extends LightElement {
  @property() label = '';
  @property({ attribute: false }) columns: TableColumn<Row>[] = [];
  @property({ attribute: false }) rows: readonly Row[] = [];
  @property({ type: Number, attribute: 'page-size' }) pageSize = 50;
  @property({ type: Boolean, attribute: 'no-csv' }) noCsv = false;
  @state() private page = 0;

  private async save(): Promise<void> {
    await untilCurrent(this);
    const columns = this.columns.filter((column) => column.value);
    const rows = this.rows.map((row) => columns.map((column) => column.value?.(row)));
    downloadFigureCsv(this, this.label, columns.map(titleOf), rows);
  }

  private layOut(column: TableColumn<Row>, rows: Row[]): { align: string; cells: unknown[] } {
    const values = rows.map((row) => column.value?.(row));
    const numbers = values.filter((value) => typeof value === 'number');
    const whole = numbers.every((value) => Number.isInteger(value) || Number.isNaN(value));
    const cells = values.map((value, i) => {
      if (column.cell) return column.cell(rows[i]);
      if (typeof value !== 'number') return value ?? MISSING;
      if (column.signed) return formatSigned(value, column.digits);
      return whole && column.digits === undefined ? formatCount(value) : formatNumber(value, column.digits);
    });
    return { align: (column.numeric ?? numbers.length > 0) ? 'number' : '', cells };
  }

  override render(): TemplateResult {
    const { rows, controls } = paged(this.rows, this.pageSize, this.page, (page) => (this.page = page));
    const columns = this.columns
      .filter((column) => !column.csvOnly)
      .map((column) => ({ ...column, ...this.layOut(column, rows) }));
    return html`
      <div class="figure-head">
        <span class="figure-title">${this.label}</span>
        ${controls}
        ${
          this.noCsv
            ? nothing
            : html`<button
                class="small quiet"
                aria-label="Save CSV: ${this.label}"
                @click=${() => attempt(() => this.save())}
              >
                Save CSV
              </button>`
        }
      </div>
      <div class="table-scroll" tabindex="0" role="group" aria-label=${this.label}>
        <table aria-label=${this.label}>
          <thead>
            <tr>
              ${columns.map(
                ({ header, unit, align }) =>
                  html`<th scope="col" class=${align}>
                    ${header} ${unit && html`<span class="unit">(${unit})</span>`}
                  </th>`,
              )}
            </tr>
          </thead>
          <tbody>
            ${rows.map(
              (_, i) =>
                html`<tr>
                  ${columns.map(({ align, cells }) => html`<td class=${align}>${cells[i]}</td>`)}
                </tr>`,
            )}
          </tbody>
        </table>
      </div>
    `;
  }
}
