import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { LAB_BAND_GHZ } from '../../science/physics/lab/inputs';
import type { Spectrum } from '../../science/physics/lab/spectrum';
import type { Polarisation } from '../../science/sensors/channel';
import { seriesColour } from '../charts';
import { comparedTraces, GHZ_TITLE, POLS, shadedOutside, type Curve } from './curves';
import type { Answer } from './lab-panel';
import { SpectrumPanel } from './spectrum-panel';

const TERMS = [
  ['upwellingK', 'Upwelling'],
  ['surfaceK', 'Sea emission'],
  ['reflectedK', 'Reflected sky'],
] as const;

function curvesOf({ curves, continuous }: Spectrum, pol: Polarisation): Curve[] {
  return TERMS.map(([term, name], at) => ({
    name,
    x: curves[pol].map(({ ghz }) => ghz),
    y: curves[pol].map((point) => point[term]),
    colour: seriesColour(at),
    pointsOnly: !continuous,
  }));
}

/** The three parts of Tb (Hong 2008, eq 4.4). */
@customElement('tp-lab-terms')
export class TermsPanel extends SpectrumPanel {
  protected override draw(answer: Answer<Spectrum>): TemplateResult {
    return html`
      <p class="muted">
        Tb = T<sub>up</sub> + τ (sea emission + reflected sky). Each term is drawn as it reaches space, so the
        three add up to Tb.
      </p>
      ${POLS.map(
        (pol) =>
          html`<tp-chart
            label="Terms of Tb, ${pol}"
            x-title=${GHZ_TITLE}
            y-title="Contribution (K)"
            .traces=${comparedTraces(answer, (spectrum) => curvesOf(spectrum, pol))}
            .layout=${shadedOutside(answer.now.validGhz, LAB_BAND_GHZ)}
          ></tp-chart>`,
      )}
    `;
  }
}
