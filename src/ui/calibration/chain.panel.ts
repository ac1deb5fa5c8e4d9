import { html, type TemplateResult } from 'lit';
import type { LegSummary } from '../../science/calibration/run';
import { formatCount, formatCountOf, SIGN_CONVENTION } from '../kit';
import { biasChart } from './biases/bias-chart';
import { biasTable } from './biases/bias-table';
import type { Panel } from './panel';

const titleOf = ({ target, reference }: LegSummary, index: number): string =>
  `Leg ${index + 1}: ${target.label} against ${reference.label}`;

function legTable(leg: LegSummary, index: number): TemplateResult {
  const counts = `${formatCount(leg.kept)} of ${formatCount(leg.boxes)} boxes kept, from ${formatCountOf(leg.crossings, 'crossing')}.`;
  const role =
    index === 0
      ? 'These biases are added to the transfer standard.'
      : 'This is against the transfer standard as it was observed.';
  return biasTable(
    titleOf(leg, index),
    leg.channels,
    `${counts} ${role}`,
    [],
    index > 0 ? leg.reference.label : undefined,
  );
}

export default {
  id: 'chain',
  label: 'Chain',
  order: 10,
  appliesTo: ({ legs }) => legs.length > 1,
  render: ({ legs, channels, settings }) => {
    const composite = `Composite: ${settings.target} against ${settings.reference}`;
    const note = `${SIGN_CONVENTION} Model errors partly cancel between the legs, so the composite can be surer than either.`;
    return html`
      <p class="muted">
        A chain is two calibrations, its legs: the transfer standard against the reference, then the target
        against the transfer standard.
      </p>
      <div class="grid">
        ${legs.map((leg, index) => biasChart(titleOf(leg, index), leg.channels))}
        <div class="wide">${biasChart(composite, channels)}</div>
      </div>
      ${legs.map(legTable)} ${biasTable(composite, channels, note, [], settings.via)}
    `;
  },
} satisfies Panel;
