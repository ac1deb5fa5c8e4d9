import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import {
  AXES,
  DEFAULT_MIN_COUNT,
  DEFAULT_MIN_SCAN_COUNT,
  type Axis,
  type Filters,
} from '../../../science/analysis/axes';
import type { Binning } from '../../../science/analysis/breakdown';
import type { Overview } from '../../../science/analysis/overview';
import { PERIODS, type NamedPeriod } from '../../../science/analysis/periods';
import type { NamedChannel } from '../../../science/sensors/channel';
import { tiepoint } from '../../../workbench/tiepoint';
import { caption, formatBias, formatCount, Loader, notice, UrlState, type ValueEvent } from '../../kit';
import { ChannelElement } from '../choices';
import { hasBiases, type Panel } from '../panel';
import './all-channels';
import { axisChart, type Range } from './axis-chart';
import './box-inspector';
import { biasMap, sunChart } from './maps';
import { namedPeriods } from './named-periods';
import { describeRanges, rangeChips, rangeForm, validFilters } from './ranges';

const GROUPS: Record<string, Axis[]> = {
  Instrument: ['sceneTb', 'scanPosition', 'pass', 'referencePass', 'orbitPhase', 'beta'],
  'Time and place': ['time', 'latitude', 'longitude'],
  'Ocean state': ['sst', 'wind', 'vapour', 'cloud'],
};

const PERIOD_CHOICES = [
  { value: '', label: 'To suit the span' },
  ...PERIODS.map((value) => ({ value, label: `By ${value}` })),
  { value: 'named', label: 'Ranges that I name' },
];

const LIMITED_HINT = 'Wind ≤ 8 m/s, vapour ≤ 40 mm, cloud ≤ 0.1 mm';

const DEFAULTS = {
  minCount: DEFAULT_MIN_COUNT,
  limited: false,
  period: '',
  named: [] as NamedPeriod[],
  filters: {} as Filters,
};

interface Shown {
  channel: NamedChannel;
  binning: Binning;
  overview: Overview;
}

@customElement('tp-breakdowns')
export class Breakdowns extends ChannelElement {
  @state() private inspected?: { runId: string; row: number };
  private readonly bins = new UrlState(this, 'bins', DEFAULTS);
  private readonly shown = new Loader(
    this,
    () => ({ runId: this.run.id, channel: this.channel, method: this.method, binning: this.binning }),
    async ({ runId, channel, method, binning }, options): Promise<Shown> => ({
      channel,
      binning,
      overview: await tiepoint.breakdowns(runId, { channel: channel.name, method, ...binning, ...options }),
    }),
  );

  private get binning(): Binning {
    const { minCount, limited, period, named, filters } = this.bins.value;
    const chosen = period === 'named' && named.length > 0 ? named : PERIODS.find((each) => each === period);
    return {
      minCount: minCount === DEFAULT_MIN_COUNT ? undefined : minCount,
      limited,
      period: chosen,
      filters: validFilters(filters),
    };
  }

  private get caption(): string {
    const { filters = {}, limited, minCount } = this.binning;
    const ranges = describeRanges(filters);
    return caption(
      this.methodCaption,
      ranges && `Only ${ranges}`,
      limited && LIMITED_HINT,
      minCount
        ? `Bins of ${minCount} boxes or more`
        : `Bins of ${DEFAULT_MIN_COUNT} boxes or more (${DEFAULT_MIN_SCAN_COUNT} across the scan)`,
    );
  }

  private readonly select = (axis: Axis, range?: Range): void =>
    this.bins.set({ filters: { ...this.bins.value.filters, [axis]: range } });

  private readonly inspect = (row?: number): void => {
    this.inspected = row === undefined ? undefined : { runId: this.run.id, row };
  };

  private renderControls(): TemplateResult {
    const { minCount, limited, period, named } = this.bins.value;
    return html`<section class="card stack">
      <div class="fields">
        <tp-number
          label="Smallest bin"
          min="1"
          max="500"
          integer
          lazy
          .default=${DEFAULT_MIN_COUNT}
          .value=${minCount}
          @value=${this.bins.setter('minCount')}
        ></tp-number>
        <tp-select
          label="Periods"
          .options=${PERIOD_CHOICES}
          .value=${period}
          @value=${this.bins.setter('period')}
        ></tp-select>
        <tp-checkbox
          label="Limited subset"
          hint=${LIMITED_HINT}
          .value=${limited}
          @value=${this.bins.setter('limited')}
        ></tp-checkbox>
      </div>
      ${period === 'named' ? namedPeriods(named, (periods) => this.bins.set({ named: periods })) : nothing}
      <details>
        <summary>Drag across a chart or click a bin to filter the others, or type a range</summary>
        ${rangeForm(this.select)}
      </details>
    </section>`;
  }

