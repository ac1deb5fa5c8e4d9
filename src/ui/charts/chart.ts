import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Data, Layout, PlotlyHTMLElement } from 'plotly.js-dist-min';
import {
  attempt,
  caption,
  download,
  errorMessage,
  fileStem,
  LightElement,
  notice,
  SIGN_CONVENTION,
} from '../kit';
import { captionAround, fileLabelAround, untilCurrent } from '../kit/caption';
import { downloadFigureCsv } from '../kit/download';
import { THEME_EVENT } from '../kit/theme';
import { escapeLabels } from './escape';
import { askForFigureSize, figureSize } from './figure-size';
import { themeTemplate } from './layout';
import { fitsAxes, frameOf, POINTS_ONLY } from './moved-points';
import { paperImage } from './paper-figure';
import { loadPlotly } from './plotly';
import { traceTable, type ChartTable } from './trace-table';

export type Trace = Data;
export type ChartLayout = Partial<Layout>;

/** The detail of `point-click`. `trace` and `index` count within `traces`. */
export interface ChartPoint {
  trace: number;
  index: number;
  x: unknown;
  y: unknown;
  customdata: unknown;
}

/** The detail of `range-select`, which is null when the selection is cleared. A date axis gives ms, UTC. */
export interface ChartRange {
  x: [number, number];
  y: [number, number];
}

const CONFIG = {
  displayModeBar: false,
  showSendToCloud: false,
  showTips: false,
  doubleClick: 'reset',
} as const;

const SETTLE_MS = 400;

function interval(ends: (number | string)[] = []): [number, number] {
  const values = ends.map((end) => (typeof end === 'string' ? Date.parse(`${end.replace(' ', 'T')}Z`) : end));
  return [Math.min(...values), Math.max(...values)];
}

/** A Plotly chart in the page's theme. It escapes its labels, and saves as SVG, PNG or CSV. */
@customElement('tp-chart')
export class Chart extends LightElement {
  /** The visible title, the accessible name and the stem of saved files. */
  @property() label = '';
  @property({ attribute: 'x-title' }) xTitle = '';
  @property({ attribute: 'y-title' }) yTitle = '';
  @property() note = '';
  @property({ type: Number }) height = 300;
  @property({ attribute: false }) traces: Trace[] = [];
  @property({ attribute: false }) layout: ChartLayout = {};
  /** In place of the plotted numbers. */
  @property({ attribute: false }) csv?: () => ChartTable;
  /** A drag then selects a range instead of zooming. */
  @property() select?: 'x' | 'xy';
  /** For a chart that follows a slider: its axes hold still until the points leave them or come to rest. */
  @property({ type: Boolean }) live = false;
  @state() private problem = '';
  @state() private zoomed = false;

