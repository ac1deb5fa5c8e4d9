import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import {
  DEFAULT_LAND_SCREENS,
  LAND_REGIONS,
  LAND_SCREEN_LIMITS,
  type LandOptions,
  type LandRegion,
  type LandScreens,
} from '../../science/analysis/scale-ends/land-options';
import type { LandTarget } from '../../science/analysis/scale-ends/land-target';

import { REGION_LIMITS, type Region } from '../../science/orbits/region';
import { tiepoint } from '../../workbench/tiepoint';
import type { ChartRange } from '../charts';
import {
  attempt,
  caption,
  emptyState,
  LightElement,
  Loader,
  UrlState,
  viewHref,
  warningList,
  type ValueEvent,
} from '../kit';
import { limitFields } from '../kit/limit-field';
import { currentRun } from '../shell/currency';
import { describeSettings, pairTitle, simulatedMark } from '../shell/run-names';
import { contents } from '../shell/contents';
import { storedSettings } from '../shell/settings';
import { gainTable } from './gain-table';
import { landMap, landTable } from './land-figures';

const PRESETS: Record<string, LandRegion | undefined> = LAND_REGIONS;
const REGION_CHOICES = [
  ...Object.entries(LAND_REGIONS).map(([value, { name }]) => ({ value, label: name })),
  { value: 'own', label: 'Your own' },
];

@customElement('tp-land-target')
export class LandTargetTab extends LightElement {
  private readonly choice = new UrlState(this, 'land', {
    region: 'amazon',
    screens: {} as Partial<LandScreens>,
  });
  /** The Congo basin, until the user draws another. */
  private readonly own = new UrlState<Region>(this, 'region', {
    southDeg: -3,
    northDeg: 3,
    westDeg: 18,
    eastDeg: 28,
  });
  private readonly found = new Loader(
    this,
    () => (storedSettings().target ? { ...storedSettings(), ...this.options } : undefined),
    (request, call) => tiepoint.landTarget({ ...request, ...call }),
    { topics: ['files'] },
  );
  private readonly points = new Loader(this, () => currentRun()?.id, tiepoint.landPoints, {
    topics: ['runs'],
  });
  private readonly lines = new Loader(
    this,
    () => (this.points.value?.length ? currentRun()?.id : undefined),
    (runId, call) => tiepoint.gainLines(runId, call),
    { topics: ['runs'] },
  );

  constructor() {
    super();
    contents.watch(this);
  }

  private get options(): LandOptions {
    const { region, screens } = this.choice.value;
    return { ...screens, region: PRESETS[region] ? (region as keyof typeof LAND_REGIONS) : this.own.value };
  }

  private get caption(): string {
    const [settings, found] = [storedSettings(), this.found.value];
    const screens = Object.entries(this.choice.value.screens).map(
      ([key, limitK]) => `${LAND_SCREEN_LIMITS[key as keyof LandScreens]?.label}: ${limitK} K`,
    );
    return caption(
      simulatedMark(settings.reference, settings.target),
      pairTitle(settings),
      found?.region.name,
      describeSettings(settings),
      ...screens,
    );
  }

  private readonly draw = ({ detail }: ValueEvent<ChartRange | null>): void => {
    if (!detail) return;
    const within = (limitDeg: number) => (deg: number) =>
      Math.round(10 * Math.max(-limitDeg, Math.min(limitDeg, deg))) / 10;
    const [[westDeg, eastDeg], [southDeg, northDeg]] = [detail.x.map(within(180)), detail.y.map(within(90))];
    this.own.set({ southDeg, northDeg, westDeg, eastDeg });
    this.choice.set({ region: 'own' });
  };

  private renderScreens(): TemplateResult[] {
    const { region, screens } = this.choice.value;
    const defaults = { ...DEFAULT_LAND_SCREENS, ...PRESETS[region]?.screens };
    return limitFields(LAND_SCREEN_LIMITS, { ...defaults, ...screens }, defaults, (patch) =>
      this.choice.set({ screens: { ...screens, ...patch } }),
    );
  }

  private renderTiePoints({ channels, simulated }: LandTarget): TemplateResult {
    const run = currentRun();
    if (!run)
      return html`<p class="muted">
        Press Calibrate first, to make the ocean’s tie points that these extend.
      </p>`;
    const regions = [...new Set(this.points.value?.map(({ region }) => region))];
    return html`<div class="row">
        <button
          class="primary"
          ?disabled=${!channels.some(({ n }) => n > 0)}
          @click=${() => attempt(() => tiepoint.addLandPoints(run.id, this.options))}
        >
          Add to the tie points
        </button>
        ${regions.length > 0 ? html`<span role="status">In the <a href=${viewHref('calibration', { 'shown.tab': 'outputs' })}>tie-point table</a>:</span>` : nothing}
        ${regions.map((region) => html`<b>${region}</b><button class="small quiet" aria-label="Remove ${region}" @click=${() => attempt(() => tiepoint.removeLandPoints(run.id, region))}>Remove</button>`)}
      </div>
      ${this.lines.render((lines) => gainTable(lines, simulated))}`;
  }

  override render(): TemplateResult {
    if (contents.value.sensors.length < 2)
      return emptyState(
        'A land target needs two sensors',
        'Drop orbits of a second one that crosses the first over land.',
      );
    const { choice, own } = this;
    const preset = PRESETS[choice.value.region];
    return html`<div class="with-sidebar">
      <aside class="sidebar" aria-label="Land target settings">
        <tp-select
          label="Region"
          hint="Or drag a rectangle on the map."
          .options=${REGION_CHOICES}
          .value=${preset ? choice.value.region : 'own'}
          @value=${({ detail: region }: ValueEvent<string>) => choice.set({ region, screens: {} })}
        ></tp-select>
        ${preset ? nothing : limitFields(REGION_LIMITS, own.value, {}, (patch) => own.set(patch))}
        <h3>Drop a box above</h3>
        ${this.renderScreens()}
      </aside>
      <div class="stack" data-caption=${this.caption}>
        ${this.found.render((found) => html`${warningList(found.warnings)} ${landTable(found)} ${this.renderTiePoints(found)}`, 'Fitting the surface…')}
        ${landMap(preset ?? own.value, this.found.value, this.draw)}
      </div>
    </div>`;
  }
}