  private renderGroup(title: string, axes: Axis[], { channel, binning, overview }: Shown): TemplateResult {
    const namesWhere = (test: (hiddenBins: number) => boolean): string =>
      axes
        .filter((axis) => overview.axes[axis].bins.length === 0 && test(overview.axes[axis].hiddenBins))
        .map((axis) => AXES[axis].label)
        .join('; ');
    const [tooSmall, unknown] = [namesWhere((hidden) => hidden > 0), namesWhere((hidden) => hidden === 0)];
    const charts = axes
      .filter((axis) => overview.axes[axis].bins.length > 0)
      .map((axis) =>
        axisChart({
          axis,
          channel,
          breakdown: overview.axes[axis],
          meanK: overview.selected.deltaK,
          named: axis === 'time' && Array.isArray(binning.period),
          selected: binning.filters?.[axis],
          select: (range) => this.select(axis, range),
        }),
      );
    return html`
      <h3>${title}</h3>
      ${tooSmall && notice('info', `Every bin has under ${binning.minCount ?? DEFAULT_MIN_COUNT} boxes, and is hidden: ${tooSmall}. Lower the limit above to see them.`)}
      ${unknown && html`<p class="muted">Not known for these boxes: ${unknown}.</p>`}
      <div class="grid">
        ${charts}
        ${axes.includes('beta') && overview.sun.cells.length + overview.sun.hiddenBins > 0 ? sunChart(channel.name, overview) : nothing}
      </div>
    `;
  }

  private renderBox(): TemplateResult {
    const row = this.inspected?.runId === this.run.id ? this.inspected.row : undefined;
    return html`<section class="card stack">
      <div class="fields">
        <tp-number
          label="Inspect box"
          min="0"
          .max=${this.run.kept - 1}
          integer
          optional
          no-slider
          .value=${row}
          @value=${({ detail }: ValueEvent<number | null>) => this.inspect(detail ?? undefined)}
        ></tp-number>
        ${row === undefined ? nothing : html`<button class="small quiet" @click=${() => this.inspect()}>Close the box</button>`}
      </div>
      ${row === undefined ? nothing : html`<tp-box-inspector .runId=${this.run.id} .via=${this.run.settings.via} .method=${this.method} .row=${row}></tp-box-inspector>`}
    </section>`;
  }

  private renderShown(shown: Shown): TemplateResult {
    const { channel, binning, overview } = shown;
    const { n, deltaK, errorK } = overview.selected;
    return html`
      <div class="row">
        <p role="status">
          <b>${channel.name}: ${formatBias(deltaK, errorK)} K</b> in ${formatCount(n)} of
          ${formatCount(overview.total)} boxes.
          <span class="muted"
            >Errors on this tab are those of sampling alone (1σ).
            ${this.run.settings.via && `These boxes are the second leg’s, so the reference’s pass is that of ${this.run.settings.via}.`}</span
          >
        </p>
        ${rangeChips(binning.filters ?? {}, this.select)}
      </div>
      ${n > 0 ? html`${biasMap(channel.name, overview, this.inspect)} ${this.renderBox()}` : notice('info', 'No box lies in this selection. Clear a range.')}
      <tp-all-channels
        class="card stack tight"
        .run=${this.run}
        .method=${this.method}
        .binning=${binning}
      ></tp-all-channels>
      ${Object.entries(GROUPS).map(([title, axes]) => this.renderGroup(title, axes, shown))}
    `;
  }

  override render(): TemplateResult {
    return html`${this.renderChannelsAndMethod()} ${this.renderControls()}
      <div data-caption=${this.caption}>${this.shown.render((shown) => this.renderShown(shown))}</div>
      ${this.shown.error ? html`<p><button @click=${() => this.bins.reset()}>Reset the bins and ranges</button></p>` : nothing}`;
  }
}

export default {
  id: 'breakdowns',
  label: 'Breakdowns',
  order: 20,
  appliesTo: hasBiases,
  render: (run) => html`<tp-breakdowns class="stack" .run=${run}></tp-breakdowns>`,
} satisfies Panel;
