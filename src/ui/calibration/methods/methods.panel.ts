import { html } from 'lit';
import { hasBiases, type Panel } from '../panel';
import './side-by-side';

export default {
  id: 'methods',
  label: 'Methods',
  order: 50,
  appliesTo: hasBiases,
  render: (run) => html`<tp-methods-side-by-side class="stack" .run=${run}></tp-methods-side-by-side>`,
} satisfies Panel;
