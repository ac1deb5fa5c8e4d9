import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { LAB_BAND_GHZ, type LabSetting } from '../../science/physics/lab/inputs';
import type { Spectrum } from '../../science/physics/lab/spectrum';
import { tiepoint } from '../../workbench/tiepoint';
import { POL_COLOURS, POL_SYMBOLS, type Trace } from '../charts';
import type { TableColumn } from '../kit';
import { comparedTraces, GHZ_TITLE, POLS, shadedOutside, type Curve } from './curves';
import { LabPanel, type Answer, type Asked } from './lab-panel';

function curvesOf({ curves, continuous }: Spectrum): Curve[] {
  return POLS.map((pol) => ({
    name: pol,
    x: curves[pol].map(({ ghz }) => ghz),
    y: curves[pol].map(({ tbK }) => tbK),
    colour: POL_COLOURS[pol],
    pointsOnly: !continuous,
  }));
}

function channelMarks({ now, channels }: Answer<Spectrum>): Trace[] {
  return POLS.map((pol) => {
    const own = [...channels.keys()].filter((at) => channels[at].pol === pol);
    return {
      type: 'scatter',
      mode: 'markers',
      name: `${pol} channels`,
      showlegend: false,
      x: own.map((at) => channels[at].ghz),
      y: own.map((at) => now.channels[at].tbK),
      text: own.map((at) => `${channels[at].name}: ${channels[at].sensors.join(', ')}`),
      hovertemplate: '%{text}<br>%{y:.2f} K<extra></extra>',
      marker: { color: POL_COLOURS[pol], symbol: POL_SYMBOLS[pol], size: 9 },
    };
  });
}

function columns({ now, pinned, channels }: Answer<Spectrum>): TableColumn<number>[] {
  const change = pinned && ((at: number): number => now.channels[at].tbK - pinned.channels[at].tbK);
  return [
    { header: 'Channel', value: (at) => channels[at].name },
    { header: 'Sensors', value: (at) => channels[at].sensors.join(', ') },
    { header: 'Tb', unit: 'K', digits: 2, value: (at) => now.channels[at].tbK },
    ...(change ? [{ header: 'Less pinned', unit: 'K', signed: true, value: change }] : []),
    { header: 'Upwelling', unit: 'K', digits: 2, value: (at) => now.channels[at].upwellingK },
    { header: 'Sea emission', unit: 'K', digits: 2, value: (at) => now.channels[at].surfaceK },
    { header: 'Reflected sky', unit: 'K', digits: 2, value: (at) => now.channels[at].reflectedK },
    { header: 'Transmittance', digits: 4, value: (at) => now.channels[at].tau },
    { header: 'Emissivity', digits: 4, value: (at) => now.channels[at].emissivity },
  ];
}

@customElement('tp-lab-spectrum')
export class SpectrumPanel extends LabPanel<Spectrum> {
  protected readonly picks = 'channels';

  protected compute(setting: LabSetting, { channels }: Asked): Promise<Spectrum> {
    return tiepoint.modelSpectrum({ ...setting, channels });
  }

  protected draw(answer: Answer<Spectrum>): TemplateResult {
    return html`
      <tp-chart
        live
        label="Simulated spectrum"
        x-title=${GHZ_TITLE}
        y-title="Tb (K)"
        note="Channels are marked at the lab’s incidence angle. Shading is outside the model’s valid range."
        .height=${400}
        .traces=${[...comparedTraces(answer, curvesOf), ...channelMarks(answer)]}
        .layout=${shadedOutside(answer.now.validGhz, LAB_BAND_GHZ)}
      ></tp-chart>
      ${
        answer.channels.length
          ? html`<tp-table
              label="Simulated channels"
              .columns=${columns(answer)}
              .rows=${[...answer.channels.keys()]}
            ></tp-table>`
          : nothing
      }
    `;
  }
}
