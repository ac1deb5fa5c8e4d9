import { html } from 'lit';
import type { Panel } from '../panel';
import './saved-runs';

export default {
  id: 'runs',
  label: 'Saved runs',
  order: 80,
  render: (run) => html`<tp-saved-runs class="stack" .run=${run}></tp-saved-runs>`,
} satisfies Panel;
