import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Run } from '../../../science/calibration/run';

import { tiepoint } from '../../../workbench/tiepoint';
import {
  attempt,
  confirmAction,
  formatTime,
  LightElement,
  Loader,
  navigate,
  simulatedBadge,
  UrlState,
  type TableColumn,
} from '../../kit';
import { showRun } from '../../shell/calibrating';
import { contents } from '../../shell/contents';
import { askToRename, runName, shortId } from '../../shell/run-names';
import { renderComparison } from './comparison';

/** Every run of the workspace, to open, delete, or set beside the one that is shown. */
@customElement('tp-saved-runs')
export class SavedRuns extends LightElement {
  @property({ attribute: false }) run?: Run;
  private readonly compared = new UrlState(this, 'compare', { with: '' });
  private readonly comparison = new Loader(
    this,
    () => (this.run && this.other ? [this.run.id, this.other.id] : undefined),
    ([first, second]) => tiepoint.compareRuns(first, second),
  );

  constructor() {
    super();
    contents.watch(this);
  }

  private get other(): Run | undefined {
    return contents.value.runs.find(({ id }) => id === this.compared.value.with && id !== this.run?.id);
  }

  private async askToDelete(run: Run): Promise<void> {
    const message = `${runName(run)} (run ${shortId(run)}), made ${formatTime(run.created)} UTC. Its files stay.`;
    if (!(await confirmAction({ title: 'Delete this run?', message, action: 'Delete' }))) return;
    if (run.id === this.run?.id) navigate('calibration', { run: undefined }, { replace: true });
    await attempt(() => tiepoint.removeRun(run.id));
  }

  private renderActions(run: Run): TemplateResult {
    const action = (verb: string, act: () => unknown, enabled = true): TemplateResult =>
      html`<button
        class="small quiet"
        aria-label="${verb} run ${shortId(run)}"
        ?disabled=${!enabled}
        @click=${act}
      >
        ${verb}
      </button>`;
    const isShown = run.id === this.run?.id;
    return html`${action('Open', () => showRun(run), !isShown)}
    ${action('Compare', () => this.compared.set({ with: run.id }), this.run !== undefined && !isShown)}
    ${action('Rename', () => askToRename(run))} ${action('Delete', () => this.askToDelete(run))}`;
  }

  private columns(): TableColumn<Run>[] {
    const role = ({ id }: Run): string => {
      if (id === this.run?.id) return this.other ? 'A' : 'shown';
      return id === this.other?.id ? 'B' : '';
    };
    return [
      {
        header: 'Run',
        value: ({ id }) => id,
        cell: (run) =>
          html`<code>${shortId(run)}</code> ${role(run) && html`<span class="badge">${role(run)}</span>`}`,
      },
      {
        header: 'Name',
        value: runName,
        cell: (run) => html`${runName(run)} ${simulatedBadge(run.simulated)}`,
      },

      { header: 'Boxes', value: ({ kept }) => kept },
      {
        header: 'Made',
        unit: 'UTC',
        value: ({ created }) => created,
        cell: ({ created }) => html`<time>${formatTime(created)}</time>`,
      },
      { header: 'Actions', numeric: true, cell: (run) => this.renderActions(run) },
    ];
  }

  override render(): TemplateResult | typeof nothing {
    const runs = contents.value.runs.toSorted((a, b) => b.created.localeCompare(a.created));
    if (runs.length === 0) return nothing;
    return html`
      <tp-table label="Saved runs" page-size="10" .columns=${this.columns()} .rows=${runs}></tp-table>
      ${runs.length === 1 && this.run ? html`<p class="muted">Change a setting to make a second run, then compare the two here.</p>` : nothing}
      ${this.comparison.render(renderComparison)}
    `;
  }
}
