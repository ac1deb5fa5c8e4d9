import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { AngleCurves } from '../../science/physics/lab/angles';
import { LAB_INPUTS, type LabSetting } from '../../science/physics/lab/inputs';
import { tiepoint } from '../../workbench/tiepoint';
import { POL_COLOURS } from '../charts';
import { comparedTraces, POLS, shadedOutside, type Curve } from './curves';
import { LabPanel, type Answer, type Asked } from './lab-panel';

function curvesOf({ eiaDeg, tbK }: AngleCurves): Curve[] {
  return POLS.map((pol) => ({ name: pol, x: eiaDeg, y: tbK[pol], colour: POL_COLOURS[pol] }));
}

@customElement('tp-lab-angle')
export class AnglePanel extends LabPanel<AngleCurves> {
  protected readonly picks = 'frequency';

  protected compute(setting: LabSetting, { ghz }: Asked): Promise<AngleCurves> {
    return tiepoint.modelAngles({ ...setting, ghz });
  }

  protected draw(answer: Answer<AngleCurves>): TemplateResult {
    return html`<tp-chart
      label="Tb against angle at ${answer.ghz} GHz"
      x-title="Incidence angle (°)"
      y-title="Tb (K)"
      note="Shading is outside the model’s valid range."
      .height=${440}
      .traces=${comparedTraces(answer, curvesOf)}
      .layout=${shadedOutside(answer.now.validDeg, LAB_INPUTS.eiaDeg.range)}
    ></tp-chart>`;
  }
}
