import { html, type nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { PlanOptions } from '../../science/planner/options';
import type { TransferStandard } from '../../science/planner/transfer-standards';
import { tiepoint } from '../../workbench/tiepoint';
import { LightElement, Loader, notice, type TableColumn } from '../kit';

function columns([a, b]: string[]): TableColumn<TransferStandard>[] {
  return [
    { header: 'Sensor', value: ({ label }) => label },
    { header: 'Observing then', value: ({ observing }) => (observing ? 'Yes' : 'No') },
    { header: `With ${a}`, unit: 'ocean boxes/day', digits: 0, value: ({ boxesPerDayA }) => boxesPerDayA },
    { header: `With ${b}`, unit: 'ocean boxes/day', digits: 0, value: ({ boxesPerDayB }) => boxesPerDayB },
  ];
}

@customElement('tp-transfer-table')
export class TransferTable extends LightElement {
  @property({ attribute: false }) options!: PlanOptions;
  @property({ attribute: false }) labels: string[] = [];

  private readonly standards = new Loader(
    this,
    () => this.options,
    (options, { signal }) => tiepoint.transferStandards({ ...options, signal }),
  );

  override render(): TemplateResult | typeof nothing {
    return this.standards.render(
      (rows) =>
        rows.length > 0
          ? html`<tp-table
              label="Transfer standards, best first"
              .columns=${columns(this.labels)}
              .rows=${rows}
            ></tp-table>`
          : notice(
              'info',
              'No known sensor meets both over open ocean. Lengthen the period or widen the time window.',
            ),
      'Ranking transfer standards…',
    );
  }
}
