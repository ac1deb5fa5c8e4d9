import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { ComparedChannel, MethodComparison } from '../../../science/analysis/compare-methods';
import { METHODS, methodInfo } from '../../../science/methods/methods';
import { tiepoint } from '../../../workbench/tiepoint';
import { identityTrace, POL_COLOURS, scatterTrace, seriesColour, type Trace } from '../../charts';
import { Loader, notice, SIGN_CONVENTION, UrlState, warningList } from '../../kit';
import { ChannelElement, DELTA_TITLE } from '../choices';
import { biasesByMethod, singleDifferences, sourcesTable } from './method-tables';

const METHOD_CHOICES = METHODS.map(({ id, label }) => ({ value: id, label }));
const SYMBOLS = ['circle', 'square', 'diamond', 'triangle-up', 'x-thin-open', 'cross-thin-open'];

function biasChart(channels: ComparedChannel[]): TemplateResult {
  const traces = METHODS.map(({ label }, at) => ({
    type: 'scatter',
    mode: 'markers',
    name: label,
    x: channels.map(({ name }) => name),
    y: channels.map(({ methods }) => methods[at].deltaK),
    marker: { color: seriesColour(at), symbol: SYMBOLS[at], size: 8 },
  })) as Trace[];
  const layout = {
    scattermode: 'group',
    scattergap: 0.4,
    xaxis: { type: 'category', tickson: 'boundaries' },
  };
  return html`<tp-chart
    label="Bias by channel and method"
    x-title="Channel"
    y-title=${DELTA_TITLE}
    height="320"
    note=${SIGN_CONVENTION}
    .traces=${traces}
    .layout=${layout}
  ></tp-chart>`;
}

@customElement('tp-methods-side-by-side')
export class MethodsSideBySide extends ChannelElement {
  private readonly axes = new UrlState(this, 'methods', { x: 'taylor', y: 'regression' });
  private readonly comparison = new Loader(this, () => this.run.id, tiepoint.compareMethods);

  private renderScatter({ name, pol, methods }: ComparedChannel): TemplateResult {
    const { axes } = this;
    const [x, y] = [axes.value.x, axes.value.y].map(
      (id) => methods.find(({ method }) => method === id) ?? methods[0],
    );
    const [xTitle, yTitle] = [x, y].map(({ method }) => `${methodInfo(method).label}: ${DELTA_TITLE}`);
    return html`<div class="card stack">
      <div class="fields">
        <tp-select
          label="Across"
          .options=${METHOD_CHOICES}
          .value=${x.method}
          @value=${axes.setter('x')}
        ></tp-select>
        <tp-select
          label="Up"
          .options=${METHOD_CHOICES}
          .value=${y.method}
          @value=${axes.setter('y')}
        ></tp-select>
      </div>
      <tp-chart
        label="Method against method, ${name}"
        x-title=${xTitle}
        y-title=${yTitle}
        height="340"
        note=${x.reason ?? y.reason ?? 'One point for each box, up to 2,000.'}
        .layout=${{ showlegend: false }}
        .traces=${[scatterTrace(x.boxDeltaK, y.boxDeltaK, name, POL_COLOURS[pol]), identityTrace(x.boxDeltaK, y.boxDeltaK)]}
      ></tp-chart>
    </div>`;
  }

  private renderComparison({ channels, warnings }: MethodComparison): TemplateResult {
    const usable = channels.filter(({ methods }) => methods.some(({ n }) => n > 0));
    const chosen = usable.find(({ name }) => name === this.channel.name) ?? usable[0];
    return html`
      ${biasesByMethod(usable, this.run)} ${warningList(warnings)} ${biasChart(usable)}
      ${singleDifferences(usable, this.run)} ${this.renderChannels()} ${this.renderScatter(chosen)}
      ${sourcesTable(chosen)}
    `;
  }

  override render(): TemplateResult {
    return html`
      ${notice('info', 'All methods share one model and one ocean state, so their agreement does not rule out an error in either. The uncertainty has separate terms for those.')}
      ${this.comparison.render((found) => this.renderComparison(found), 'Running every method on these match-ups…')}
    `;
  }
}