  /** Resolves when the latest figure is on the screen. */
  drawn: Promise<void> = Promise.resolve();
  private queued = false;
  private plot?: PlotlyHTMLElement;
  private frame?: string;
  private settling?: ReturnType<typeof setTimeout>;
  private width = 0;
  private zoomResets = 0;
  private readonly resizes = new ResizeObserver(([{ contentRect }]) => {
    const width = Math.floor(contentRect.width);
    if (width === this.width) return;
    this.width = width;
    this.redraw();
  });

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener(THEME_EVENT, this.redraw);
    this.resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener(THEME_EVENT, this.redraw);
    this.resizes.disconnect();
    this.width = 0;
    const { plot } = this;
    this.plot = undefined;
    if (plot) void loadPlotly().then((plotly) => plotly.purge(plot));
  }

  protected override updated(changed: PropertyValues): void {
    if ([...changed.keys()].some((key) => key !== 'problem' && key !== 'zoomed')) this.redraw();
  }

  /** Changes that arrive during a draw make one more draw, of the latest figure. */
  private readonly redraw = (): void => {
    if (this.queued) return;
    this.queued = true;
    this.drawn = this.drawn
      .then(() => this.draw())
      .catch((error) => void (this.problem = errorMessage(error)));
  };

  private readonly drawWhole = (): void => {
    this.frame = undefined;
    this.redraw();
  };

  protected figure(): { traces: Trace[]; layout: ChartLayout } {
    return { traces: this.traces, layout: this.layout };
  }

  private async draw(): Promise<void> {
    const plotly = await loadPlotly().finally(() => (this.queued = false));
    // A task of its own, so that a page of charts does not draw in one long block.
    if (!this.plot) await new Promise((resolve) => setTimeout(resolve));
    const target = this.querySelector<HTMLElement>('.plot');
    if (!target || this.width === 0) return;
    const { traces, layout } = this.figure();
    const titled = escapeLabels<ChartLayout>({
      uirevision: [this.label, this.xTitle, this.yTitle, this.zoomResets].join(),
      dragmode: this.select ? 'select' : 'zoom',
      selectdirection: this.select === 'x' ? 'h' : 'any',
      ...layout,
      xaxis: { title: { text: this.xTitle }, ...layout.xaxis },
      yaxis: { title: { text: this.yTitle }, ...layout.yaxis },
    });
    const sized = { ...titled, template: themeTemplate(), width: this.width, height: this.height };
    const data = escapeLabels(traces);
    const [frame, drawnFrame] = [this.live ? frameOf(data, sized) : undefined, this.frame];
    this.frame = frame;
    clearTimeout(this.settling);
    if (this.plot && frame && frame === drawnFrame && fitsAxes(data, this.plot)) {
      this.settling = setTimeout(this.drawWhole, SETTLE_MS);
      return void (await plotly.animate(this.plot, { data }, POINTS_ONLY));
    }
    const plot = await plotly.react(target, data, sized, CONFIG);
    if (!this.plot) this.listenTo(plot);
    this.plot = plot;
    this.problem = '';
  }

  private listenTo(plot: PlotlyHTMLElement): void {
    plot.on('plotly_click', ({ points: [{ curveNumber: trace, pointNumber: index, x, y, customdata }] }) =>
      this.emit<ChartPoint>('point-click', { trace, index, x, y, customdata }),
    );
    plot.on('plotly_selected', (event) => {
      if (!event?.range) return;
      this.emit<ChartRange>('range-select', { x: interval(event.range.x), y: interval(event.range.y) });
    });
    plot.on('plotly_deselect', () => this.emit('range-select', null));
    plot.on('plotly_relayout', (event) => {
      if (Object.keys(event).some((key) => key.endsWith('range[0]'))) this.zoomed = true;
    });
    plot.on('plotly_doubleclick', () => this.resetZoom());
  }

  private resetZoom(): void {
    this.zoomResets++;
    this.zoomed = false;
    this.redraw();
  }

  private async save(format: 'svg' | 'png' | 'csv'): Promise<void> {
    await untilCurrent(this);
    if (format === 'csv') {
      const { header, rows } = this.csv?.() ?? traceTable(this.traces, this.xTitle, this.yTitle);
      return downloadFigureCsv(this, this.label, header, rows);
    }
    await this.drawn;
    if (!this.plot) throw new Error('The chart is not drawn, so it cannot be saved as a picture.');
    // As drawn, so that a zoom and any series hidden by a click carry over.
    const { data, layout } = this.plot;
    const showsBias = [this.label, this.xTitle, this.yTitle].join().includes('ΔTb');
    const about = caption(captionAround(this), showsBias && SIGN_CONVENTION);
    const image = await paperImage({ title: this.label, caption: about, data, layout }, format, figureSize());
    download(image, `${fileStem(fileLabelAround(this, this.label))}.${format}`);
  }

  override render(): TemplateResult {
    const axes = this.xTitle && this.yTitle ? `: ${this.yTitle} against ${this.xTitle}` : '';
    return html`
      <div class="figure-head">
        <span class="figure-title">${this.label}</span>
        ${this.zoomed ? html`<button class="small" @click=${this.resetZoom}>Reset zoom</button>` : nothing}
        ${(['svg', 'png', 'csv'] as const).map(
          (format) =>
            html`<button
              class="small quiet"
              aria-label="Save ${format.toUpperCase()}: ${this.label}"
              @click=${() => attempt(() => this.save(format))}
            >
              ${format.toUpperCase()}
            </button>`,
        )}
        <button
          class="small quiet"
          aria-label="Size of saved figures"
          title="Size of saved figures"
          @click=${askForFigureSize}
        >
          Size
        </button>
      </div>
      ${this.problem && notice('error', this.problem)}
      <div class="plot" role="img" aria-label="${this.label}${axes}" style="height: ${this.height}px"></div>
      ${this.note && html`<p class="figure-note">${this.note}</p>`}
    `;
  }
}
