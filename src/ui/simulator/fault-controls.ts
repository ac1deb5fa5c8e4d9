import { html, type TemplateResult } from 'lit';
import type { SensorDesign } from '../../science/simulator/campaign';
import { FAULT_KINDS, NO_FAULTS, type Faults } from '../../science/simulator/faults';
import { OFFSET } from '../../science/simulator/limits';
import type { SimulatedSensor } from '../../science/simulator/sensor';
import { limitField, limitFields } from '../kit/limit-field';

export function faultControls(
  design: SensorDesign,
  { faults, receivers }: SimulatedSensor,
  change: (design: SensorDesign) => void,
): TemplateResult {
  const plant = (patch: Partial<Faults>): void =>
    change({ ...design, faults: { ...design.faults, ...patch } });
  return html`
    <p class="field-note">A positive fault raises the Tb that the target reports, so its ΔTb is negative.</p>
    ${limitFields(FAULT_KINDS, faults, NO_FAULTS, plant)}
    ${receivers.map(({ name }) =>
      limitField(
        { ...OFFSET, usual: [-5, 5], label: `Offset at ${name}` },
        faults.offsetsK[name] ?? 0,
        (offsetK) => plant({ offsetsK: { ...faults.offsetsK, [name]: offsetK } }),
      ),
    )}
  `;
}
