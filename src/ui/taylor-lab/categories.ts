import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { SCENE_COUNT, SEED, STATE_LIMITS, type SceneChoice } from '../../science/methods/lab/lab-options';
import { CATEGORY_COUNT, gridOf, levelValue } from '../../science/methods/taylor/categories';
import { tiepoint } from '../../workbench/tiepoint';
import {
  attempt,
  download,
  fileStem,
  formatCount,
  formatNumber,
  Loader,
  UrlState,
  type Choice,
} from '../kit';
import { urlField } from './url-field';
import { contents } from '../shell/contents';
import { categoryCounts } from './category-counts';
import { LabElement } from './lab-element';

type Fill = Choice & { scenes?: SceneChoice };

@customElement('tp-taylor-categories')
export class TaylorCategories extends LabElement {
  private readonly fill = new UrlState(this, 'fill', { from: 'centres', count: 100_000, seed: 1 });
  private readonly means = new Loader(
    this,
    () =>
      this.chosen.scenes && {
        ...this.chosen.scenes,
        method: this.method,
        model: this.model,
        channels: this.study.from,
      },
    (request, call) => tiepoint.simulateCategories({ ...request, ...call }),
    { topics: ['files'] },
  );

  constructor() {
    super();
    contents.watch(this);
  }

  private get fills(): Fill[] {
    const { count, seed } = this.fill.value;
    const { runs, sensors } = contents.value;
    return [
      { value: 'centres', label: 'Their centres' },
      { value: 'random', label: 'Random simulated scenes', scenes: { count, seed } },
      ...runs.map(({ id, kept, settings: { reference, target, method } }) => ({
        value: `run:${id}`,
        label: `Match-ups: ${target} against ${reference} (${formatCount(kept)}, ${method})`,
        scenes: { runId: id },
      })),
      ...sensors.map(({ label }) => ({
        value: `sensor:${label}`,
        label: `Ocean pixels: ${label}`,
        scenes: { sensor: label },
      })),
    ];
  }

  private get chosen(): Fill {
    const { fills } = this;
    return fills.find(({ value }) => value === this.fill.value.from) ?? fills[0];
  }

  private async save(format: 'csv' | 'arrow'): Promise<void> {
    const { study } = this;
    const file = await tiepoint.exportTaylorCoefficients({ ...study, ...this.chosen.scenes, format });
    download(file, `${fileStem(`${study.method} coefficients ${study.from} to ${study.to}`)}.${format}`);
  }

  override render(): TemplateResult {
    const { fill, chosen } = this;
    const { from, to } = this.study;
    const axes = gridOf(this.method).map((axis) => {
      const { label, unit } = STATE_LIMITS[axis.variable];
      return html`<div>
        <dt>${label} (${unit})</dt>
        <dd>${formatNumber(axis.first, 0)} to ${levelValue(axis, axis.levels - 1)} by ${axis.step}</dd>
      </div>`;
    });
    return html`
      <dl class="stats card">
        <div>
          <dt>Categories</dt>
          <dd>${formatCount(CATEGORY_COUNT)}</dd>
        </div>
        ${axes}
      </dl>
      <section class="card stack">
        <div class="fields">
          <tp-select
            label="Fill the categories from"
            hint="Loaded sensors and finished runs are listed too."
            .options=${this.fills}
            .value=${chosen.value}
            @value=${fill.setter('from')}
          ></tp-select>
          ${chosen.value === 'random' ? [urlField(SCENE_COUNT, fill, 'count'), urlField(SEED, fill, 'seed')] : nothing}
        </div>
        <div class="row">
          <button @click=${() => attempt(() => this.save('csv'))}>Save coefficients as CSV</button>
          <button @click=${() => attempt(() => this.save('arrow'))}>Save coefficients as Arrow</button>
        </div>
        <p class="field-note">
          The series that take ${from} to ${to}, in every category, with notes on how to apply them elsewhere.
          ${chosen.scenes ? 'Each category holds the mean over its scenes; an empty one holds its centre.' : 'Each category holds the model at its centre.'}
        </p>
      </section>
      ${this.means.render(categoryCounts, 'Sorting the scenes…')}
    `;
  }
}
