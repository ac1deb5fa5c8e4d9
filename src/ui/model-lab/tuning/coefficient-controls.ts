import { html, type TemplateResult } from 'lit';
import type { Corrections } from '../../../science/physics/tuning/tuning';
import type { NamedChannel } from '../../../science/sensors/channel';
import { formatNumber, type ValueEvent } from '../../kit';

const TERM_NAMES = ['constant', 'linear', 'quadratic', 'cubic'];
const USUAL_LIMIT = 10;

function sliders(
  { prefix, unit, disabled }: { prefix: string; unit: string; disabled: boolean },
  coefficients: number[],
  change: (coefficients: number[]) => void,
): TemplateResult[] {
  return coefficients.map((value, power) => {
    // A fit may lie beyond the usual range.
    const limit = USUAL_LIMIT * Math.max(1, Math.ceil(Math.abs(value) / USUAL_LIMIT));
    return html`<tp-number
      label="${prefix} ${TERM_NAMES[power]}"
      unit=${unit}
      .min=${-limit}
      .max=${limit}
      .step=${0.01}
      .default=${0}
      .disabled=${disabled}
      .value=${Number(value.toFixed(3))}
      @value=${({ detail }: ValueEvent<number>) => change(coefficients.with(power, detail))}
    ></tp-number>`;
  });
}

const span = ([low, high]: number[]): string => `${formatNumber(low, 1)} to ${formatNumber(high, 1)}`;

/** Sliders for one channel's F(SST) and for the vapour cubic. */
export function coefficientControls(
  corrections: Corrections,
  channel: NamedChannel,
  disabled: boolean,
  change: (corrections: Corrections) => void,
): TemplateResult {
  const { surface, vapour, scheme } = corrections;
  const at = surface.findIndex(({ ghz, pol }) => ghz === channel.ghz && pol === channel.pol);
  const node = surface[at];
  return html`
    <h3>F(SST) of ${channel.name}</h3>
    ${
      node
        ? html`<p class="field-note">
              Added to the sea’s emission, in powers of (SST − 15)/15. Constant outside ${span(node.rangeC)}
              °C.
            </p>
            ${sliders({ prefix: 'F', unit: 'K', disabled }, node.coefficientsK, (coefficientsK) =>
              change({ ...corrections, surface: surface.with(at, { ...node, coefficientsK }) }),
            )}`
        : html`<p class="field-note">
            This channel has no coefficients of its own: they are interpolated in frequency.
          </p>`
    }
    <h3>Vapour correction</h3>
    <p class="field-note">
      Added to the vapour input ${scheme === 'current' ? 'of every channel' : 'above 20 GHz'}, in powers of
      (vapour − 30)/30. Constant outside ${span(vapour.rangeMm)} mm.
    </p>
    ${sliders({ prefix: 'Vapour', unit: 'mm', disabled }, vapour.coefficientsMm, (coefficientsMm) =>
      change({ ...corrections, vapour: { ...vapour, coefficientsMm } }),
    )}
  `;
}
