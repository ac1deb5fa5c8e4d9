import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { tiepoint } from '../../../workbench/tiepoint';
import { Loader, notice } from '../../kit';
import { histogramChart } from '../biases/distribution';
import { ChannelElement } from '../choices';
import { hasBiases, type Panel } from '../panel';
import './bias-at-scene';
import { correlationChart, gainChart, stabilityChart } from './charts';
import { statisticsTables } from './tables';

@customElement('tp-statistics')
export class Statistics extends ChannelElement {
  private readonly rows = new Loader(
    this,
    () => ({ runId: this.run.id, method: this.method }),
    ({ runId, method }, options) => tiepoint.statistics(runId, { method, ...options }),
  );
  private readonly boxes = new Loader(
    this,
    () => ({ runId: this.run.id, method: this.method, channel: this.channel.name }),
    async ({ runId, ...request }, options) => ({
      name: request.channel,
      boxes: await tiepoint.channelBoxes(runId, { ...request, ...options }),
    }),
  );

  private readonly land = new Loader(this, () => this.run.id, tiepoint.landPoints, { topics: ['runs'] });

  private renderCharts(): unknown {
    return this.boxes.render(({ name, boxes }) => {
      const row = this.rows.value?.find((each) => each.name === name);
      if (!row) return this.rows.loading ? '' : notice('info', `This method gives no bias for ${name}.`);
      return html`<div class="grid">
        ${gainChart(row, boxes, this.land.value?.filter(({ channel }) => channel === name) ?? [])}
        ${correlationChart(row, boxes)} ${histogramChart(row, boxes)} ${stabilityChart(row)}
      </div>`;
    });
  }

  override render(): TemplateResult {
    return html`
      ${this.renderChannelsAndMethod()}
      <tp-bias-at-scene class="card" .run=${this.run}></tp-bias-at-scene>
      <div class="stack" data-caption=${this.methodCaption}>
        ${this.rows.render(statisticsTables)} ${this.renderCharts()}
      </div>
    `;
  }
}

export default {
  id: 'statistics',
  label: 'Statistics',
  order: 30,
  appliesTo: hasBiases,
  render: (run) => html`<tp-statistics class="stack" .run=${run}></tp-statistics>`,
} satisfies Panel;
