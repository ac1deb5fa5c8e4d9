import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { Absorbers, AbsorptionCurves } from '../../science/physics/lab/absorption';
import type { LabSetting } from '../../science/physics/lab/inputs';
import { tiepoint } from '../../workbench/tiepoint';
import { seriesColour } from '../charts';
import { comparedTraces, GHZ_TITLE, type Curve } from './curves';
import { LabPanel, type Answer, type Asked } from './lab-panel';

const ABSORBERS: [keyof Absorbers, string][] = [
  ['dry', 'Oxygen and nitrogen'],
  ['vapour', 'Water vapour'],
  ['liquid', 'Cloud liquid'],
];

const SHOWN_BELOW_KM = 16;

function opacityCurves({ ghz, opacityNp }: AbsorptionCurves): Curve[] {
  return ABSORBERS.map(([key, name], at) => ({ name, x: ghz, y: opacityNp[key], colour: seriesColour(at) }));
}

/** Each layer's mean runs from its bottom to its top, which draws steps. */
function heightCurves({ zKm, absorptionNpKm }: AbsorptionCurves): Curve[] {
  const layers = [...zKm.keys()].filter((layer) => zKm[layer] < SHOWN_BELOW_KM);
  return ABSORBERS.map(([key, name], at) => ({
    name,
    x: layers.flatMap((layer) => [absorptionNpKm[key][layer], absorptionNpKm[key][layer]]),
    y: layers.flatMap((layer) => [zKm[layer], zKm[layer + 1]]),
    colour: seriesColour(at),
  }));
}

@customElement('tp-lab-absorption')
export class AbsorptionPanel extends LabPanel<AbsorptionCurves> {
  protected readonly picks = 'frequency';

  protected compute(setting: LabSetting, { ghz }: Asked): Promise<AbsorptionCurves> {
    return tiepoint.modelAbsorption({ ...setting, ghz });
  }

  protected draw(answer: Answer<AbsorptionCurves>): TemplateResult {
    return html`
      <tp-chart
        label="Absorption by height at ${answer.ghz} GHz"
        x-title="Absorption (Np/km)"
        y-title="Height (km)"
        .traces=${comparedTraces(answer, heightCurves)}
      ></tp-chart>
      <tp-chart
        label="Opacity by absorber"
        x-title=${GHZ_TITLE}
        y-title="Vertical opacity (Np)"
        .traces=${comparedTraces(answer, opacityCurves)}
        .layout=${{ yaxis: { type: 'log', dtick: 1 } }}
      ></tp-chart>
    `;
  }
}
