import { html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import type { ConstellationExport } from '../../engine/network/export-constellation';
import type { Constellation } from '../../science/analysis/network/constellation';
import { tiepoint } from '../../workbench/tiepoint';
import {
  attempt,
  caption,
  download,
  fileStem,
  formatCountOf,
  LightElement,
  SIGN_CONVENTION,
  SIMULATED_MARK,
  simulatedBadge,
  tabs,
  UrlState,
  warningList,
} from '../kit';
import { untilCurrent } from '../kit/caption';
import { describeSettings } from '../shell/run-names';
import { scaleChart, trendCharts } from './charts';
import { networkGraph } from './network-graph';
import { biasTable, closureTable, linkTable } from './tables';

const EXPORTS: Record<ConstellationExport, string> = {
  biases: 'Table',
  trends: 'Trends',
  closure: 'Closure',
  links: 'Links',
  report: 'Report',
};

function summaryOf({ rows, targets, loops }: Constellation): string {
  const reached = new Set(rows.filter(({ n }) => n > 0).map(({ target }) => target)).size;
  const open = loops.filter(({ channels }) => channels.some(({ standsOut }) => standsOut)).length;
  const closure =
    loops.length === 0
      ? 'The network has no loop.'
      : `Loops that close: ${loops.length - open} of ${loops.length}.`;
  return `${reached} of ${formatCountOf(targets.length, 'sensor')} reached. ${closure}`;
}

@customElement('tp-constellation')
export class ConstellationResult extends LightElement {
  @property({ attribute: false }) found!: Constellation;
  @state() private page = 0;
  private readonly shown = new UrlState(this, 'network', { tab: '', trend: '' });

  private renderExports(): TemplateResult[] {
    return Object.entries(EXPORTS).map(([table, name]) => {
      const extension = table === 'report' ? 'html' : 'csv';
      const save = async (): Promise<void> => {
        await untilCurrent(this);
        const { id, reference } = this.found;
        const blob = await tiepoint.exportConstellation(id, table as ConstellationExport);
        download(blob, `${fileStem(`constellation ${name} ${reference}`)}-${id.slice(0, 6)}.${extension}`);
      };
      return html`<button @click=${() => attempt(save)}>
        ${name} <span class="muted">.${extension}</span>
      </button>`;
    });
  }

  override render(): TemplateResult {
    const { found, shown } = this;
    const { reference, simulated, settings, warnings, findings } = found;
    const items = [
      {
        id: 'table',
        label: 'Table',
        render: () => biasTable(found, this.page, (page) => (this.page = page)),
      },
      {
        id: 'trends',
        label: 'Trends',
        render: () => trendCharts(found, shown.value.trend, (trend) => shown.set({ trend })),
      },
      { id: 'loops', label: 'Loops', render: () => closureTable(found) },
      { id: 'links', label: 'Links', render: () => linkTable(found) },
    ];
    const ofRuns = warnings.slice(findings.length);
    const about = caption(
      simulated && SIMULATED_MARK,
      `On the scale of ${reference}`,
      describeSettings({ ...settings, target: '' }),
    );
    return html`<div class="stack" data-caption=${about}>
      <div class="row spread">
        <h2>On the scale of ${reference} ${simulatedBadge(simulated, reference)}</h2>
        <div class="row" role="group" aria-label="Save">${this.renderExports()}</div>
      </div>
      <p>${summaryOf(found)} <span class="muted">${SIGN_CONVENTION}</span></p>
      ${warningList(findings)}
      <div class="grid">${guard([found], () => [networkGraph(found), scaleChart(found)])}</div>
      <details class="rest" ?hidden=${ofRuns.length === 0}>
        <summary>${formatCountOf(ofRuns.length, 'warning')} from the single runs</summary>
        <ul>
          ${ofRuns.map((text) => html`<li>${text}</li>`)}
        </ul>
      </details>
      ${tabs('Constellation', items, shown.value.tab, (tab) => shown.set({ tab }))}
    </div>`;
  }
}
