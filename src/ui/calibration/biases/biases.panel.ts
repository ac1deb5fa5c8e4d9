import { html, nothing } from 'lit';
import { SIGN_CONVENTION } from '../../kit';
import { hasBiases, type Panel } from '../panel';
import { biasChart } from './bias-chart';
import { biasTable } from './bias-table';
import './distribution';

export default {
  id: 'biases',
  label: 'Biases',
  order: 0,
  render: (run) => html`
    ${biasTable('Biases', run.channels, SIGN_CONVENTION)}
    ${hasBiases(run) ? html`${biasChart('Bias by channel', run.channels)} <tp-bias-distribution class="stack" .run=${run}></tp-bias-distribution>` : nothing}
  `,
} satisfies Panel;
