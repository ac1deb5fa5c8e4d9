import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { ModelEffects } from '../../../engine/tuning/preview';
import { tiepoint } from '../../../workbench/tiepoint';
import { DIVERGING_SCALE, extent, type ChartTable } from '../../charts';
import { LightElement, Loader } from '../../kit';

const SHIFT_TITLE = 'Change in ΔTb (K)';
const ROW_PX = 22;
/** Without a floor, thousandths of a kelvin would take the strongest colours. */
const LEAST_REACH_K = 0.1;

function effectsChart({ channels, effects }: ModelEffects): TemplateResult {
  const z = effects.map(({ shiftK }) => shiftK);
  const reachK = Math.max(LEAST_REACH_K, ...extent(...z).map((endK) => Math.abs(endK) || 0));
  const trace = {
    type: 'heatmap',
    ...{ x: channels, y: effects.map(({ label }) => label), z },
    ...{ colorscale: DIVERGING_SCALE, zmin: -reachK, zmax: reachK, xgap: 2, ygap: 2 },
    texttemplate: '%{z:.2f}',
    hovertemplate: '%{y}<br>%{x}: %{z:+.3f} K<extra></extra>',
    colorbar: { title: { text: SHIFT_TITLE, side: 'right' }, thickness: 10, outlinewidth: 0 },
  };
  const axis = { type: 'category', showgrid: false, showline: false };
  const csv = (): ChartTable => ({
    header: ['Change of the model', ...channels.map((name) => `${name}: ${SHIFT_TITLE}`)],
    rows: effects.map(({ label, shiftK }) => [label, ...shiftK]),
  });
  return html`<tp-chart
    label="What moves each channel"
    x-title="Channel"
    note="The change in ΔTb, in kelvin, from one change to this run’s model. It is judged on a sample of the boxes."
    .height=${70 + ROW_PX * effects.length}
    .traces=${[trace]}
    .layout=${{ xaxis: axis, yaxis: { ...axis, autorange: 'reversed' } }}
    .csv=${csv}
  ></tp-chart>`;
}

/** Which parameter of the model moves which channel, and by how much. */
@customElement('tp-model-effects')
export class Effects extends LightElement {
  @property() runId = '';
  private readonly effects = new Loader(this, () => this.runId, tiepoint.modelEffects);

  override render(): unknown {
    return this.effects.render(effectsChart, 'Trying each parameter of the model…');
  }
}
