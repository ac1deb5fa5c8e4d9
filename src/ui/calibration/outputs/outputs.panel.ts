import { html, nothing } from 'lit';
import '../faults/held-out-check';
import { hasBiases, type Panel } from '../panel';
import './apply-correction';
import { downloads } from './downloads';
import './tie-points';

export default {
  id: 'outputs',
  label: 'Outputs',
  order: 70,
  appliesTo: hasBiases,
  render: (run) => html`
    ${downloads(run)}
    <tp-apply-correction class="card stack" .run=${run}></tp-apply-correction>
    ${run.earlierVersion ? nothing : html`<tp-held-out-check .run=${run}></tp-held-out-check>`}
    <tp-tie-points .run=${run}></tp-tie-points>
  `,
} satisfies Panel;
