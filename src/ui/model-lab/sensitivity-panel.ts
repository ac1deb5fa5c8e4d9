import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { LabSetting } from '../../science/physics/lab/inputs';
import type { Sensitivities, Sensitivity } from '../../science/physics/lab/sensitivity';
import { tiepoint } from '../../workbench/tiepoint';
import type { TableColumn } from '../kit';
import { LabPanel, type Answer, type Asked } from './lab-panel';

@customElement('tp-lab-sensitivity')
export class SensitivityPanel extends LabPanel<Sensitivities> {
  protected readonly picks = 'channels';

  protected async compute(setting: LabSetting, { channels }: Asked): Promise<Sensitivities> {
    if (channels.length > 0) return tiepoint.modelSensitivities({ ...setting, channels });
    return {
      rows: [],
      warnings: ['The loaded sensors have no channel below 100 GHz. Choose an instrument above.'],
    };
  }

  protected draw({ now, pinned, channels }: Answer<Sensitivities>): TemplateResult {
    const columns: TableColumn<Sensitivity>[] = [
      { header: 'Input', value: ({ label }) => label },
      { header: 'Raised by', value: ({ per }) => per },
      ...channels.map(({ name }, at) => ({
        header: name,
        signed: true,
        value: ({ changeK }: Sensitivity) => changeK[at],
      })),
    ];
    return html`
      <tp-table
        class="sensitivities"
        label="Change in Tb (K)"
        .columns=${columns}
        .rows=${now.rows}
      ></tp-table>
      ${pinned && html`<tp-table class="sensitivities" label="Change in Tb (K), pinned" .columns=${columns} .rows=${pinned.rows}></tp-table>`}
    `;
  }
}
